"""Finds, among a class's records, second sittings of a paper and copies of one record."""

import json
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from app.training.records.grading import Graded
from app.training.records.record import Record
from interlocking.grouping import grouped
from interlocking.inputs import Document


class Repeat(NamedTuple):
    """How a record stands to the others of the same candidate and paper."""

    number: int = 1  # of this sitting, in order of time
    out_of: int = 1
    copy_of: Path | None = None


def person(name: str) -> str:
    """One spelling for a name, however it was typed: "ROSSI  Niccolò" is "Niccolo Rossi"."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    plain = "".join(it for it in letters if not unicodedata.combining(it))
    return " ".join(sorted(plain.replace(",", " ").split()))


def repeats_among(shifts: Iterable[Graded]) -> dict[Path, Repeat]:
    """Only an exam is sat, and only by someone with a name. Anything may have been copied."""
    found: dict[Path, Repeat] = {}
    for alike in grouped((_who_and_what(it), it) for it in shifts).values():
        copies = dict(_copies([it.record for it in alike]))
        found |= {path: Repeat(copy_of=original) for path, original in copies.items()}
        sat = [it for it in alike if it.record.path not in copies]
        sat.sort(key=lambda it: (it.record.heading.date, it.record.path))
        for number, graded in enumerate(sat, 1):
            counts = graded.scenario.kind == "exam" and person(graded.record.heading.candidate)
            found[graded.record.path] = Repeat(number, len(sat)) if counts else Repeat()
    return found


def _who_and_what(graded: Graded) -> tuple[str, str, str]:
    heading = graded.record.heading
    return person(heading.candidate), graded.scenario.station.name, _paper_in(heading.scenario)


@lru_cache(maxsize=1024)
def _paper_in(text: str) -> str:
    """A paper is what it sets, whatever it is called, and wherever and however it was saved."""
    data = Document(text, "").data if text else {}
    sets = {key: data[key] for key in data.keys() - {"station", "title", "briefing"}}
    return json.dumps(sets, sort_keys=True, default=str)


def _copies(records: list[Record]) -> Iterator[tuple[Path, Path]]:
    """Each that is the whole of another, or only its beginning, with that other."""
    originals: list[Record] = []
    for record in sorted(records, key=_fullest_first):
        if original := next((it for it in originals if _is_part_of(record, it)), None):
            yield record.path, original.path
        else:
            originals.append(record)


def _fullest_first(record: Record) -> tuple[int, bool, int, Path]:
    return -len(record.moments), not record.is_intact, len(str(record.path)), record.path


def _is_part_of(record: Record, other: Record) -> bool:
    if record.is_finished:
        return record.lines == other.lines and record.ending == other.ending
    return record.lines == other.lines[: len(record.lines)]
