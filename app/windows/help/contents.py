"""The pages that Help offers, and those of them that a search finds. It needs no Qt."""

import re
from functools import cache
from typing import NamedTuple

from app.windows.help.glossary_text import terms_markdown, topic_markdown
from app.windows.help.guide import sections
from interlocking.wording import LANGUAGES, language, tr
from widgets.glossary.search import Searchable, search_terms
from widgets.glossary.terms import topics

TERMS_A_PAGE = 6
_PICTURE_FILE = re.compile(r"\]\([^)]*\)")


class Page(NamedTuple):
    """What is listed on the left, and shown on the right."""

    title: str
    text: str
    is_markdown: bool = True  # an instructor's words are not


class Chapter(NamedTuple):
    """Pages under one heading of the list."""

    title: str
    pages: list[Page]


@cache
def _searchable_sections() -> list[Searchable]:
    """The two guides have the same sections, so a word in either finds its section in both."""
    return [
        Searchable(*(_PICTURE_FILE.sub("", it.markdown) for it in versions))
        for versions in zip(*map(sections, LANGUAGES), strict=True)
    ]


class Contents:
    """In an exam the guide is left out, all but its list of keys, for it says what to do."""

    def __init__(self, briefing: str, has_guide: bool) -> None:
        self._briefing = [Page(tr("Briefing"), briefing, is_markdown=False)] if briefing else []
        self._guide = {
            Page(*section): index
            for index, section in enumerate(sections(language()))
            if has_guide or section.title == tr("Keyboard")
        }

    def chapters(self, query: str) -> list[Chapter]:
        chapters = self._found(query) if query.strip() else self._all()
        return [it for it in chapters if it.pages]

    def _all(self) -> list[Chapter]:
        glossary = [Page(str(it.title), topic_markdown(it)) for it in topics()]
        return [
            Chapter(tr("This shift"), self._briefing),
            Chapter(tr("Trainee’s guide"), list(self._guide)),
            Chapter(tr("Glossary"), glossary),
        ]

    def _found(self, query: str) -> list[Chapter]:
        terms = search_terms(query)
        # Each page goes on with the terms after it, so that most need no second click.
        glossary = [
            Page(str(it.name), terms_markdown(terms[n : n + TERMS_A_PAGE]))
            for n, it in enumerate(terms)
        ]
        guide = [page for page, n in self._guide.items() if _searchable_sections()[n].has(query)]
        briefing = [it for it in self._briefing if Searchable(it.text).has(query)]
        return [
            Chapter(tr("Glossary"), glossary),
            Chapter(tr("Trainee’s guide"), guide),
            Chapter(tr("This shift"), briefing),
        ]
