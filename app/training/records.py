"""A record: a shift written down as it happens, one JSON object a line. See docs/records.md."""

import datetime
import hashlib
import json
import os
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, TextIO

import platformdirs
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from app.training.commands import read_command
from app.training.referee.rules import RULES, Finding, Mark
from app.training.scenario import Scenario, scenario_from_text
from app.training.shift import Entry, Result, Shift
from app.training.times import LONGEST_SHIFT, MINUTE
from interlocking.files.document import Document
from interlocking.files.fields import BadValueError
from interlocking.files.problems import refusal
from interlocking.files.text import first_bytes, read_text
from interlocking.plan.station import read_station
from interlocking.wording import Text

FORMAT = 1
SUFFIX = ".banco"
NOTE_TIME_EVERY = MINUTE // 2
LARGEST_RECORD = 64 * 1024 * 1024


class _Line(BaseModel):
    model_config = ConfigDict(strict=True)


class Heading(_Line):
    record: int
    date: str
    candidate: str
    title: str
    seed: int
    without: list[str]
    station_name: str
    station: str
    scenario: str


class _Moment(_Line):
    t: int = Field(ge=0, le=LONGEST_SHIFT)
    do: str | None = None
    result: dict[str, Any] | None = None
    seal: str = ""


def records_folder() -> Path:
    return platformdirs.user_data_path("banco", appauthor=False) / "records"


def summary(result: Result) -> dict[str, Any]:
    """The mark, with nothing in it that depends on the language."""
    findings = [[it.t, it.rule, it.points] for it in result.mark.findings]
    mark = result.mark
    return {
        "digest": result.digest,
        "score": mark.score,
        "passed": mark.passed,
        "findings": findings,
    }


def _seal(lines: list[str], result: dict[str, Any]) -> str:
    return hashlib.sha256("\n".join([*lines, json.dumps(result)]).encode()).hexdigest()


class Recorder:
    """If the disk refuses, `complain` is told once, and the shift goes on unrecorded."""

    def __init__(self, shift: Shift, path: Path | None, complain: Callable[[Text], None]) -> None:
        self.path, self._shift, self._complain = path, shift, complain
        self._file: TextIO | None = None
        self._lines: list[str] = []
        self._noted = shift.now
        shift.on_entry.append(self._write_entry)

    def begin(self, candidate: str = "") -> "Recorder":
        scenario = self._shift.scenario
        heading = Heading(
            record=FORMAT,
            date=datetime.datetime.now().isoformat(timespec="seconds"),
            candidate=candidate,
            title=str(scenario.title),
            seed=self._shift.seed,
            without=list(scenario.station.removed),
            station_name=scenario.station_name,
            station=scenario.station.source,
            scenario=scenario.source,
        )
        entries = (json.dumps({"t": it.t, "do": it.line}) for it in self._shift.journal)
        self._open([json.dumps(heading.model_dump()), *entries])
        return self

    def resume(self, record: "Record") -> "Recorder":
        """Go on in a new file, and drop the old only once that is safe on the disk."""
        self._open(record.lines)
        if self._file and record.path.parent == records_folder():
            record.path.unlink(missing_ok=True)
        return self

    def _open(self, lines: list[str]) -> None:
        try:
            if self.path is None:
                records_folder().mkdir(parents=True, exist_ok=True)
                stamp = datetime.datetime.now().strftime("%Y-%m-%d-%H%M%S-")
                handle, name = tempfile.mkstemp(SUFFIX, stamp, records_folder())  # never another's
                os.close(handle)
                self.path = Path(name)
            self._file = self.path.open("w", encoding="utf-8", newline="\n")
        except OSError as error:
            self._give_up(error)
        self._write(*lines)

    def _give_up(self, error: OSError) -> None:
        self.close()
        self._complain(Text("the record cannot be written: {reason}", reason=error.strerror))

    def _write(self, *lines: str) -> None:
        self._lines += lines
        if self._file:
            try:
                self._file.write("".join(line + "\n" for line in lines))
                self._file.flush()
                os.fsync(self._file.fileno())
            except OSError as error:
                self._give_up(error)

    def _write_entry(self, entry: Entry) -> None:
        self._noted = entry.t
        self._write(json.dumps({"t": entry.t, "do": entry.line}))

    def note_time(self, force: bool = False) -> None:
        """So that a shift resumes near where it broke off, even after a quiet spell."""
        if self._shift.now >= self._noted + (1 if force else NOTE_TIME_EVERY):
            self._noted = self._shift.now
            self._write(json.dumps({"t": self._noted}))

    def set_aside(self) -> None:
        """Leave the shift to be resumed; but one in which nothing was done is not worth keeping."""
        is_open = self._file is not None
        self.note_time(force=True)
        self.close()
        if (
            is_open
            and self.path
            and not self._shift.journal
            and self._shift.scenario.kind != "exam"
        ):
            self.path.unlink(missing_ok=True)

    def finish(self, result: Result) -> None:
        mark = summary(result)
        self._write(
            json.dumps({"t": result.duration, "result": mark, "seal": _seal(self._lines, mark)})
        )
        self.close()

    def close(self) -> None:
        file, self._file = self._file, None
        try:
            if file:
                file.close()
        except OSError:
            pass  # a full disk refuses the last flush too, and that has been reported


class Record(NamedTuple):
    path: Path
    heading: Heading
    lines: list[str]  # all that came before the mark
    moments: list[tuple[int, _Moment]]  # each with its line number

    @property
    def first_mark(self) -> dict[str, Any] | None:
        return self.moments[-1][1].result if self.moments else None

    def mark_first_given(self) -> Mark | None:
        try:
            first = self.first_mark or {}
            findings = [
                Finding(t, rule, RULES[rule].remedy, int(lost))
                for t, rule, lost in first["findings"]
            ]
            return Mark(int(first["score"]), bool(first["passed"]), findings)
        except (KeyError, TypeError, ValueError):  # unfinished, or altered
            return None

    def scenario(self) -> Scenario:
        heading, name = self.heading, str(self.path)
        station = read_station(Document(heading.station, f"{name} (station)")).without(
            *heading.without
        )
        if not heading.scenario:
            return Scenario.practice(station, heading.station_name)
        scenario = scenario_from_text(heading.scenario, f"{name} (scenario)", station)
        return replace(scenario, station_name=heading.station_name)

    def replay(self) -> Shift:
        shift = Shift(self.scenario(), self.heading.seed)
        for number, moment in self.moments:
            shift.advance_to(moment.t)
            try:
                command = read_command(moment.do, shift.vocabulary) if moment.do else None
            except BadValueError as error:
                raise refusal(self.path, error.cause, number) from None
            if command and command.acts:
                shift.run(command)
        return shift

    def is_intact(self, replayed: Result) -> bool:
        """A shift that was never finished has no mark to alter."""
        mark = self.first_mark
        if mark is None:
            return True
        return mark == summary(replayed) and self.moments[-1][1].seal == _seal(self.lines, mark)


def is_record(path: Path) -> bool:
    return first_bytes(path, 24).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \r\n").startswith(b"{")


def read_record(path: Path) -> Record:
    *lines, last = read_text(path, LARGEST_RECORD).split("\n")
    if _is_json(last):  # otherwise it is empty, or was torn as it was being written
        lines.append(last)
    numbered = [(number, line.strip()) for number, line in enumerate(lines, 1) if line.strip()]
    number = 1
    try:
        first = json.loads(numbered[0][1])
        if (
            isinstance(first, dict)
            and isinstance(first.get("record"), int)
            and first["record"] > FORMAT
        ):
            cause = Text(
                "this record is in format {version}, and this Banco reads format {known}: "
                "upgrade it",
                version=first["record"],
                known=FORMAT,
            )
            raise refusal(path, cause)
        heading, moments = Heading.model_validate(first), []
        for number, line in numbered[1:]:
            moments.append((number, _Moment.model_validate_json(line)))
    except (IndexError, ValueError, ValidationError, RecursionError):
        cause = Text("this is not a line of a Banco record")
        raise refusal(path, cause, number) from None
    is_marked = bool(moments) and moments[-1][1].result is not None
    return Record(
        path, heading, [line for _, line in numbered[: -1 if is_marked else None]], moments
    )


def _is_json(line: str) -> bool:
    try:
        json.loads(line)
    except (ValueError, RecursionError):
        return False
    return True


class Graded(NamedTuple):
    record: Record
    shift: Shift
    result: Result

    @property
    def is_intact(self) -> bool:
        return self.record.is_intact(self.result)


def grade(path: Path) -> Graded:
    record = read_record(path)
    shift = record.replay()
    return Graded(record, shift, shift.finish())


def records_in(folder: Path) -> list[Path]:
    return sorted(folder.glob(f"*{SUFFIX}"))
