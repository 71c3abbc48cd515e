"""Search that heeds neither case, accents nor the stops of an abbreviation. It needs no Qt."""

import re
import unicodedata
from functools import cache

from widgets.glossary.terms import Term, all_terms

SHORTEST_BEGINNING = 3  # letters: a shorter word, such as N or Tb, must match a whole word
_WORD = re.compile(r"[\w\u0300-\u036f]+(?:[.-][\w\u0300-\u036f]+)*")


def _folded(word: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", word).casefold()))


def search_words(text: str) -> list[str]:
    """ "Relè P.L." gives rele and pl, and "M.40" gives m40."""
    return [word for it in _WORD.findall(text) if (word := _folded(it))]


def _answers(word: str, wanted: str) -> bool:
    return word.startswith(wanted) if len(wanted) >= SHORTEST_BEGINNING else word == wanted


def places_found(text: str, query: str) -> list[tuple[int, int]]:
    """The start and the end of each word that answers a word of the query."""
    wanted = search_words(query)
    return [
        found.span()
        for found in _WORD.finditer(text)
        if any(_answers(word, it) for word in _readings(found[0]) for it in wanted)
    ]


def _readings(word: str) -> set[str]:
    """A word such as mid-stroke is also found by each of its halves."""
    return {_folded(it) for it in (word, *word.split("-"))}


class Searchable:
    """The words of some texts, made ready for many searches."""

    def __init__(self, *texts: str) -> None:
        written = set(_WORD.findall(" ".join(texts)))
        self._words = {word for it in written for word in _readings(it)}

    def has_whole(self, query: str) -> bool:
        wanted = search_words(query)
        return bool(wanted) and self._words.issuperset(wanted)

    def has(self, query: str) -> bool:
        """Whether it has every word of the query, or all of them run together, as in "M 40"."""
        wanted = search_words(query)
        return bool(wanted) and (
            "".join(wanted) in self._words
            or all(any(_answers(word, it) for word in self._words) for it in wanted)
        )


@cache
def _index(entry: Term) -> tuple[set[str], Searchable, Searchable]:
    words = (word for it in entry.words.values() for word in it)
    names = [*entry.name, *entry.signs, *words]
    parts = (part for name in names for part in re.split("[(),]", name))
    exact = {"".join(search_words(it)) for it in parts} - {""}
    return exact, Searchable(*names), Searchable(*names, *entry.meaning)


def search_terms(query: str) -> list[Term]:
    """In both languages: those so named, then those with it in a name, then in a meaning."""
    whole = "".join(search_words(query))
    ranks: dict[Term, int] = {}
    for entry in all_terms().values():
        exact, names, everything = _index(entry)
        found = (whole in exact, names.has_whole(query), names.has(query), everything.has(query))
        if any(found):
            ranks[entry] = found.index(True)
    return sorted(ranks, key=ranks.__getitem__)
