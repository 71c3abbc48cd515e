"""The interlocking itself, as state tables and guards. It sees only indications."""
