"""What works a station, as state tables and guards. It sees only what the field reports."""
