"""Translations and the icon."""
