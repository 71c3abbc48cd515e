"""Makes a TOML text say new data, and touches only the lines that differ.

tomlkit takes longer to read a large station than a whole edit on the drawing may take.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from app.authoring.toml_statements import Span, Statement, statements, written_key, written_value
from interlocking.grouping import grouped
from interlocking.inputs import KeyPath

Patch = tuple[Span, str]


def value_at(data: Any, path: KeyPath) -> Any:
    """None if it is not there: TOML has no such value."""
    for part in path:
        if isinstance(data, dict):
            data = data.get(part)
        elif isinstance(data, list) and isinstance(part, int) and part < len(data):
            data = data[part]
        else:
            return None
    return data


def rewritten(
    text: str,
    old: Mapping[str, Any],
    new: Mapping[str, Any],
    renamed: Mapping[KeyPath, str],
    order: Sequence[str] = (),
) -> str:
    """`old` is what the text says now. Every comment stays, even that of a line that goes.

    An entry that is `renamed` keeps its line. A new table goes where `order` has it.
    """
    text += "" if text.endswith("\n") or not text else "\n"
    patches: list[Patch] = []
    kept: list[Statement] = []
    for it in statements(text):
        path = _renamed(it.path, renamed)
        value = value_at(new, path)
        if value is None or not (it.value or isinstance(value, dict)):  # or it heads no table now
            patches.append((it.lines, _as_lines([*it.inner_comments, it.comment])))
            continue
        kept.append(it._replace(path=path, table=_renamed(it.table, renamed)))
        if it.value and repr(value) != repr(value_at(old, it.path)):  # as 1 == True
            patches.append(((it.lines[0], it.lines[0]), _as_lines(it.inner_comments)))
            patches.append((it.value, written_value(value)))
        if path != it.path and 1 in it.names:
            patches.append((it.names[1], written_key(path[1])))
    patches += _additions(text, kept, new, order)
    pieces, at = [], 0
    for (start, end), words in sorted(patches, key=lambda patch: patch[0]):
        pieces += [text[at:start], words]
        at = end
    return "".join([*pieces, text[at:]])


def _renamed(path: KeyPath, renamed: Mapping[KeyPath, str]) -> KeyPath:
    return (path[0], renamed[path[:2]], *path[2:]) if path[:2] in renamed else path


def _as_lines(lines: list[str]) -> str:
    return "".join(f"{it}\n" for it in lines if it)


def _missing(
    data: Any, path: KeyPath, said: set[KeyPath], begun: set[KeyPath]
) -> Iterator[KeyPath]:
    for part in data if isinstance(data, dict) else range(len(data)):
        inner = (*path, part)
        if inner not in begun:
            yield inner
        elif inner not in said:
            yield from _missing(data[part], inner, said, begun)


def _additions(
    text: str, kept: list[Statement], new: Mapping[str, Any], order: Sequence[str]
) -> Iterator[Patch]:
    said = {it.path for it in kept if it.value}
    begun = {it.path[:depth] for it in kept for depth in range(1, len(it.path) + 1)}
    under = grouped((it.table, it) for it in kept)
    tables: dict[KeyPath, list[str]] = {}
    for path in _missing(new, (), said, begun):
        value = value_at(new, path)
        table = next((path[:n] for n in range(len(path) - 1, 0, -1) if path[:n] in under), ())
        beside = under.get(table, [])
        kin = [it for it in beside if it.path[: len(table) + 1] == path[: len(table) + 1]]
        if isinstance(path[-1], int) or (len(path) == 1 and isinstance(value, dict)):
            tables[path] = [_pair((key,), it) for key, it in value.items()]
        elif len(path) > 1 and not table and not kin:
            tables.setdefault(path[:1], []).append(_pair(path[1:], value))
        else:
            at = (kin or beside)[-1].lines[1] if beside else 0
            yield (at, at), _pair(path[len(table) :], value) + "\n"
    rank = {name: index for index, name in enumerate(order)}
    for path in sorted(tables, key=lambda it: rank.get(str(it[0]), len(rank))):
        is_an_item = isinstance(path[-1], int)
        heading = f"[[{written_key(*path[:-1])}]]" if is_an_item else f"[{written_key(*path)}]"
        later = order[rank.get(str(path[0]), len(rank)) + 1 :]
        at = len(text) if is_an_item else _before_the_first_of(later, text, kept)
        yield (at, at), _as_lines([f"\n{heading}", *tables[path]])


def _pair(key: KeyPath, value: object) -> str:
    return f"{written_key(*key)} = {written_value(value)}"


def _before_the_first_of(tables: Sequence[str], text: str, kept: list[Statement]) -> int:
    """Above the comments that lead up to that table's heading."""
    at = 0
    for it in kept:
        if not it.value and it.path[0] in tables:
            return at
        at = it.lines[1]
    return len(text)
