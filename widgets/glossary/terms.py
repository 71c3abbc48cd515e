"""The glossary, as `assets/glossary` has it: a file for each topic. This module needs no Qt.

A term has a `name` and a `meaning` in each language. It is recognised in running text by its
`words` in that language, whatever their case, and by its `signs`, which must match exactly.
A meaning is the same in every shift, so it can reveal no fault.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib import resources
from typing import Any, NamedTuple

from interlocking.wording import LANGUAGES, Bilingual


@dataclass(frozen=True, eq=False)
class Term:
    """One entry of the glossary."""

    id: str
    name: Bilingual
    meaning: Bilingual
    signs: tuple[str, ...]
    words: Mapping[str, tuple[str, ...]]  # by language
    is_everyday: bool  # too common to be underlined, though it is explained when pointed at


class Topic(NamedTuple):
    """Terms that belong together, in an order in which they can be read."""

    title: Bilingual
    terms: tuple[Term, ...]


def _term(name: str, entry: dict[str, Any]) -> Term:
    def in_each_language(key: str) -> Bilingual:
        return Bilingual(*(" ".join(entry[code][key].split()) for code in LANGUAGES))

    return Term(
        name,
        in_each_language("name"),
        in_each_language("meaning"),
        tuple(entry.get("signs", ())),
        {code: tuple(entry[code].get("words", ())) for code in LANGUAGES},
        entry.get("everyday", False),
    )


@cache
def topics() -> tuple[Topic, ...]:
    files = sorted((resources.files("assets") / "glossary").iterdir(), key=lambda it: it.name)
    tables = (tomllib.loads(it.read_text("utf-8")) for it in files if it.name.endswith(".toml"))
    return tuple(
        Topic(Bilingual(**table["title"]), tuple(_term(*it) for it in table["terms"].items()))
        for table in tables
    )


@cache
def all_terms() -> Mapping[str, Term]:
    return {it.id: it for topic in topics() for it in topic.terms}


def term(name: str) -> Term:
    return all_terms()[name]


def terms(*names: str) -> tuple[Term, ...]:
    return tuple(map(term, names))
