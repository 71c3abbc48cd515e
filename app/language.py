"""Chooses the language that the system asks for."""

import locale
import os

from interlocking.wording import LANGUAGES


def system_language() -> str:
    names = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    # Windows sets none of those, and calls its locale "Italian_Italy".
    name = next(filter(None, names), None) or locale.setlocale(locale.LC_CTYPE)
    code = name[:2].lower()
    return code if code in LANGUAGES else "en"
