"""Shipped data: <station>/station.toml and <station>/scenarios/*.toml."""
