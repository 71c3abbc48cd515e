"""The glossary as Markdown, for the window and for the manual alike."""

from collections.abc import Iterable

from interlocking.wording import language
from widgets.glossary.terms import Term, Topic


def term_markdown(term: Term) -> str:
    """It gives the name in the other language too, for the two are met side by side."""
    other = term.name.en if language() == "it" else term.name.it
    also = "" if other == str(term.name) else f" · *{other}*"
    return f"### {term.name}{also}\n\n{term.meaning}"


def terms_markdown(terms: Iterable[Term]) -> str:
    return "\n\n".join(map(term_markdown, terms))


def topic_markdown(topic: Topic) -> str:
    return f"## {topic.title}\n\n{terms_markdown(topic.terms)}"
