"""Track numbers, however they are written."""

import re

_ROMAN = (("XL", 40), ("X", 10), ("IX", 9), ("V", 5), ("IV", 4), ("I", 1))


def in_roman(number: str) -> str:
    """As the FS numbered tracks: 2, ii and "bin. 2" are all II."""
    words = re.sub(r"^(?:binario|bin|track|platform)\b\.? ?", "", number, flags=re.I)
    if figures := re.fullmatch(r"0?([1-9]|[1-4]\d)(?:[.,]00?)?[°º]?(?: ?([^\W\d].*))?", words):
        return f"{_roman(int(figures[1]))} {(figures[2] or '').lower()}".strip()
    first, _, rest = words.partition(" ")
    is_roman = re.fullmatch(r"[ivxl]+", first.lower())
    return f"{first.upper()} {rest.lower()}".strip() if is_roman else words


def _roman(number: int) -> str:
    letters = ""
    for sign, worth in _ROMAN:
        count, number = divmod(number, worth)
        letters += sign * count
    return letters
