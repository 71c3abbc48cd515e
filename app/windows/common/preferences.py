"""What Banco remembers between runs."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path

import platformdirs
from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QWidget

from app.training.progress.names import name_key

MOST_FILES = 50
LANGUAGE_NAMES = {"en": "English", "it": "Italiano"}


class Preferences:
    """With `remembered` false it starts from the defaults and keeps nothing."""

    def __init__(self, remembered: bool = True) -> None:
        path = platformdirs.user_config_path("banco", appauthor=False) / "banco.ini"
        self._store = QSettings(str(path), QSettings.Format.IniFormat) if remembered else None
        self._values: dict[str, str] = {}

    def get(self, name: str, default: str = "") -> str:
        if name not in self._values:
            stored = self._store.value(name) if self._store else None
            return stored if isinstance(stored, str) else default
        return self._values[name]

    def put(self, name: str, value: str) -> None:
        self._values[name] = value
        if self._store:
            self._store.setValue(name, value)

    def is_on(self, name: str, default: bool = True) -> bool:
        return self.get(name, "on" if default else "off") == "on"

    def switch(self, name: str, on: bool) -> None:
        self.put(name, "on" if on else "off")

    def remember_place(self, window: QWidget, name: str) -> None:
        self.put(name, bytes(window.saveGeometry().toBase64().data()).decode())

    def restore_place(self, window: QWidget, name: str) -> bool:
        """Qt moves a restored window back into view if its screen has gone."""
        return window.restoreGeometry(QByteArray.fromBase64(self.get(name).encode()))

    def own_files(self) -> list[str]:
        """The stations and scenarios that the user has opened or saved, latest first."""
        return self.get("own_files").splitlines()

    def remember_file(self, path: Path) -> None:
        latest = dict.fromkeys([str(path.absolute()), *self.own_files()])
        self.put("own_files", "\n".join(list(latest)[:MOST_FILES]))

    def passes(self) -> list[str]:
        """The shipped scenarios that the present trainee has passed."""
        return self._his("passes", self.get("candidate"))

    def remember_pass(self, scenario: str, trainee: str | None = None) -> None:
        """The present trainee's, unless another's shift was resumed."""
        self._add_to_his("passes", scenario, self.get("candidate") if trainee is None else trainee)

    def aspect_rounds(self) -> list[tuple[datetime, int]]:
        """When the present trainee finished each round of reading aspects, and his mistakes."""
        rounds = []
        for word in self._his("aspect_rounds", self.get("candidate")):
            when, _, mistakes = word.partition("/")
            with suppress(ValueError):
                rounds.append((datetime.fromisoformat(when).replace(tzinfo=None), int(mistakes)))
        return rounds

    def remember_aspect_round(self, when: datetime, mistakes: int) -> None:
        word = f"{when.isoformat(timespec='seconds')}/{mistakes}"
        self._add_to_his("aspect_rounds", word, self.get("candidate"))

    def _his(self, name: str, trainee: str) -> list[str]:
        """Each line of the setting is a word, and whose it is.

        Lesson 1 opens before a name is asked for, so nameless lines go to the first who has one.
        """
        lines = [it.partition(" ") for it in self.get(name).splitlines()]
        is_first = not any(owner for _, _, owner in lines)
        his = (it for it, _, owner in lines if is_first or name_key(owner) == name_key(trainee))
        return list(dict.fromkeys(his))

    def _add_to_his(self, name: str, word: str, trainee: str) -> None:
        owner = " ".join(trainee.split())
        his = (f"{it} {owner}" for it in (*self._his(name, trainee), word) if it)
        lines = dict.fromkeys([*self.get(name).splitlines(), *his])
        self.put(name, "".join(f"{it}\n" for it in lines))
