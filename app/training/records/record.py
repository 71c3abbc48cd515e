"""Reads a record. Only `replay` works the shift again."""

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, get_args

from pydantic import ValidationError

from app.training.commands.verbs import read_command
from app.training.records.kept_result import result_in
from app.training.records.lines import RECORD_FORMAT, Heading, Moment, hash_of, seal_over
from app.training.referee.result import Mark
from app.training.scenario import Scenario, scenario_from_text
from app.training.shift import Help, Shift
from interlocking.inputs import BadValueError, Document, InputError, read_text, refusal
from interlocking.model import read_station
from interlocking.wording import Text

LARGEST_RECORD = 64 * 1024 * 1024


class Record(NamedTuple):
    """A record as it is on the disk, finished or not."""

    path: Path
    heading: Heading
    lines: list[str]  # all that came before the mark
    moments: list[tuple[int, Moment]]  # each with its line number

    @property
    def ending(self) -> Moment | None:
        """The line with the mark first given; None if the shift was never finished."""
        return next((it for _, it in self.moments if it.result is not None), None)

    @property
    def is_finished(self) -> bool:
        return self.ending is not None

    @property
    def is_intact(self) -> bool:
        """Nothing has been edited. An unfinished record has no seal to break."""
        if (ending := self.ending) is None:
            return True
        seal = seal_over(hash_of(self.lines), ending, self.heading.record)
        is_whole = (ending.debrief is None) == (self.heading.record == 1)
        return is_whole and ending is self.moments[-1][1] and ending.seal == seal

    @property
    def helps(self) -> set[Help]:
        noted = {moment.help for _, moment in self.moments}
        return {name for name in get_args(Help) if name in noted}

    @property
    def is_of_an_exam(self) -> bool:
        with suppress(InputError):
            return str(Document(self.heading.scenario, "").data.get("kind")).lower() == "exam"
        return False

    def mark_first_given(self) -> Mark | None:
        result = result_in(self.ending) if self.ending else None
        return result.mark if result else None

    def scenario(self) -> Scenario:
        heading, name = self.heading, str(self.path)
        station = read_station(Document(heading.station, f"{name} (station)"))
        station = station.without(*heading.without)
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


def read_record(path: Path) -> Record:
    *lines, last = read_text(path, LARGEST_RECORD, may_be_torn=True).split("\n")
    if _is_json(last):  # otherwise it is empty, or was torn as it was being written
        lines.append(last)
    numbered = [(number, line.strip()) for number, line in enumerate(lines, 1) if line.strip()]
    number = 1
    try:
        heading, moments = _heading_of(path, numbered[0][1]), []
        for number, line in numbered[1:]:
            moments.append((number, Moment.model_validate(json.loads(line))))
    except (IndexError, ValueError, ValidationError, RecursionError):
        cause = Text("this is not a line of a Banco record")
        raise refusal(path, cause, number) from None
    is_marked = bool(moments) and moments[-1][1].result is not None
    before_the_mark = numbered[:-1] if is_marked else numbered
    return Record(path, heading, [line for _, line in before_the_mark], moments)


def _heading_of(path: Path, line: str) -> Heading:
    first = json.loads(line)
    version = first.get("record") if isinstance(first, dict) else None
    if isinstance(version, int) and version > RECORD_FORMAT:
        cause = Text(
            "this record is in format {version}, and this Banco reads format {known}: upgrade it",
            version=version,
            known=RECORD_FORMAT,
        )
        raise refusal(path, cause)
    return Heading.model_validate(first)


def _is_json(line: str) -> bool:
    try:
        json.loads(line)
    except (ValueError, RecursionError):
        return False
    return True
