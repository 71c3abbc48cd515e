"""What was really wrong out on the track, which the cabin could only guess at."""

from collections.abc import Iterator
from itertools import pairwise

from app.reports.result import Report
from app.reports.story.line import Line
from app.training.records.timeline import Timeline
from app.training.referee.result import WhatWasWrong
from app.training.scenario import Cue
from app.training.triggers import trigger_met_by
from interlocking.parameters import MINUTE
from interlocking.terms import (
    Delay,
    EndId,
    Fault,
    FaultChanged,
    FaultKind,
    Occupy,
    StartFault,
    Status,
    TrainId,
)
from interlocking.wording import Text, tr

_STOPS = (Status.HELD, Status.IN_DOUBT, Status.READY, Status.STANDING)
_OF_A_TRAIN = (FaultKind.TAIL, FaultKind.STALL)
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
    FaultKind.DETECTION: Text(
        "points {place} lost their detection: the frame could no longer tell how they lay"
    ),
    FaultKind.OBSTRUCTION: Text("a stone lay in points {place}, and kept them from going over"),
    FaultKind.MOTOR: Text("the motor of points {place} failed: only a crank could move them"),
    FaultKind.LAMP: Text("a lamp of signal {place} burnt out"),
    FaultKind.FLASHER: Text("the flasher of signal {place} stopped"),
    FaultKind.RELEASE: Text("the release of lever {place} failed: a train would not free it"),
    FaultKind.BI_DROP: Text("relay bi {place} stuck, and would not drop to let the signal clear"),
    FaultKind.BI_PICKUP: Text("relay bi {place} stuck, and would not pick up behind a train"),
    FaultKind.BARRIER: Text("the barriers of P.L. {place} failed, and would not close"),
    FaultKind.BARRIER_DETECTION: Text(
        "the barriers of P.L. {place} lost their detection: the frame could not tell if they closed"
    ),
    FaultKind.PEDAL: Text("pedal {place} of an automatic crossing failed"),
    FaultKind.ROAD_LAMP: Text("a road light of automatic crossing {place} burnt out"),
    FaultKind.ROAD_FLASHER: Text("the flasher of automatic crossing {place} stopped"),
    FaultKind.RAIL_LAMP: Text("signal {place}, at an automatic crossing, burnt out"),
    FaultKind.BLOCK: Text("the block instrument for {place} failed"),
    FaultKind.BLOCK_RELEASE: Text(
        "the block's release for {place} failed: an arriving train would not free it"
    ),
    FaultKind.SUPPLY: Text("the power supply failed"),
}


def what_was_wrong(report: Report, timeline: Timeline | None = None) -> list[Line]:
    """In order of time; then any fault that the scenario held, and the shift never came to."""
    real = [it for it in report.result.faults if it.was_met or it.fault.kind not in _OF_A_TRAIN]
    lines = [_fault_line(report, it) for it in real]
    lines = [it._replace(t=_when_it_struck(it, timeline)) if timeline else it for it in lines]
    lines += [*_wagons(report), *_delays(report)]
    began = {it.fault for it in real}
    held = (cue.command for cue in report.scenario.cues)
    unused = [it.fault for it in held if isinstance(it, StartFault) and it.fault not in began]
    return sorted(lines, key=lambda it: it.t or 0) + [
        Line(
            None,
            report.in_words(
                Text(
                    "it was set for this shift, but never came about: {fault}", fault=it.description
                )
            ),
        )
        for it in dict.fromkeys(unused)
    ]


def _when_it_struck(line: Line, timeline: Timeline) -> int | None:
    """A train's fault is set well before: it parts, or stalls, only when it reaches the spot."""
    if line.fault is None or line.fault.kind not in _OF_A_TRAIN:
        return line.t
    train, since = TrainId(line.fault.place), line.t or 0
    is_tail = line.fault.kind is FaultKind.TAIL
    name = f"{train}/1" if is_tail else train
    journeys = (it for it in timeline.field.journeys if it.makeup.name == name)
    marks = [mark for it in journeys for mark in it.marks if mark.time >= since]
    if not is_tail:  # the first stop that the cabin was not told of
        reported = {time for time, status, _ in timeline.trains.get(train, []) if status in _STOPS}
        stops = (it for before, it in pairwise(marks) if before.speed and not it.speed)
        marks = [it for it in stops if it.time not in reported]
    return marks[0].time if marks else line.t


def _fault_line(report: Report, wrong: WhatWasWrong) -> Line:
    fault = wrong.fault
    ends = report.scenario.station.plan.track.ends
    is_of_a_line = fault.kind in (FaultKind.BLOCK, FaultKind.BLOCK_RELEASE) and fault.place in ends
    place = ends[EndId(fault.place)].name if is_of_a_line else fault.place
    words = [report.in_words(Text(_IN_TRUTH[fault.kind].template, place=place))]
    if (end := _put_right_at(report, wrong)) is not None:
        words.append(tr("It was put right at {time}.", time=report.time_of_day(end)))
    elif not wrong.was_met:
        words.append(tr("It never came in your way."))
    return Line(wrong.t, " ".join(words), fault)


def _put_right_at(report: Report, wrong: WhatWasWrong) -> int | None:
    changes = report.events.of(FaultChanged)
    over = (t for t, it in changes if it.fault == wrong.fault and not it.is_on)
    return next((t for t in over if t > wrong.t), None)


def faults_in_force(report: Report, time: int) -> list[WhatWasWrong]:
    begun = (it for it in report.result.faults if it.t <= time)
    return [it for it in begun if time <= (_put_right_at(report, it) or time)]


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
