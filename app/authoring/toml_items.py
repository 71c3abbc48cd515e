"""Adds, removes and reorders the items of an array of tables, at any depth. Comments stay."""

import copy
import tomllib
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from app.authoring.toml_rewriting import rewritten, value_at
from app.authoring.toml_statements import Statement, statements, written_key, written_value
from interlocking.inputs import KeyPath


class _Piece(NamedTuple):
    """A statement, with the comments and blank lines that lead up to it."""

    statement: Statement
    lead: str
    lines: str

    def is_within(self, path: KeyPath) -> bool:
        return self.statement.path[: len(path)] == path

    @property
    def comments(self) -> str:
        own = (*self.statement.inner_comments, self.statement.comment)
        return self.lead * bool(self.lead.strip()) + "".join(f"{it}\n" for it in own if it)


def _pieces(text: str) -> tuple[list[_Piece], str]:
    """And whatever follows the last statement."""
    text += "" if text.endswith("\n") else "\n"
    pieces, at = [], 0
    for it in statements(text):
        pieces.append(_Piece(it, text[at : it.lines[0]], text[slice(*it.lines)]))
        at = it.lines[1]
    return pieces, text[at:]


def _joined(pieces: list[_Piece]) -> str:
    return "".join(it.lead + it.lines for it in pieces)


def _is_inline(pieces: list[_Piece], array: KeyPath) -> bool:
    """It is written within brackets, and has no headings of its own."""
    paths = (it.statement.path for it in pieces if it.statement.value)
    return any(array[: len(path)] == path for path in paths)


def with_change(text: str, path: KeyPath, change: Callable[[Any], object]) -> str:
    """`change` alters the table or the list at that path."""
    old = tomllib.loads(text)
    change(value_at(new := copy.deepcopy(old), path))
    return rewritten(text, old, new, {})


def with_item(text: str, array: KeyPath, index: int, item: Mapping[str, object]) -> str:
    *owner, name = array
    if not value_at(tomllib.loads(text), array):  # an empty list would bar a heading
        text = with_change(text, tuple(owner), lambda it: it.pop(name, None))
    pieces, rest = _pieces(text)
    if _is_inline(pieces, array):
        return with_change(
            text, tuple(owner), lambda it: it.setdefault(name, []).insert(index, item)
        )
    heading = written_key(*(it for it in array if isinstance(it, str)))
    pairs = "".join(f"{written_key(key)} = {written_value(it)}\n" for key, it in item.items())
    following = [at for at, it in enumerate(pieces) if it.is_within((*array, index))]
    earlier = [at for at, it in enumerate(pieces) if it.is_within(tuple(owner))]
    at = following[0] if following else earlier[-1] + 1
    return f"{_joined(pieces[:at])}\n[[{heading}]]\n{pairs}{_joined(pieces[at:])}{rest}"


def without_item(text: str, array: KeyPath, index: int) -> str:
    pieces, rest = _pieces(text)
    if _is_inline(pieces, array):
        return with_change(text, array, lambda it: it.pop(index))
    kept = (it.comments if it.is_within((*array, index)) else it.lead + it.lines for it in pieces)
    return "".join(kept) + rest


def with_item_after_the_next(text: str, array: KeyPath, index: int) -> str:
    """Its comments go with it."""
    pieces, rest = _pieces(text)
    if _is_inline(pieces, array):
        return with_change(text, array, lambda it: it.insert(index + 1, it.pop(index)))
    moved = [it for it in pieces if it.is_within((*array, index))]
    others = [it for it in pieces if not it.is_within((*array, index))]
    at = 1 + max(at for at, it in enumerate(others) if it.is_within((*array, index + 1)))
    return _joined([*others[:at], *moved, *others[at:]]) + rest
