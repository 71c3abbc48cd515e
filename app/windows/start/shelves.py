"""What the start screen's lists hold: the user's own files, what ships, and the records."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from app.authoring import library
from app.training import catalogue
from app.training.progress import path
from app.training.progress.history import Listed
from app.windows.start.pupil import is_being_worked
from app.windows.start.words import record_in_short
from interlocking.wording import tr


class Row(NamedTuple):
    """Something that can be opened, and the shelf that it stands on."""

    shelf: str
    words: str
    target: str  # an id or a path


def own_files(elsewhere: Iterable[str]) -> Iterator[Row]:
    for file in sorted(library.own_files(elsewhere), key=lambda it: it.is_scenario):
        shelf = tr("My scenarios") if file.is_scenario else tr("My stations")
        yield Row(shelf, file.title, str(file.path))


def shipped_stations(shelf: str) -> Iterator[Row]:
    for name, file in catalogue.shipped_stations().items():
        yield Row(shelf, catalogue.station_heading(file).name, name)


def shipped_scenarios(passes: Collection[str]) -> Iterator[Row]:
    """Lessons stand in the path's order, and the rest by their files' names."""
    shelves = {
        "shift": tr("Ordinary shifts"),
        "drill": tr("Fault drills"),
        "exam": tr("Exams"),
        "lesson": tr("Lessons"),
    }
    files, on_the_path = catalogue.shipped_scenarios(), [it.id for it in path.items()]
    names = sorted(files, key=lambda it: files[it].name)
    for kind, shelf in shelves.items():
        for name in dict.fromkeys([*on_the_path, *names] if kind == "lesson" else names):
            entry = catalogue.shipped_heading(name)
            if kind == ("shift" if entry.kind == "drill" and not entry.events else entry.kind):
                yield Row(shelf, "✓ " * (name in passes) + str(entry.title), name)


def records(listed: list[Listed], with_names: bool) -> Iterator[Row]:
    shelves = tr("Shifts to resume"), tr("Debriefs")
    readable = (it for it in listed if it.summary.is_readable and not is_being_worked(it))
    for file, summary in sorted(readable, key=lambda it: it.summary.is_finished):
        yield Row(shelves[summary.is_finished], record_in_short(summary, with_names), str(file))


def damaged_records(listed: list[Listed]) -> Iterator[Row]:
    for file, summary in listed:
        if not summary.is_readable:
            yield Row(tr("Records that cannot be read"), file.name, str(file))
