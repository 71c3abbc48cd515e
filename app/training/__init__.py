"""Scenarios, commands and shifts. No Qt."""
