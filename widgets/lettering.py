"""Keeps the name of the Tl key from being read as TI, in a type whose l is a bare stroke."""

import re

_TL = re.compile(r"\bTl(?=A?\b)")


def legible(words: str) -> str:
    """For the eye alone: scripts, records and accessible names keep the plain letter."""
    return _TL.sub("T\N{SCRIPT SMALL L}", words) if "Tl" in words else words
