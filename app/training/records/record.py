"""Reads a record. Only `replay` works the shift again."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import get_args
from weakref import WeakValueDictionary

from pydantic import ValidationError

from app.training.commands.verbs import read_command
from app.training.commands.vocabulary import Vocabulary
from app.training.marking_rules import Skill
from app.training.records.kept_result import result_in, skills_in
from app.training.records.lines import RECORD_FORMAT, Heading, Moment, hash_of, seal_over
from app.training.records.skills import skills_tested
from app.training.referee.result import Mark
from app.training.scenario import Scenario, ScenarioEntry, scenario_from_text
from app.training.shift import Entry, Help, Shift
from app.training.work import Work, to_the_end
from interlocking.inputs import BadValueError, Document, InputError, read_text, refusal
from interlocking.model import Station, frame_of, read_station
from interlocking.wording import Text

LARGEST_RECORD = 64 * 1024 * 1024
_STATIONS_IN_USE: WeakValueDictionary[tuple[str, ...], Station] = WeakValueDictionary()


@dataclass(frozen=True)
class Record:
    """A record as it is on the disk, finished or not."""

    path: Path
    heading: Heading
    lines: list[str]  # all that came before the mark
    moments: list[tuple[int, Moment]]  # each with its line number

    @cached_property
    def ending(self) -> Moment | None:
        """The line with the mark first given; None if the shift was never finished."""
        return next((it for _, it in self.moments if it.result is not None), None)

    @property
    def is_finished(self) -> bool:
        return self.ending is not None

    @cached_property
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
    def is_own_work(self) -> bool:
        """Its mark says something of the trainee's skill."""
        return self.is_finished and self.is_intact and "demonstrated" not in self.helps

    @property
    def is_of_an_exam(self) -> bool:
        with suppress(InputError):
            return str(Document(self.heading.scenario, "").data.get("kind")).lower() == "exam"
        return False

    def mark_first_given(self) -> Mark | None:
        result = result_in(self.ending) if self.ending else None
        return result.mark if result else None

    def skills_tested(self, scenario: Scenario | None = None) -> list[Skill]:
        """As the record keeps them. Of one that does not, they are told from its commands."""
        kept = skills_in(self.ending) if self.ending else None
        if kept is not None:
            return kept
        scenario, mark = scenario or self.scenario(), self.mark_first_given()
        commands = (it.command for it in self.entries(scenario))
        return skills_tested(scenario, commands, mark.findings if mark else [])

    def entries(self, scenario: Scenario) -> Iterator[Entry]:
        """The commands, with no replay: so not those that name a train an instructor added."""
        trains = dict.fromkeys(it.number for it in scenario.services)
        vocabulary = Vocabulary(frame_of(scenario.station), trains)
        for _, moment in self.moments:
            with suppress(BadValueError):
                if moment.do:
                    yield Entry(moment.t, read_command(moment.do, vocabulary))

    def scenario(self) -> Scenario:
        heading, name = self.heading, str(self.path)
        station = _station_of(heading, name)
        if not heading.scenario:
            return Scenario.practice(station, heading.station_name)
        scenario = scenario_from_text(heading.scenario, f"{name} (scenario)", station)
        return replace(scenario, station_name=heading.station_name)

    def cover(self) -> Scenario:
        """Its scenario's title, kind and hours alone. Trains and faults are slow to check."""
        heading, name = self.heading, str(self.path)
        if not heading.scenario:
            return self.scenario()
        entry = Document(heading.scenario, f"{name} (scenario)").validate(ScenarioEntry)
        station = _station_of(heading, name)
        return Scenario(station, entry.title, kind=entry.kind, start=entry.start)

    def replay(self) -> Shift:
        return to_the_end(self.replaying())

    def replaying(self) -> Work[Shift]:
        scenario = self.scenario()
        yield 0
        shift = Shift(scenario, self.heading.seed)
        shift.helps = self.helps
        for count, (number, moment) in enumerate(self.moments):
            yield count / len(self.moments)
            shift.advance_to(moment.t)
            try:
                command = read_command(moment.do, shift.vocabulary) if moment.do else None
            except BadValueError as error:
                raise refusal(self.path, error.cause, number) from None
            if command and command.acts:
                shift.run(command)
        return shift


def _station_of(heading: Heading, name: str) -> Station:
    """A class's records nearly all hold one station, which is slow to derive."""
    key = (heading.station, *heading.without)
    if (station := _STATIONS_IN_USE.get(key)) is None:
        whole = read_station(Document(heading.station, f"{name} (station)"))
        station = _STATIONS_IN_USE[key] = whole.without(*heading.without)
    return station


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
