"""What Banco remembers between runs."""

from pathlib import Path

import platformdirs
from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QWidget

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
        """The shipped scenarios that the present trainee has passed.

        Lesson 1 opens before a name is asked for, so nameless passes go to the first who has one.
        """
        lines = [it.partition(" ") for it in self.get("passes").splitlines()]
        is_first = not any(name for _, _, name in lines)
        return [it for it, _, name in lines if is_first or name == self.get("candidate")]

    def remember_pass(self, scenario: str) -> None:
        his = (f"{it} {self.get('candidate')}" for it in (*self.passes(), scenario) if it)
        lines = dict.fromkeys([*self.get("passes").splitlines(), *his])
        self.put("passes", "".join(f"{it}\n" for it in lines))
