"""The user's own stations and scenarios, and the templates that a station may start from."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib import resources
from itertools import islice, product
from pathlib import Path
from typing import NamedTuple

from app.training import catalogue
from app.user_files import own_folder
from interlocking.inputs import Document, InputError, read_text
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


def scenarios_at(station: Path, elsewhere: Iterable[str] = ()) -> list[Path]:
    """Those that name this station's file, among the user's own and in the folders round it."""
    folder, paths = station.absolute().parent, {*map(Path, elsewhere)}
    for place, pattern in product((own_folder(), folder), ("*.toml", "*/*.toml")):
        paths.update(islice(place.glob(pattern), MOST_LISTED))
    paths.update(islice(folder.parent.glob("*.toml"), MOST_LISTED))
    found = set()
    for path in filter(catalogue.is_file, paths):
        with suppress(InputError, ValueError):
            if "station" in (text := read_text(path)):  # reading it as TOML takes far longer
                named = catalogue.reference(
                    str(Document(text, "").data.get("station")), path.parent
                )
                if Path(named).resolve() == station.resolve():
                    found.add(path.resolve())
    return sorted(found)
