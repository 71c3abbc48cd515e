"""Where each heading and each `key = value` lies in a TOML text, and how a value is written."""

import json
import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from interlocking.inputs import KeyPath

Span = tuple[int, int]

_QUOTED = r""""(?:\\.|[^"\\\n])*"|'[^'\n]*\'"""
_LONG = r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}'''
_GAP = re.compile(r"(?:\s|#[^\n]*)*")
_KEY_PART = re.compile(rf"[ \t]*([\w-]+|{_QUOTED})[ \t]*(\.?)")
_IN_A_VALUE = re.compile(rf"{_LONG}|{_QUOTED}|#[^\n]*|[\[\]{{}}\n]|\Z", re.DOTALL)


class Statement(NamedTuple):
    """A heading, which has no value, or a key with its value."""

    path: KeyPath  # from the top of the file
    table: KeyPath  # of the heading that it stands under, or that it is
    names: dict[int, Span]  # where it spells each part of its path, by depth
    lines: Span  # with the comment and the line break at its end
    value: Span | None
    inner_comments: list[str]  # inside a list that runs over several lines
    comment: str


def statements(text: str) -> Iterator[Statement]:
    """The text must be one that tomllib accepts."""
    table: KeyPath = ()
    items: Counter[KeyPath] = Counter()
    at = 0
    while (gap := _GAP.match(text, at)) and (at := gap.end()) < len(text):
        start = text.rfind("\n", 0, at) + 1
        brackets = 2 if text.startswith("[[", at) else int(text[at] == "[")
        path, names, at = _key(text, at + brackets, () if brackets else table, items)
        value: Span | None = None
        inner: list[str] = []
        if brackets == 2:
            items[path] += 1
            path = (*path, items[path] - 1)
        if brackets:
            table, at = path, at + brackets
        else:
            value, inner = _value(text, at + 1)
            at = value[1]
        end = text.find("\n", at) + 1 or len(text)
        yield Statement(path, table, names, (start, end), value, inner, text[at:end].strip())
        at = end


def _key(
    text: str, at: int, path: KeyPath, items: Counter[KeyPath]
) -> tuple[KeyPath, dict[int, Span], int]:
    names = {}
    while part := _KEY_PART.match(text, at):
        if items[path]:  # a heading below an array of tables means its last item
            path = (*path, items[path] - 1)
        names[len(path)] = part.span(1)
        name = tomllib.loads(f"k = {part[1]}")["k"] if part[1][0] in "\"'" else part[1]
        path, at = (*path, name), part.end()
        if not part[2]:
            break
    return path, names, at


def _value(text: str, start: int) -> tuple[Span, list[str]]:
    depth, comments = 0, []
    for token in _IN_A_VALUE.finditer(text, start):
        first = token[0][:1]
        depth += (first in ("[", "{")) - (first in ("]", "}"))
        if first in ("\n", "#", "") and not depth:
            break
        if first == "#":
            comments.append(token[0])
    written = text[start : token.start()]
    return (start + len(written) - len(written.lstrip()), start + len(written.rstrip())), comments


def written_key(*parts: str | int) -> str:
    return ".".join(
        it if re.fullmatch(r"[A-Za-z0-9_-]+", it) else written_value(it) for it in map(str, parts)
    )


def written_value(value: object) -> str:
    """On one line, as the shipped stations write it."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{written_key(key)} = {written_value(it)}" for key, it in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(written_value, value))}]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return str(value)
