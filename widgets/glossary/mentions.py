"""Finds the glossary's terms in running text. This module needs no Qt."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from interlocking.wording import language
from widgets.glossary.terms import Term, all_terms, term

LONGEST_PHRASE = 5  # words
KEPT = 500  # sayings, for the same few come again and again
_PLAIN = str.maketrans({"\N{SCRIPT SMALL L}": "l", "'": "’", "\n": " ", "\N{NO-BREAK SPACE}": " "})
# Avv1 is two words, the sign and a number.
_WORD = re.compile(r"Avv(?=\d)|km/h|\w+")
# These positions are also articles and prepositions, so only their neighbours tell them apart.
_POSITION = re.compile(
    r"(?:\b(?:at|to|in|su) |\b(?:[Ll]ever|[Ll]eva) \d+ ?|^)(a|i|la|li)"
    r"(?=[.,;:)]|$| \(| (?:and|or|for|then|e|o|per|poi) )"
)


class Mention(NamedTuple):
    """A term, and where it stands in a text."""

    start: int
    end: int
    term: Term


@cache
def _signs() -> dict[str, Term]:
    return {sign: it for it in all_terms().values() for sign in it.signs}


@cache
def _words(code: str) -> dict[str, Term]:
    return {word.lower(): it for it in all_terms().values() for word in it.words[code]}


def _phrases(text: str, code: str) -> Iterator[Mention]:
    """Where phrases overlap the longest wins, so a signal lever is not taken for a signal."""
    signs, words = _signs(), _words(code)
    spans, reached = [it.span() for it in _WORD.finditer(text)], 0
    for index, (start, _) in enumerate(spans):
        if start < reached:
            continue
        following = reversed(spans[index : index + LONGEST_PHRASE])
        # One letter more takes in the stop of an abbreviation.
        for end in (min(last + more, len(text)) for _, last in following for more in (1, 0)):
            phrase = text[start:end]
            if found := signs.get(phrase) or words.get(phrase.lower()):
                yield Mention(start, end, found)
                reached = end
                break


@lru_cache(KEPT)
def _mentions(text: str, code: str) -> tuple[Mention, ...]:
    text = text.translate(_PLAIN)
    positions = (
        Mention(*it.span(1), term(it[1] if len(it[1]) == 1 else "notch"))
        for it in _POSITION.finditer(text)
    )
    return tuple(sorted((*_phrases(text, code), *positions), key=lambda it: it.start))


def mentions(text: str) -> tuple[Mention, ...]:
    """In order, in a text in the current language."""
    return _mentions(text, language())


def terms_in(text: str) -> tuple[Term, ...]:
    return tuple(dict.fromkeys(it.term for it in mentions(text)))
