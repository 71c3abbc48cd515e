"""Says which move made a train late, by setting the trainee's working beside par."""

from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from app.reports.command_text import in_words
from app.reports.result import Report
from app.reports.story.stretch import Stretch
from app.training.event_log import EventLog
from app.training.referee.timekeeping import runs_in
from interlocking.model import Station
from interlocking.parameters import MINUTE
from interlocking.terms import (
    BlockMove,
    Command,
    CommandDone,
    Depart,
    GiveOrder,
    Job,
    LineCall,
    MoveLever,
    Phone,
    Press,
    SendPointsman,
    Service,
    TrainId,
    TurnHandle,
)
from interlocking.wording import Text

WORTH_TELLING = MINUTE // 2
Timed = tuple[int, Command]


class _Pair(NamedTuple):
    """One move, with when the trainee made it and when the built-in Dirigente did."""

    command: Command
    his: int
    par: int

    @property
    def lag(self) -> int:
        return self.his - self.par


def advice_on_delay(report: Report, train: TrainId, stretch: Stretch, par: EventLog) -> str:
    """Empty if no one move can be blamed."""
    service = next((it for it in report.scenario.services if it.number == train), None)
    if service is None:
        return ""
    his, model = (_moves_for(report, service, stretch, it) for it in (report.events, par))
    words = _went_without(report, his, model) or _came_late(report, stretch, _paired(his, model))
    return report.in_words(words) if words else ""


def _moves_for(report: Report, service: Service, stretch: Stretch, events: EventLog) -> list[Timed]:
    """Those that bring the train on, from when it was offered until it had gone.

    An errand counts from when the fault began, which may be earlier.
    """
    run = runs_in(events, [service]).by_train[service.number]
    start, end = run.offered or 0, max(run.left or 0, run.arrived or 0)
    since, station = min(start, stretch.trouble_began), report.scenario.station
    done = ((t, it.command) for t, it in events.of(CommandDone) if since <= t <= end)
    done = ((t, it) for t, it in done if t >= start or isinstance(it, SendPointsman))
    return [(t, it) for t, it in done if _brings_on(it, service, station)]


def _brings_on(command: Command, service: Service, station: Station) -> bool:
    match command:
        case MoveLever(lever, position):
            routes = station.booked_routes(service)
            return any((lever, position) in station.lever_sequence(it) for it in routes)
        case Depart(train) | GiveOrder(train):
            return train == service.number
        case TurnHandle(end, BlockMove.CONSENT) | Phone(end, LineCall.GRANT):
            return end == service.origin
        case TurnHandle(end, BlockMove.ASK) | Phone(end, LineCall.ASK):
            return end == service.destination
    return isinstance(command, SendPointsman | Press)


def _gist(command: Command) -> str:
    """Without the beats of a bell, or the boxes of a form."""
    match command:
        case TurnHandle(end, move):
            return f"{end} {move}"
        case GiveOrder(_, order):
            return f"past {order.signal}"
    return command.usual_spelling()


def _paired(his: list[Timed], model: list[Timed]) -> Iterator[_Pair]:
    left = list(model)
    for time, command in his:
        if same := next((it for it in left if _gist(it[1]) == _gist(command)), None):
            left.remove(same)
            yield _Pair(command, time, same[0])


def _is_a_remedy(command: Command) -> bool:
    if isinstance(command, SendPointsman):
        return command.errand.job not in (Job.LOOK, Job.INSPECT)
    return isinstance(command, Press | GiveOrder)


def _went_without(report: Report, his: list[Timed], model: list[Timed]) -> Text | None:
    """He only looked at a fault, if that, where the built-in Dirigente got the train past it."""
    made = {_gist(it.command) for it in report.deeds}
    missed = [it for it in model if _is_a_remedy(it[1]) and _gist(it[1]) not in made]
    if not missed or any(_is_a_remedy(command) for _, command in his):
        return None
    time, command = missed[0]
    return Text(
        "The train need not have waited. In the same shift, the built-in Dirigente went on at "
        "{time} with a step that you left out: {deed}",
        time=report.time_of_day(time),
        deed=in_words(command),
    )


def _came_late(report: Report, stretch: Stretch, pairs: Iterable[_Pair]) -> Text | None:
    """Of the moves made while the train waited, the one at which he fell furthest behind."""
    pairs = list(pairs)
    awaited = [it for it in pairs if stretch.crux <= it.his <= stretch.end]
    worst, most, behind = None, WORTH_TELLING, 0
    for pair in awaited or pairs:
        if (lost := pair.lag - behind) > most:
            worst, most = pair, lost
        behind += max(lost, 0)
    if worst is None:
        return None
    # It may only have followed an earlier move that was just as late.
    least, before = worst.lag - WORTH_TELLING, reversed(pairs[: pairs.index(worst)])
    worst = [worst, *takewhile(lambda it: it.lag >= least, before)][-1]
    return Text(
        "Most of the time was lost before this move: {deed}. You made it at {his}. In the same "
        "shift, the built-in Dirigente made it at {par}",
        deed=in_words(worst.command),
        his=report.time_of_day(worst.his),
        par=report.time_of_day(worst.par),
    )
