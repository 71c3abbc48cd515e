"""Tells the pupils of one computer apart by the names that they type."""

import unicodedata


def name_key(name: str) -> str:
    """Letter case and spacing do not make another pupil."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())
