"""Decides where trains are to meet, and sees the move through."""

from collections.abc import Iterator

from app.training.dirigente.sight import SeenTrain, Sight, Step
from interlocking.model import approach_time
from interlocking.parameters import MINUTE
from interlocking.terms import (
    AnswerMove,
    AskToMove,
    Category,
    EndId,
    GiveMeetingOrder,
    Meeting,
    ReportDelay,
    Service,
)
from interlocking.wording import Text

WORTH_THE_PAPER = 3 * MINUTE  # of the least of trains
IMPORTANCE: dict[Category, float] = {
    "merci": 1,
    "accelerato": 1.5,
    "diretto": 2,
    "direttissimo": 2.5,
    "rapido": 3,
}


def regulate(sight: Sight) -> Iterator[Step]:
    notes = sight.notebook.meetings
    for end, (meeting, _) in notes.they_ask.items():
        accepts = sight.habits.regulates and not is_better_at(sight, meeting, end)
        why = (
            Text("less time is lost if the trains cross here")
            if accepts
            else Text("less time is lost if the crossing stays where it is")
        )
        yield Step(AnswerMove(end, accepts), why)
    for train in sight.trains if notes.booked else ():
        yield from _ask_to_move(sight, train)
        for due in _orders_lacking(sight, train) if train.is_at_a_stand else ():
            yield Step(due, Text("the driver must have the move in writing, with its number"))
    for service in sight.timetable if notes.booked else ():
        if service.destination and (minutes := notes.delay_to_report(service)):
            why = Text("a delay of 15 minutes is reported onward")
            yield Step(ReportDelay(service.destination, service.number, minutes), why)


def _ask_to_move(sight: Sight, train: SeenTrain) -> Iterator[Step]:
    notes, end = sight.notebook.meetings, train.service.destination
    if not (end and sight.habits.regulates and sight.habits.checks):
        return
    for meeting, other in _yet_to_come(sight, train):
        is_open = meeting not in (*notes.we_ask, *notes.refused, *notes.moves)
        is_about = other.number in sight.notebook.trains.status_since
        if is_open and not is_about and is_better_at(sight, meeting, end):
            why = Text(
                "train {other} is so late that train {train} should not wait for it",
                train=train.name,
                other=other.number,
            )
            yield Step(AskToMove(end, train.name, other.number), why)


def is_better_at(sight: Sight, meeting: Meeting, end: EndId) -> bool:
    """Than here. The minutes that each train would lose count by its importance."""
    if (pair := meeting.bound_for(end)) is None:
        return False
    ours, other = pair
    station, late = sight.station, sight.notebook.meetings.minutes_late
    section = station.plan.track.ends[end].running_time + approach_time(station, other)
    comes = (ours.arrival or 0) + late.get(ours.number, 0) * MINUTE
    ready = max(sight.now, comes, ours.departure or 0)
    due = max((other.arrival or 0) + late.get(other.number, 0) * MINUTE, sight.now)
    if meeting.kind == "crossing":
        lost_here, lost_there = due - ready, ready + 2 * section - due
    else:
        lost_here, lost_there = due + section - ready, ready + section - due
    here = max(lost_here, 0) * IMPORTANCE[ours.category]
    there = max(lost_there, 0) * IMPORTANCE[other.category]
    return (
        here > there + WORTH_THE_PAPER
        if meeting.booked_at is None
        else there < here + WORTH_THE_PAPER
    )


def _yet_to_come(sight: Sight, train: SeenTrain) -> Iterator[tuple[Meeting, Service]]:
    notes = sight.notebook.trains
    if notes.has_left(train.name):
        return
    for meeting, other in sight.notebook.meetings.awaited_by(train.name):
        passings = notes.passings.get(other.number, [])
        has_left = notes.has_left(other.number)
        has_stood = bool(passings) and notes.stood_at.get(other.number, -1) > passings[0].t
        is_in = meeting.kind == "crossing" and has_stood
        if not (has_left or is_in) or sight.notebook.is_tail_missing(other.number):
            yield meeting, other


def _orders_lacking(sight: Sight, train: SeenTrain) -> list[GiveMeetingOrder]:
    notes = sight.notebook.meetings
    due = (order for _, order in notes.orders_due(train.name))
    return [it for it in due if not (given := notes.as_given(it)) or given.number != it.number]


def must_stop_outside(sight: Sight, train: SeenTrain) -> bool:
    """It is to be held here, and its driver does not know."""
    return not train.passings and any(it.place is None for it in _orders_lacking(sight, train))


def must_stay(sight: Sight, train: SeenTrain) -> bool:
    late = sight.notebook.meetings.minutes_late
    awaited = (other.number for _, other in _yet_to_come(sight, train))
    return any(sight.habits.checks or it not in late for it in awaited) or bool(
        _orders_lacking(sight, train)
    )
