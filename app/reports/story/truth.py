"""What was really wrong out on the track, which the cabin could only guess at."""

from collections.abc import Iterator

from app.reports.result import Report
from app.reports.story.line import Line
from app.training.referee.result import WhatWasWrong
from app.training.scenario import Cue
from app.training.triggers import trigger_met_by
from interlocking.parameters import MINUTE
from interlocking.terms import Delay, Fault, FaultChanged, FaultKind, Occupy, StartFault
from interlocking.wording import Text, tr

# For the faults that can be mistaken for one another, since that is what they teach.
_IN_TRUTH = {
    FaultKind.WAGONS: Text(
        "wagons had really strayed on to circuit {place}: it had not failed, it was occupied"
    ),
    FaultKind.TAIL: Text(
        "train {place} lost its last wagons, which were left just inside the home signal"
    ),
    FaultKind.STALL: Text("train {place} stalled, and was really standing on the points"),
    FaultKind.CIRCUIT: Text("circuit {place} failed: it showed occupied with nothing on it"),
    FaultKind.CIRCUIT_STICKS: Text(
        "circuit {place} failed: it would stay occupied after a train had left it"
    ),
    FaultKind.PANEL_LAMP: Text(
        "the panel's lamp for circuit {place} burnt out: the circuit itself was sound"
    ),
}


def what_was_wrong(report: Report) -> list[Line]:
    """In order of time; then any fault that the scenario held, and the shift never came to."""
    lines = [_fault_line(report, it) for it in report.result.faults]
    lines += [*_wagons(report), *_delays(report)]
    began = {it.fault for it in report.result.faults}
    held = (cue.command for cue in report.scenario.cues)
    unused = [it.fault for it in held if isinstance(it, StartFault) and it.fault not in began]
    return sorted(lines, key=lambda it: it.t or 0) + [
        Line(None, report.in_words(Text("set, but never began: {fault}", fault=it.description)))
        for it in dict.fromkeys(unused)
    ]


def _fault_line(report: Report, wrong: WhatWasWrong) -> Line:
    fault, told = wrong.fault, _IN_TRUTH.get(wrong.fault.kind)
    words = [report.in_words(Text(told.template, place=fault.place) if told else fault.description)]
    if not wrong.was_met:
        words.append(tr("It never came in your way."))
    ends = (t for t, it in report.events.of(FaultChanged) if it.fault == fault and not it.is_on)
    if (end := next((t for t in ends if t > wrong.t), None)) is not None:
        words.append(tr("It was put right at {time}.", time=report.time_of_day(end)))
    return Line(wrong.t, " ".join(words), fault)


def _wagons(report: Report) -> Iterator[Line]:
    for circuit in report.scenario.wagons:
        words = Text("wagons stood on circuit {circuit} from the start", circuit=circuit)
        yield Line(0, report.in_words(words), Fault(FaultKind.WAGONS, circuit))
    for time, command in _instructors_doings(report):
        if isinstance(command, Occupy):
            words = Text("a wagon was put on circuit {circuit}", circuit=command.circuit)
            yield Line(time, report.in_words(words), Fault(FaultKind.WAGONS, command.circuit))


def _delays(report: Report) -> Iterator[Line]:
    for time, command in _instructors_doings(report):
        if isinstance(command, Delay):
            minutes = round(command.time / MINUTE)
            words = Text(
                "train {train} was running {minutes} minutes late",
                train=command.train,
                minutes=minutes,
            )
            yield Line(time, report.in_words(words))


def _instructors_doings(report: Report) -> Iterator[tuple[int, object]]:
    yield from ((it.t, it.command) for it in report.deeds if not it.was_refused)
    for cue in report.scenario.cues:
        time = _time_of(report, cue) if isinstance(cue.command, Occupy | Delay) else None
        if time is not None and time <= report.result.duration:
            yield time, cue.command


def _time_of(report: Report, cue: Cue) -> int | None:
    if cue.trigger is None:
        return cue.time
    met = (time for time, it in report.events if trigger_met_by(it) == cue.trigger)
    return next((time + cue.time for time in met), None)
