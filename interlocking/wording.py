"""Sentences that stay structured until they are shown, and the catalogue that translates them."""

from functools import cache
from importlib import resources
from typing import NamedTuple

from interlocking.italian_grammar import in_agreement

LANGUAGES = ("en", "it")
_language = "en"


def language() -> str:
    return _language


def set_language(code: str) -> None:
    global _language
    if code not in LANGUAGES:
        raise ValueError(f"no catalogue for {code!r}")
    _language = code
    _catalogue(code)  # now, and not in the midst of making a window


@cache
def _catalogue(code: str) -> dict[str, str]:
    if code == "en":
        return {}
    from babel.messages.pofile import read_po  # slow to import, and English needs none of it

    with (resources.files("assets") / "locales" / f"{code}.po").open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.string}


class Text:
    """An English template and its values. `str()` gives it in the current language."""

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        values = {name: _shown(value) for name, value in self.values.items()}
        italian = _catalogue(_language).get(self.template)
        return (in_agreement(italian, values) if italian else self.template).format_map(values)

    def __repr__(self) -> str:
        return f"Text({self.template!r}, **{self.values!r})"


class Bilingual(NamedTuple):
    """Words given in each language, by the author of a file or by a record."""

    en: str
    it: str

    def __str__(self) -> str:
        return self.it if _language == "it" else self.en

    @classmethod
    def of(cls, words: object) -> "Bilingual":
        """As they read today in each language, to be kept whatever becomes of the catalogue."""
        chosen = language()
        try:
            readings = []
            for code in LANGUAGES:
                set_language(code)
                readings.append(str(words))
        finally:
            set_language(chosen)
        return cls(*readings)


Phrase = Text | Bilingual


def _shown(value: object) -> str:
    if isinstance(value, list | tuple) and not hasattr(value, "_fields"):  # which speaks for itself
        return ", ".join(map(_shown, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


def tr(template: str, /, **values: object) -> str:
    """Translate now, for words that are shown at once."""
    return str(Text(template, **values))


def sentence(words: object) -> str:
    """Give a clause its capital and its full stop."""
    text = str(words)
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", "?", "!")) else ".")
