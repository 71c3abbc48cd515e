"""Copies of stations that Banco keeps for itself, so that a crash loses nothing."""

import hashlib
import json
import uuid
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import platformdirs

from interlocking.inputs import InputError, write_whole


class Unsaved(NamedTuple):
    """What a workshop held when it last kept a copy."""

    copy: Path
    title: str
    text: str
    path: Path | None  # of the station's own file, if it had one


def _folder() -> Path:
    return platformdirs.user_state_path("banco", appauthor=False) / "workshop"


def new_copy() -> Path:
    with suppress(OSError):  # keeping the copy will then fail, and say so
        _folder().mkdir(parents=True, exist_ok=True)
    return _folder() / f"{uuid.uuid4().hex}.json"


def keep(unsaved: Unsaved) -> None:
    """Raises InputError."""
    path = str(unsaved.path.absolute()) if unsaved.path else ""
    write_whole(unsaved.copy, json.dumps([unsaved.title, unsaved.text, path]).encode())


def throw_away(copy: Path) -> None:
    with suppress(OSError):
        copy.unlink()


def all_unsaved() -> list[Unsaved]:
    """Those of workshops that are still open are among them."""
    found = []
    for copy in sorted(_folder().glob("*.json")):
        with suppress(OSError, ValueError, TypeError):
            title, text, path = map(str, json.loads(copy.read_bytes()))
            found.append(Unsaved(copy, title, text, Path(path) if path else None))
    return found


def last_working_copy(station: Path) -> Path:
    """Where a station is kept as its scenarios knew it, while its own file is half drawn."""
    name = hashlib.sha256(bytes(station.resolve())).hexdigest()[:32]
    return _folder() / f"{name}.toml"


def keep_last_working(station: Path, text: str | None) -> None:
    """None, once its own file works again."""
    if text is None:
        throw_away(last_working_copy(station))
        return
    with suppress(InputError, OSError):
        _folder().mkdir(parents=True, exist_ok=True)
        write_whole(last_working_copy(station), text.encode())
