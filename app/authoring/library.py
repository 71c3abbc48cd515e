"""The user's own stations and scenarios, and the templates that a station may start from."""

from collections.abc import Iterable, Iterator
from importlib import resources
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from app.training import catalogue
from app.user_files import own_folder
from interlocking.inputs import Document, InputError
from interlocking.wording import language

MOST_LISTED = 200


class OwnFile(NamedTuple):
    """A station or a scenario of the user's."""

    path: Path
    is_scenario: bool
    title: str


def templates() -> list[Path]:
    return sorted(Path(str(resources.files("assets") / "templates")).glob("*.toml"))


def describe(path: Path) -> OwnFile:
    """A file with something wrong in it is described too, so that it can be found and mended."""
    try:
        document = Document.read(path)
    except InputError:
        return OwnFile(path, False, path.name)
    title = document.data.get("title", document.data.get("name"))
    if isinstance(title, dict):
        title = title.get(language(), next(iter(title.values()), None))
    return OwnFile(path, catalogue.is_scenario(document), str(title or path.name)[:80])


def own_files(elsewhere: Iterable[str] = ()) -> Iterator[OwnFile]:
    """Those in the user's folder or one level below, and those saved in other places."""
    found = (it for pattern in ("*.toml", "*/*.toml") for it in own_folder().glob(pattern))
    paths = {*islice(found, MOST_LISTED), *map(Path, elsewhere)}
    return (describe(it) for it in sorted(paths) if catalogue.is_file(it))
