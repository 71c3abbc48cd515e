"""Keeps a class's rows up to date with a folder of records, a little work at a time."""

import os
from pathlib import Path

from app.reports.class_results import PaperCheck, Row, row_of, side_by_side
from app.training.records.folder import SUFFIX
from app.training.records.grading import as_first_given, grading
from app.training.records.record import Record, read_record
from app.training.work import Work, as_part
from interlocking.inputs import InputError, Problem
from interlocking.wording import Text

Stamp = tuple[int, int]  # a file's size, and when it was written


class ClassFolder:
    """A finished record is shown as soon as it is read. Its replay, which is slow, comes after."""

    def __init__(self, folder: Path, check_paper: PaperCheck) -> None:
        self.folder, self._check_paper = folder, check_paper
        self.changes = 0  # counts up whenever the rows or the problems have changed
        self._stamps: dict[Path, Stamp] = {}
        self._rows: dict[Path, Row] = {}
        self._problems: dict[Path, list[Problem]] = {}
        self._to_replay: dict[Path, Record] = {}

    def rows(self) -> list[Row]:
        return side_by_side([self._rows[path] for path in sorted(self._rows)])

    def problems(self) -> list[Problem]:
        return [it for path in sorted(self._problems) for it in self._problems[path]]

    @property
    def replays_left(self) -> int:
        return len(self._to_replay)

    def forget(self) -> None:
        """Have every file read again, as if it had changed."""
        self._stamps = dict.fromkeys(self._stamps, (-1, -1))

    def reading(self) -> Work[None]:
        """Only what is new, or has changed."""
        found = yield from self._looking()
        for path in (self._stamps.keys() | self._problems.keys()) - found.keys():
            self._drop(path)
            self._stamps.pop(path, None)
        changed = [path for path, stamp in found.items() if self._stamps.get(path) != stamp]
        for count, path in enumerate(changed):
            self._read(path)
            self._stamps[path] = found[path]
            yield count / len(changed)

    def _looking(self) -> Work[dict[Path, Stamp]]:
        found: dict[Path, Stamp] = {}

        def complain(error: OSError) -> None:
            path = Path(error.filename)
            found[path] = self._stamps[path] = (0, 0)
            cause = Text("this folder cannot be read: {reason}", reason=error.strerror)
            self.changes += path not in self._problems
            self._problems[path] = [Problem(str(path), 1, cause)]

        for folder, _, names in os.walk(self.folder, onerror=complain):
            for path in (Path(folder, it) for it in names if it.lower().endswith(SUFFIX)):
                found[path] = _stamp_of(path)
            yield 0
        return found

    def _drop(self, path: Path) -> None:
        self._rows.pop(path, None)
        self._problems.pop(path, None)
        self._to_replay.pop(path, None)
        self.changes += 1

    def _refuse(self, path: Path, error: InputError) -> None:
        self._drop(path)
        self._problems[path] = list(error.problems)

    def _read(self, path: Path) -> None:
        try:
            record = read_record(path)
            if graded := as_first_given(record):
                self._put(row_of(graded, self.folder, self._check_paper))
            self._to_replay[path] = record
        except InputError as error:
            self._refuse(path, error)

    def _put(self, row: Row) -> None:
        self._drop(row.graded.record.path)
        self._rows[row.graded.record.path] = row

    def replaying(self) -> Work[None]:
        """First those that have no row until they are replayed."""
        waiting = sorted(self._to_replay.values(), key=lambda it: it.path in self._rows)
        for count, record in enumerate(waiting):
            start, end = count / len(waiting), (count + 1) / len(waiting)
            try:
                yield from as_part(self._replaying(record), start, end)
            except InputError as error:
                self._refuse(record.path, error)
            yield end

    def _replaying(self, record: Record) -> Work[None]:
        """Apart, so that nothing holds the replayed shift once it has its row."""
        graded = yield from grading(record)
        self._put(row_of(graded, self.folder, self._check_paper))


def _stamp_of(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return 0, 0  # reading it will say why
    return status.st_size, status.st_mtime_ns
