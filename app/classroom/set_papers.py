"""Tells whether a record was sat on the paper that the instructor set."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from app.classroom.paper import Paper
from app.classroom.sitting import SITTING_FILE, has_sitting, read_sitting
from app.training.records.folder import records_folder
from app.training.records.record import Record
from interlocking.inputs import Document, InputError
from interlocking.wording import Text

MOST_FILES_COMPARED = 200


def remarks_on(record: Record, folder: Path) -> list[Text]:
    """What is amiss with the paper of a record that lies under the folder. It never raises.

    Under a sitting's folder, only that sitting's papers will do. Elsewhere a paper is known by its
    title, among those made on this computer and the exam files that lie in the folder.
    """
    remarks = list(_on_the_paper(record, folder))
    if any(moment.help == "repeated" for _, moment in record.moments):
        remarks.append(Text("This paper had been opened before on the same computer."))
    return remarks


def _on_the_paper(record: Record, folder: Path) -> Iterator[Text]:
    paper, has_every_lock = Paper.in_record(record.heading), not record.heading.without
    if place := next(filter(has_sitting, record.path.absolute().parents), None):
        try:
            is_as_set = paper.fingerprint in _fingerprints(place, _stamp(place / SITTING_FILE))
        except InputError:
            yield Text("Its paper cannot be checked, because the sitting’s file is damaged.")
            return
        matches = [is_as_set]
    else:
        matches = [*_against_those_made_here(record), *_against_files_in(folder, record)]
    if matches and not (any(matches) and has_every_lock):
        yield Text("Its paper differs from the one that was set.")


def _stamp(path: Path) -> int:
    try:
        return path.stat().st_mtime_ns
    except OSError:
        return 0


@lru_cache(maxsize=16)
def _fingerprints(folder: Path, _stamp: int) -> frozenset[str]:
    sitting = read_sitting(folder)
    return frozenset(sitting.paper_of(seat).fingerprint for seat in sitting.seats)


def _register(title: str) -> Path:
    name = hashlib.sha256(title.encode(errors="replace")).hexdigest()[:32]
    return records_folder().parent / "papers-set" / name


def note_as_set(paper: Paper) -> None:
    """So that a record of it can be checked in any folder. No fault of the paper is written."""
    scenario = paper.read()
    with suppress(OSError):  # the paper is good without it
        for title in scenario.title:
            _register(title).mkdir(parents=True, exist_ok=True)
            (_register(title) / paper.fingerprint).write_text(scenario.station.name, "utf-8")


def _against_those_made_here(record: Record) -> Iterator[bool]:
    heading = record.heading
    with suppress(OSError, ValueError):
        for entry in _register(heading.title).iterdir():
            if entry.name == Paper.in_record(heading).fingerprint:
                yield True
            elif entry.read_text("utf-8") == _data_in(heading.station).get("name"):
                yield False  # another station may have a paper of the same title


def _against_files_in(folder: Path, record: Record) -> Iterator[bool]:
    for path in sorted(folder.glob("*.toml"))[:MOST_FILES_COMPARED]:
        exam = _data_of(path, _stamp(path))
        if str(exam.get("kind")).lower() == "exam":
            sat = _data_in(record.heading.scenario)
            if (exam.get("title"), _station_of(exam)) == (sat.get("title"), _station_of(sat)):
                yield exam | {"station": ""} == sat | {"station": ""}


def _station_of(scenario: dict[str, Any]) -> str:
    """Without its folders, which change as the scenario is saved in another place."""
    return Path(str(scenario.get("station"))).name


@lru_cache(maxsize=64)
def _data_in(text: str) -> dict[str, Any]:
    with suppress(InputError):
        return Document(text, "").data
    return {}


@lru_cache(maxsize=MOST_FILES_COMPARED)
def _data_of(path: Path, _stamp: int) -> dict[str, Any]:
    with suppress(InputError):
        return Document.read(path).data
    return {}
