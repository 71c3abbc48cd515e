"""The built-in Dirigente works an import, to find the trains that do not fit the station."""

import json
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from app.timetables.fitting import Fitting, Proposal
from app.training.bouts import spar
from app.training.referee.timekeeping import Run, runs_in
from app.training.scenario import Scenario, ScenarioEntry, read_scenario
from app.training.sparring import Candidate
from app.training.times import HOUR, timetable_face
from app.training.work import Work
from interlocking.inputs import Document, InputError
from interlocking.parameters import MINUTE
from interlocking.terms import Service
from interlocking.wording import Phrase, Text

OVERTIME = 3 * HOUR  # that he is given, to see when he would finish
TOLERATED_DELAY = 5 * MINUTE
TIME_TO_CLEAR = 5 * MINUTE  # after the last train has left


class Rehearsal(NamedTuple):
    """How the built-in Dirigente fared."""

    misfits: dict[str, Text]  # by train number
    overtime: int = 0  # by which the shift must end later
    other_fault: Phrase | None = None

    def remarks_on(self, proposal: Proposal) -> list[Text]:
        misfit = self.misfits.get(str(proposal.entry["number"]))
        return proposal.remarks + ([misfit] if misfit else [])

    def summary(self, fitting: Fitting) -> Iterator[Text]:
        if self.misfits:
            yield Text("These trains do not fit: {trains}", trains=list(self.misfits))
        if self.overtime:
            end = fitting.hours()["end"]
            yield Text("The shift now ends at {end}, to give the late trains time", end=end)
        if self.other_fault:
            yield Text("The built-in Dirigente cannot pass it: {cause}", cause=self.other_fault)


def rehearse(fitting: Fitting, proposals: list[Proposal]) -> Work[Rehearsal]:
    """Nothing is changed: the caller gives the fitting its `overtime`."""
    yield 0
    entries = [it.entry for it in proposals]
    start, end = fitting.span(0)
    yield 0
    try:
        scenario = yield from _scenario(fitting, entries)
    except InputError as error:
        return _refused(error, entries)
    yield 0
    shift, result = yield from spar(scenario, Candidate.GOOD)
    runs = runs_in(shift.events, scenario.services).by_train
    misfits = {
        str(it.number): cause for it in scenario.services if (cause := _misfit(it, runs[it.number]))
    }
    last = max((it.left or it.arrived or 0 for it in runs.values() if it.is_worked), default=0)
    minutes_over = -((end - start - last - TIME_TO_CLEAR) // MINUTE)
    worst = max(result.mark.findings, key=lambda it: it.points, default=None)
    fault = None if result.mark.passed or misfits or not worst else worst.text
    return Rehearsal(misfits, max(minutes_over, 0) * MINUTE, fault)


def _scenario(fitting: Fitting, entries: list[dict[str, object]]) -> Work[Scenario]:
    def lines(values: Mapping[str, object]) -> str:
        """Much quicker than tomlkit, and nobody reads this text."""
        return "".join(f"{k} = {json.dumps(v, ensure_ascii=False)}\n" for k, v in values.items())

    start, end = map(timetable_face, fitting.span(OVERTIME))
    heading = {"format": 1, "station": "-", "title": "-", "start": start, "end": end}
    document = Document("[[trains]]\n".join(map(lines, [heading, *entries])), "")
    yield 0
    entry = document.validate(ScenarioEntry)
    yield 0
    return read_scenario(entry, fitting.station, document)


def _refused(error: InputError, entries: list[dict[str, object]]) -> Rehearsal:
    misfits = {}
    for problem in error.problems:
        match problem.key:
            case ("trains", int(index), *_):
                cause = problem.cause.values.get("cause")  # without the train's number
                number = str(entries[index]["number"])
                misfits[number] = cause if isinstance(cause, Text) else problem.cause
    return Rehearsal(misfits, other_fault=None if misfits else error.problems[0].cause)


def _misfit(service: Service, run: Run) -> Text | None:
    if not run.is_worked:
        return Text("the built-in Dirigente finds no way to work it")
    delay = 0
    if service.arrival is not None and run.arrived is not None:
        delay = run.arrived - service.arrival
    if service.destination and run.left is not None:
        delay = max(delay, run.left - (service.departure or service.arrival or 0))
    if delay > TOLERATED_DELAY:
        return Text(
            "it runs {minutes} minutes late, even when well worked", minutes=delay // MINUTE
        )
    return None
