"""What the cabin showed and was told: all that the trainee had to go by."""

from collections.abc import Iterator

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
    DelayReported,
    Happening,
    LineMessage,
    MeetingMessage,
    Mishap,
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
_AT_DANGER = ("R", "stop", "dark")
_ON_ITS_WAY = (Status.APPROACHING, Status.READY)

Symptom = tuple[int, int, Text]  # from when, until when, and what


def what_was_shown(report: Report, timeline: Timeline, stretch: Stretch) -> list[Line]:
    """Every symptom that showed in the stretch, and the lines of the log nearest to its crux."""
    symptoms = [
        *_dark_circuits(report, timeline),
        *_trapped_levers(report, timeline),
        *_signals_at_danger(report, timeline),
    ]
    firsts: dict[str, int] = {}  # one that comes and goes is told once
    for start, end, words in symptoms:
        if start <= stretch.end and end >= stretch.start:
            firsts.setdefault(report.in_words(words), start)
    lines = [Line(time, words) for words, time in firsts.items()][:MOST_LINES]
    log = sorted(_log(report, timeline, stretch), key=lambda it: (it[0], abs(it[1] - stretch.crux)))
    lines += [Line(time, words) for _, time, words in log[: max(MOST_LINES - len(lines), 3)]]
    return sorted(lines, key=lambda it: it.t or 0)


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
        names, end = [name for name, _ in together], max(end for _, end in together)
        if len(names) == len(track.circuits) > 1:
            yield start, end, Text("the whole panel went dark")
        else:
            words = Text(
                "circuit {circuit} was dark, as if occupied, with no train on it", circuit=names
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
                    words = Text("what lever {lever} works did not go over", lever=lever.id)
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


def _log(report: Report, timeline: Timeline, stretch: Stretch) -> Iterator[tuple[bool, int, str]]:
    """Each line after whether it is routine, since what people said matters more."""
    happenings: list[tuple[int, Happening]] = list(report.events) or [
        (time, TrainReported(train, status, where))
        for train, history in timeline.trains.items()
        for time, status, where in history
    ]
    cabin = CabinView(Shift(report.scenario).railway)
    for time, happening in happenings:
        is_told = stretch.has(time) and _is_news(timeline, time, happening) and as_seen(happening)
        if is_told and (words := log_line(cabin, happening)):
            yield _is_routine(happening), time, report.in_words(words)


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
    return not isinstance(happening, CommandDone | SignalChanged | Mishap)
