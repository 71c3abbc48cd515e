"""Changes to a TOML text that keep its comments and its layout."""

from collections.abc import Mapping
from typing import Any

import tomlkit
from tomlkit.items import AoT, InlineTable

from app.authoring.toml_statements import written_key, written_value
from interlocking.inputs import KeyPath, key_lines


def with_values(text: str, values: Mapping[KeyPath, object]) -> str:
    """A value of None takes its key out."""
    for path, value in values.items():
        document = tomlkit.parse(text)
        table: Any = document
        for depth, part in enumerate(path[:-1]):
            if isinstance(part, str) and part not in table and value is not None:
                table[part] = tomlkit.inline_table() if depth else tomlkit.table()
            table = table.get(part, {}) if isinstance(part, str) else table[part]
        if value is None:
            table.pop(path[-1], None)
        elif table.get(path[-1]) != value:
            table[path[-1]] = _inline(value) if isinstance(value, dict) else value
        text = tomlkit.dumps(document)
    return text


def _inline(values: Mapping[str, object]) -> InlineTable:
    table = tomlkit.inline_table()
    table.update(values)
    return table


def with_entries(text: str, name: str, entries: list[dict[str, object]]) -> str:
    """More at the end of an array of tables, such as [[trains]]."""
    if not entries:
        return text
    document = tomlkit.parse(text if text.endswith("\n") else text + "\n")
    array = document.get(name)
    if isinstance(array, list) and not isinstance(array, AoT) and array:
        array.extend(map(_inline, entries))
        return tomlkit.dumps(document)
    if not array:
        document.pop(name, None)
    tables = (_as_a_table(name, it) for it in entries)
    return "\n".join([tomlkit.dumps(document).rstrip("\n") + "\n", *tables])


def _as_a_table(name: str, entry: Mapping[str, object]) -> str:
    """Much quicker than tomlkit, which counts when a thousand trains are imported."""
    lines = (f"{written_key(key)} = {written_value(it)}\n" for key, it in entry.items())
    return f"[[{name}]]\n{''.join(lines)}"


def without_entries(text: str, name: str, indexes: set[int]) -> str:
    """Comments on lines of their own stay: they may speak of the entry that follows."""
    document = tomlkit.parse(text)
    array: Any = document.get(name, [])
    if not isinstance(array, AoT):
        for index in sorted(indexes, reverse=True):
            del array[index]
        return tomlkit.dumps(document)
    starts = {line: path[:2] for path, line in key_lines(text).items()}
    kept, is_dropping = [], False
    for number, line in enumerate(text.split("\n"), 1):
        if number in starts:
            is_dropping = starts[number][0] == name and starts[number][-1] in indexes
        if not is_dropping or line.lstrip().startswith("#"):
            kept.append(line)
    return "\n".join(kept).rstrip("\n") + "\n"
