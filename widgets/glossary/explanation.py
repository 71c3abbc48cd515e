"""What a widget has to say about a place in it."""

import html
from collections.abc import Iterable
from typing import NamedTuple, Protocol, runtime_checkable

from PySide6.QtCore import QPoint, QPointF, QRectF

from widgets.glossary.terms import Term
from widgets.lettering import legible


class Explanation(NamedTuple):
    """Terms of the glossary, under a note that says which thing this is."""

    terms: tuple[Term, ...] = ()
    note: str = ""

    def __bool__(self) -> bool:
        return bool(self.terms or self.note)

    @property
    def html(self) -> str:
        note = [_escaped(self.note)] if self.note else []
        entries = [f"<b>{_escaped(it.name)}</b><br>{_escaped(it.meaning)}" for it in self.terms]
        return "".join(f"<p>{it}</p>" for it in note + entries)

    @property
    def spoken(self) -> str:
        """For a screen reader."""
        return " ".join(
            filter(None, [self.note, *(f"{it.name}: {it.meaning}" for it in self.terms)])
        )


def _escaped(words: object) -> str:
    return html.escape(legible(str(words))).replace("\n", "<br>")


@runtime_checkable
class Explained(Protocol):
    """A widget that paints its own letters, plates or lamps, and can say what they are."""

    def explanation(self, place: QPoint | None) -> Explanation:
        """Of what is at a place in it; or, for the keyboard, of all that it now offers."""


class Spot(NamedTuple):
    """An area of a widget, and the terms that explain what is painted there."""

    area: QRectF
    terms: tuple[Term, ...]


def without_repeats(terms: Iterable[Term]) -> tuple[Term, ...]:
    return tuple(dict.fromkeys(terms))


def terms_at(spots: Iterable[Spot], place: QPoint | None) -> tuple[Term, ...]:
    """Those of the first spot at the place, or with no place those of every spot."""
    if place is None:
        return without_repeats(term for spot in spots for term in spot.terms)
    return next((it.terms for it in spots if it.area.contains(QPointF(place))), ())
