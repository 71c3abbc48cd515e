"""A scenario while it is being edited: its text, right or wrong, and every earlier text."""

import os
from collections.abc import Hashable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit

from app.authoring.history import History
from app.authoring.toml_edits import with_entries, with_values, without_entries
from app.training import catalogue
from app.training.scenario import Scenario
from interlocking.inputs import Document, KeyPath, write_whole
from interlocking.model import Station
from interlocking.wording import LANGUAGES, Text, language, tr


class Draft:
    """A scenario's text while it is edited, with undo."""

    def __init__(self, text: str, folder: Path, path: Path | None = None) -> None:
        """`folder` is where a path to the station starts from. Raises InputError."""
        self.path, self._folder = path, folder
        self._history = History(text)
        self._saved = text
        self._station: Station | None = None  # as it was last read
        self._read()
        self._check_shape()

    @classmethod
    def new(cls, station: str) -> "Draft":
        heading = {
            "station": station,
            "title": tr("New scenario"),
            "start": "08:00",
            "end": "08:30",
        }
        return cls(tomlkit.dumps({"format": 1} | heading), Path.cwd())

    @classmethod
    def open(cls, target: str) -> "Draft":
        """What ships with Banco opens as a copy, to be saved elsewhere."""
        path = catalogue.locate(target).absolute()
        is_shipped = target in catalogue.shipped_scenarios()
        return cls(Document.read(path).text, path.parent, None if is_shipped else path)

    def _document(self) -> Document:
        return Document(self.text, str(self.path or tr("New scenario")))

    def _read(self) -> None:
        self._data = self._document().data

    def _check_shape(self) -> None:
        """The editor's tables can show wrong values, but not what is no table at all."""
        document = self._document()
        steps = self.get("steps")
        paths: list[KeyPath] = [("trains",), ("events",), ("meetings",), ("steps",)]
        for index in range(len(steps) if isinstance(steps, list) else 0):
            paths += [("steps", index, "answers"), ("steps", index, "mistakes")]
        for path in paths:
            entries = self.get(*path, default=[])
            if not (isinstance(entries, list) and all(isinstance(it, dict) for it in entries)):
                document.complain(path, Text("{key}: must be a list of tables", key=path[-1]))
        for table in (("marking",), ("marking", "weights")):
            if not isinstance(self.get(*table, default={}), dict):
                fault = Text("must be a table")
                document.complain(table, Text("{key}: {fault}", key=table[-1], fault=fault))
        document.raise_problems()

    @property
    def text(self) -> str:
        return self._history.text

    @property
    def is_changed(self) -> bool:
        return self.text != self._saved

    def get(self, *path: str | int, default: Any = None) -> Any:
        value: Any = self._data
        try:
            for part in path:
                value = value[part]
        except (KeyError, IndexError, TypeError):
            return default
        return value

    def station(self) -> Station:
        name = str(self.get("station"))
        self._station = catalogue.station_named(name, self._folder, self._document(), self._station)
        return self._station

    @property
    def station_name(self) -> str:
        return catalogue.reference(str(self.get("station")), self._folder)

    def scenario(self) -> Scenario:
        scenario = catalogue.scenario_in(self._folder, self._document(), self._station)
        self._station = scenario.station
        return scenario

    def words(self, key: str) -> dict[str, str]:
        """A title or a briefing in each language. A single text is taken for the user's own."""
        value = self.get(key, default="")
        by_language = value if isinstance(value, dict) else {language(): value}
        return {it: str(by_language.get(it, "")) for it in LANGUAGES}

    def set_words(self, key: str, code: str, words: str) -> None:
        if isinstance(self.get(key), dict):
            others = self.get(key).keys() - {code}
            self.change({(key, code): words or None} if words or others else {(key,): None}, True)
        elif code == language():
            self.change({(key,): words or None}, is_typing=True)
        else:
            both = self.words(key) | {code: words}
            self.change({(key,): {it: both[it] for it in both if both[it]} or None}, True)

    def change(self, values: Mapping[KeyPath, object], is_typing: bool = False) -> None:
        """None takes a key out. Typing on in one field is one step to undo."""
        keys = frozenset(path[:1] for path in values)
        self.keep(with_values(self.text, values), keys if is_typing else None)

    def add(self, name: str, entry: dict[str, object]) -> None:
        self.keep(with_entries(self.text, name, [entry]))

    def remove(self, name: str, indexes: set[int]) -> None:
        self.keep(without_entries(self.text, name, indexes))

    def set_trains(self, trains: list[dict[str, object]], hours: Mapping[str, str]) -> None:
        text = without_entries(self.text, "trains", {*range(len(self.get("trains", default=[])))})
        text = with_values(text, {(key,): it for key, it in hours.items()})
        self.keep(with_entries(text, "trains", trains))

    def keep(self, text: str, run: Hashable = None) -> None:
        """Takes a new text. Changes in a row that name the same `run` are one step to undo."""
        self._history.keep(text, run)
        self._read()

    def can_step(self, steps: int) -> bool:
        return self._history.can_step(steps)

    def step(self, steps: int) -> None:
        """-1 undoes, and 1 does again."""
        self._history.step(steps)
        self._read()

    def save(self, path: Path) -> None:
        """The station is named from the file's folder, so that the two can be moved together."""
        station, text = self.station_name, self.text
        if station not in catalogue.shipped_stations():
            with suppress(ValueError):  # on Windows, no path leads from one drive to another
                station = Path(os.path.relpath(station, path.absolute().parent)).as_posix()
            text = with_values(text, {("station",): station})
        write_whole(path, text.encode())
        self.path, self._saved = path, self.text
        self._history.end_run()
