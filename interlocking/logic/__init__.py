"""Facts, guards and state tables: how they are evaluated and explained."""
