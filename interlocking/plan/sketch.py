"""As much of a station's drawing as can be made out while its file is still wrong."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from interlocking.files.problems import KeyPath
from interlocking.plan.drawing import Point, length_of, pose_on

_PLACED = ("ends", "joints", "buffers", "points", "slips", "diamonds")
_BEFORE_THE_END = 1.2  # grid units, at which a signal is sketched


class Sketch:
    """The places and lines that a file gives, taken as they come."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        self._data = data
        self.places: dict[tuple[str, str], Point] = {}  # by section and name
        self.lines: dict[str, list[Point]] = {}
        for section in _PLACED:
            for name, it in self._entries(section):
                if at := _point(it.get("at") if isinstance(it, dict) else it):
                    self.places[section, name] = at
        for name, track in self._tables("tracks"):
            via = track["via"] if isinstance(track.get("via"), list) else []
            corners = [
                self._node(track.get("from")),
                *map(_point, via),
                self._node(track.get("to")),
            ]
            if line := list(dict.fromkeys(filter(None, corners))):
                self.lines[name] = line
        self._place_signals()

    def _entries(self, section: str) -> Iterator[tuple[str, Any]]:
        if isinstance(table := self._data.get(section), dict):
            yield from table.items()

    def _tables(self, section: str) -> Iterator[tuple[str, dict[str, Any]]]:
        return ((name, it) for name, it in self._entries(section) if isinstance(it, dict))

    def _node(self, node: object) -> Point | None:
        name, dot, _ = str(node).partition(".")
        sections = _PLACED[3:] if dot else _PLACED
        return next(filter(None, (self.places.get((it, name)) for it in sections)), None)

    def _place_signals(self) -> None:
        signals = dict(self._tables("signals"))
        for name, signal in signals.items():
            main = signals.get(str(signal.get("announces")), signal)
            line = self.lines.get(str(main.get("on")), [])
            if len(line) > 1:
                line = line[::-1] if self._node(main.get("towards")) == line[0] else line
                share = 1 - _BEFORE_THE_END / length_of(line) if main is signal else 0.3
                pose = pose_on(line, share)
                aside = -0.8 if signal.get("kind") == "low" else 0.8
                self.places["signals", name] = (pose.x + pose.dy * aside, pose.y - pose.dx * aside)

    def place_of(self, key: KeyPath) -> Point | None:
        """Where a problem at this key of the file lies on the plan."""
        section, name, *_ = map(str, (*key, "", ""))
        if section == "routes":
            section, name = "signals", name.partition("-")[0]
        if section in ("barriers", "automatic_crossings"):
            on = dict(self._tables(section)).get(name, {}).get("on")
            section, name = "tracks", str(next(iter(on), "") if isinstance(on, dict) else on)
        if section == "tracks" and (line := self.lines.get(name)):
            return pose_on(line, 0.5)[:2] if len(line) > 1 else line[0]
        return self.places.get((section, name))


def _point(value: Any) -> Point | None:
    with suppress(TypeError, ValueError):
        x, y = value
        if all(abs(it) <= 10_000 for it in (x, y)):
            return round(x, 3), round(y, 3)
    return None
