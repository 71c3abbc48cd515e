"""What the cabin showed and was told: all that the trainee had to go by."""

from collections.abc import Iterable, Iterator
from enum import IntEnum, auto

from app.reports.log import log_line
from app.reports.result import Report
from app.reports.story.line import Line
from app.reports.story.stretch import Stretch
from app.training.records.timeline import Timeline
from app.training.shift import Shift
from interlocking.grouping import grouped
from interlocking.model import facts
from interlocking.parameters import MINUTE, SECOND
from interlocking.terms import (
    CircuitId,
    CommandDone,
    CommandGiven,
    DelayReported,
    Happening,
    LineMessage,
    MaintainerReported,
    MeetingMessage,
    Mishap,
    PointsmanReported,
    Position,
    Says,
    SignalChanged,
    Status,
    TrainReported,
)
from interlocking.truth import CabinView, as_seen
from interlocking.wording import Text

OVERDUE_AFTER = 8 * SECOND  # a lever or a signal that has not answered by then is not going to
MOST_LINES = 8
LEAST_HEARD = 4  # lines of the log, however many symptoms there are
_BLACKOUT = Text("the whole panel went dark")
_AT_DANGER = ("R", "stop", "dark")
_ON_ITS_WAY = (Status.APPROACHING, Status.READY)

Symptom = tuple[int, int, Text]  # from when, until when, and what


class _Weight(IntEnum):
    """The order in which lines of the log are given room."""

    REPORT = auto()  # of what the staff found on the spot
    NEWS = auto()
    ROUTINE = auto()


class CabinStory:
    """Tells what was shown, in any stretch of one shift."""

    def __init__(self, report: Report, timeline: Timeline) -> None:
        self._report = report
        self._symptoms = [
            *_dark_circuits(report, timeline),
            *_trapped_levers(report, timeline),
            *_signals_at_danger(report, timeline),
        ]
        self._log = list(_log(report, timeline))
        # In a blackout every device has its symptom, and one line says it all.
        if blackouts := [it for it in self._symptoms if it[2] is _BLACKOUT]:
            times = {start for start, _, _ in blackouts}
            self._symptoms = blackouts + [it for it in self._symptoms if it[0] not in times]
            self._log = [it for it in self._log if it[1] not in times]

    def told(self, stretch: Stretch) -> list[Line]:
        """Every symptom that showed in it, and the lines of the log nearest to its crux."""
        showing = (it for it in self._symptoms if it[0] <= stretch.end and it[1] >= stretch.start)
        symptoms = self._each_once((start, words) for start, _, words in showing)[:MOST_LINES]
        log = [
            (weight, time, words)
            for weight, time, words in self._log
            if stretch.has(time)
            or (weight is _Weight.REPORT and stretch.has_in_its_background(time))
        ]
        log.sort(key=lambda it: (it[0], abs(it[1] - stretch.crux)))
        heard = self._each_once((time, words) for _, time, words in log)
        lines = symptoms + heard[: max(MOST_LINES - len(symptoms), LEAST_HEARD)]
        return sorted(lines, key=lambda it: it.t or 0)

    def _each_once(self, lines: Iterable[tuple[int, Text]]) -> list[Line]:
        firsts: dict[str, int] = {}
        for time, words in lines:
            firsts.setdefault(self._report.in_words(words), time)
        return [Line(time, words) for words, time in firsts.items()]


def _dark_circuits(report: Report, timeline: Timeline) -> Iterator[Symptom]:
    track, spells = report.scenario.station.plan.track, []
    for circuit in track.circuits:
        for start, end in timeline.spells(facts.panel(circuit), ("free",)):
            # A train's head and tail are kept only to a hand's breadth, so look a second inside.
            margin = min(SECOND, (end - start) // 2)
            if margin == SECOND or end >= timeline.duration:
                moments = (start + margin, end - margin)
                since = _first_without_a_train(report, timeline, circuit, *moments)
                spells += [] if since is None else [(since - margin, (circuit, end))]
    for start, together in grouped(spells).items():
        if len(together) > max(len(track.circuits) / 2, 2):
            yield start, max(end for _, end in together), _BLACKOUT
            continue
        for name, end in together:
            words = Text(
                "circuit {circuit} was dark, as if occupied, with no train on it", circuit=name
            )
            yield start, end, words


def _first_without_a_train(
    report: Report, timeline: Timeline, circuit: CircuitId, start: int, end: int
) -> int | None:
    """Most circuits are dark under a train from first to last, so those are tried first."""
    track = report.scenario.station.plan.track

    def has_a_train(time: int) -> bool:
        rakes = (it.rake_at(time, track) for it in timeline.field.journeys if it.makeup.is_train)
        trains = filter(None, rakes)
        return any(way.element.circuit == circuit for it in trains for way, _ in it.steps)

    if not has_a_train(start):
        return start
    if has_a_train(end):
        return None
    while end - start > SECOND:
        middle = (start + end) // 2
        start, end = (middle, end) if has_a_train(middle) else (start, middle)
    return end + SECOND


def _trapped_levers(report: Report, timeline: Timeline) -> Iterator[Symptom]:
    others = tuple(it for it in Position if not it.is_mid_stroke)
    for lever in report.scenario.station.levers.by_id.values():
        for start, end in timeline.spells(lever.drive, others):
            if end - start > lever.stroke_time + OVERDUE_AFTER:
                words = Text("lever {lever} did not finish its stroke", lever=lever.id)
                if lever.is_individual:
                    words = Text(
                        "the device of lever {lever} was not detected in its new position",
                        lever=lever.id,
                    )
                yield start + lever.stroke_time, end, words


def _signals_at_danger(report: Report, timeline: Timeline) -> Iterator[Symptom]:
    """Those that were dark; and those that never cleared, though a route from them was set."""
    station = report.scenario.station
    for name, pictures in timeline.signals.items():
        lit = tuple(aspect for _, aspect, _, _ in pictures if aspect != "dark")
        if name in station.plan.signals and station.plan.signals[name].is_main:
            for start, end in timeline.spells(facts.signal(name), lit):
                yield start, end, Text("signal {signal} was dark", signal=name)
    for lever in station.levers.by_id.values():
        sides = lever.sides if lever.kind in ("signal", "signal_itinerary") else {}
        for position, routes in sides.items():
            signal = routes[0].entry.id
            cleared = timeline.spells(facts.signal(signal), _AT_DANGER)
            others = tuple(it for it in Position if it is not position)
            for start, end in timeline.spells(facts.lever(lever.id), others):
                has_cleared = any(start <= time <= end for time, _ in cleared)
                if end - start > OVERDUE_AFTER and not has_cleared:
                    words = Text(
                        "signal {signal} stayed at danger, with lever {lever} at {position}",
                        signal=signal,
                        lever=lever.id,
                        position=position,
                    )
                    yield start, end, words


def _log(report: Report, timeline: Timeline) -> Iterator[tuple[_Weight, int, Text]]:
    happenings: list[tuple[int, Happening]] = list(report.events) or [
        (time, TrainReported(train, status, where))
        for train, history in timeline.trains.items()
        for time, status, where in history
    ]
    cabin = CabinView(Shift(report.scenario).railway)
    for time, happening in happenings:
        is_told = _is_news(timeline, time, happening) and as_seen(happening)
        if is_told and (words := log_line(cabin, happening)):
            yield _weight_of(happening), time, words


def _weight_of(happening: Happening) -> _Weight:
    if isinstance(happening, PointsmanReported | MaintainerReported):
        return _Weight.REPORT
    return _Weight.ROUTINE if _is_routine(happening) else _Weight.NEWS


def _is_routine(happening: Happening) -> bool:
    if isinstance(happening, LineMessage):
        return bool(happening.says.beats) or happening.says is Says.CONSENTS
    return isinstance(happening, TrainReported) and happening.status in _ON_ITS_WAY


def _is_news(timeline: Timeline, time: int, happening: Happening) -> bool:
    match happening:
        case TrainReported(train, Status.WAITING):  # every train does, if only for a moment
            after = (it for it in timeline.trains.get(train, []) if it[1] is not Status.WAITING)
            return next((it[0] for it in after), timeline.duration) > time + MINUTE
        case TrainReported(_, status):
            return status in (*_ON_ITS_WAY, Status.HELD, Status.IN_DOUBT)
        case LineMessage() | MeetingMessage() | DelayReported():
            return happening.speaker == "neighbour"
    return not isinstance(happening, CommandGiven | CommandDone | SignalChanged | Mishap)
