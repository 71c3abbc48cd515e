"""Proving a station from a window."""
