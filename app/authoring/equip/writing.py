"""Writes what is proposed into the author's own text, whose comments and layout stay."""

import json
import re
from collections.abc import Mapping
from typing import Any

import tomlkit
from tomlkit.items import InlineTable

from interlocking.inputs import key_lines

_SECTIONS = (
    *("frame", "ends", "joints", "buffers", "points", "slips", "diamonds", "derailers"),
    *("tracks", "signals", "barriers", "automatic_crossings", "routes"),
)
_TRACK_KEYS = ("from", "to", "length", "circuit", "number", "platform", "use")


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _value(name)


def _value(value: object) -> str:
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {_value(it)}" for key, it in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _in_order(section: str, entry: Any) -> Any:
    if section != "tracks":
        return entry
    return {key: entry[key] for key in _TRACK_KEYS if key in entry} | entry


def written(text: str, given: Mapping[str, Any], data: Mapping[str, Any]) -> str:
    """`given` is the data of the text, and `data` what it should be."""
    newline = "\r\n" if "\r\n" in text else "\n"
    text = _with_changes(text.replace("\r\n", "\n").rstrip("\n") + "\n", given, data)
    for section in _SECTIONS:
        if new := [it for it in data.get(section, {}) if it not in given.get(section, {})]:
            text = _with_entries(text, section, data[section], new)
    return text.replace("\n", newline)


def _with_changes(text: str, given: Mapping[str, Any], data: Mapping[str, Any]) -> str:
    document: Any = tomlkit.parse(text)
    for section in _SECTIONS:
        for name, old in given.get(section, {}).items():
            if (new := data[section][name]) == old:
                continue
            if isinstance(document[section][name], InlineTable) or not isinstance(new, dict):
                document[section][name] = tomlkit.value(_value(_in_order(section, new)))
                continue
            for key in (it for it in old if old[it] != new.get(it) and isinstance(old[it], dict)):
                del document[section][name][key]
            for key in (it for it in new if new[it] != old.get(it)):
                document[section][name][key] = tomlkit.value(_value(new[key]))
            for key in old.keys() - new.keys():
                del document[section][name][key]
    return tomlkit.dumps(document)


def _with_entries(text: str, section: str, entries: Mapping[str, Any], new: list[str]) -> str:
    lines, starts = text.split("\n"), key_lines(text)
    rows = {it: f"{_key(it)} = {_value(_in_order(section, entries[it]))}" for it in new}
    header = re.compile(rf"\s*\[\s*[\"']?{section}[\"']?\s*\]")
    headers = sorted({at - 1 for at in starts.values() if _is_header(lines[at - 1])})
    own = next((at for at in headers if header.match(lines[at])), None)
    if own is None and (section,) in starts and starts[section,] - 1 not in headers:
        return _with_entries_by_key(text, section, rows)
    if own is None:
        later = _SECTIONS[_SECTIONS.index(section) + 1 :]
        places = [starts[it,] - 1 for it in later if starts.get((it,), 0) - 1 in headers]
        at = _above_comments(lines, min(places)) if places else len(lines)
        lines[at:at] = [f"[{section}]", *rows.values(), ""]
        return "\n".join(lines)
    last = next((_above_comments(lines, at) for at in headers if at > own), len(lines))
    while not lines[last - 1].strip():
        last -= 1
    # A piece of a track goes beside the rest of it: above the next entry that the file has.
    at, inserts = last, dict[int, list[str]]()
    for name in reversed(list(entries)):
        if name in rows:
            inserts.setdefault(at, []).insert(0, rows[name])
        elif section == "tracks" and own < starts[section, name] - 1 < last:
            at = max(_above_comments(lines, starts[section, name] - 1), own + 1)
    for at in sorted(inserts, reverse=True):
        lines[at:at] = inserts[at]
    return "\n".join(lines)


def _is_header(line: str) -> bool:
    return re.match(r"\s*\[+\s*[\"']?[a-z]", line) is not None


def _above_comments(lines: list[str], at: int) -> int:
    while at and lines[at - 1].lstrip().startswith("#"):
        at -= 1
    return at


def _with_entries_by_key(text: str, section: str, rows: Mapping[str, str]) -> str:
    """For a section that is written with no header: `joints.A = …` or `joints = { … }`."""
    document: Any = tomlkit.parse(text)
    if isinstance(document[section], InlineTable):
        added = tomlkit.parse("\n".join(rows.values())).unwrap()
        document[section] = tomlkit.value(_value(document[section].unwrap() | added))
        return tomlkit.dumps(document)
    lines, at = text.split("\n"), key_lines(text)[section,] - 1
    lines[at:at] = [f"{section}.{row}" for row in rows.values()]
    return "\n".join(lines)


def with_routes_set_aside(text: str) -> str:
    """Routes are named after signals, so in a plan with none they are kept only as comments."""
    lines, starts = text.split("\n"), key_lines(text)
    for at in {at - 1 for key, at in starts.items() if key[0] == "routes"}:
        lines[at] = f"# {lines[at]}"
    return "\n".join(lines)
