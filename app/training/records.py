"""A record: a shift written down as it happens, one JSON object a line. See docs/records.md."""

import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import platformdirs
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from app.training.commands import read_command
from app.training.referee.rules import RULES, Finding, Mark
from app.training.scenario import Scenario, scenario_from_text
from app.training.shift import Result, Shift
from app.training.times import LONGEST_SHIFT
from interlocking.apparatus.ace.station import read_station
from interlocking.files.document import Document
from interlocking.files.fields import BadValueError
from interlocking.files.problems import InputError, Problem, refusal
from interlocking.files.text import first_bytes, is_folder, read_text
from interlocking.wording import Text

FORMAT = 1
SUFFIX = ".banco"
LARGEST_RECORD = 64 * 1024 * 1024


class _Line(BaseModel):
    model_config = ConfigDict(strict=True, defer_build=True)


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
    help: str | None = None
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


def line_bytes(lines: Iterable[str]) -> bytes:
    return "".join(line + "\n" for line in lines).encode(errors="replace")


def seal_of(of_lines: "hashlib._Hash", result: dict[str, Any]) -> str:
    sealed = of_lines.copy()
    sealed.update(json.dumps(result).encode())
    return sealed.hexdigest()


class Record(NamedTuple):
    path: Path
    heading: Heading
    lines: list[str]  # all that came before the mark
    moments: list[tuple[int, _Moment]]  # each with its line number

    @property
    def first_mark(self) -> dict[str, Any] | None:
        return next((it.result for _, it in self.moments if it.result is not None), None)

    @property
    def helps(self) -> set[str]:
        return {it.help for _, it in self.moments if it.help}

    @property
    def is_of_an_exam(self) -> bool:
        with suppress(InputError):
            return str(Document(self.heading.scenario, "").data.get("kind")).lower() == "exam"
        return False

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
        shift.helps = self.helps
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
        seal = seal_of(hashlib.sha256(line_bytes(self.lines)), mark)
        return mark == summary(replayed) and self.moments[-1][1].seal == seal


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
    return sorted(it for it in folder.glob("*") if it.suffix.lower() == SUFFIX)


def grade_all(paths: Iterable[Path]) -> tuple[list[Graded], list[Problem]]:
    """Records, and folders of them. An unreadable one does not cost the others their marks."""
    graded, problems = [], []
    for path in paths:
        if not (found := records_in(path) if is_folder(path) else [path]):
            problems.append(Problem(str(path), 1, Text("this folder holds no records")))
        for file in found:
            try:
                graded.append(grade(file))
            except InputError as error:
                problems += error.problems
    return graded, problems
