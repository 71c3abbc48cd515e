"""Sittings, seats and the link between them. Nothing here needs Qt."""
