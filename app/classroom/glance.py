"""What the instructor wants to know of a seat without opening its desk."""

from enum import Enum, auto
from typing import NamedTuple

from app.classroom.held_seat import HeldSeat
from app.classroom.seat_replay import SeatReplay
from app.training.referee.result import Finding, Mark
from app.training.shift import Shift
from interlocking.parameters import MINUTE
from interlocking.terms import Status
from interlocking.truth import Train
from interlocking.wording import Text

REFUSALS_OF_ONE_STUCK = 3
STUCK_AFTER = 3 * MINUTE  # of railway time


class Presence(Enum):
    """Where a seat's pupil is."""

    EXPECTED = auto()
    HERE = auto()
    AWAY = auto()  # out of touch, and perhaps working on
    BEING_MARKED = auto()
    HANDED_IN = auto()


class Glance(NamedTuple):
    """One seat, now."""

    presence: Presence
    clock: int | None = None  # the time of day in his shift
    mark: Mark | None = None  # so far; delay and work left undone count only at the end
    stuck: Text | None = None
    dangers: tuple[Finding, ...] = ()


def glance_at(seat: HeldSeat) -> Glance:
    if (replay := seat.replay) is None:
        return Glance(Presence.EXPECTED)
    shift = replay.shift
    mark = replay.mark or shift.referee.mark_so_far()
    dangers = tuple(it for it in mark.findings if it.severity == "dangerous")
    if replay.mark or replay.has_ended:
        presence = Presence.HANDED_IN if replay.mark else Presence.BEING_MARKED
        return Glance(presence, None, mark, None, dangers)
    presence = Presence.HERE if seat.is_present else Presence.AWAY
    return Glance(presence, shift.scenario.start + shift.now, mark, _why_stuck(replay), dangers)


def _why_stuck(replay: SeatReplay) -> Text | None:
    shift = replay.shift
    if replay.refused_in_a_row >= REFUSALS_OF_ONE_STUCK:
        return Text("{count} commands refused in a row", count=replay.refused_in_a_row)
    if shift.notebook.ground.errands:  # he is waiting for the pointsman
        return None
    for train in shift.railway.traffic.trains.values():
        if (since := _waiting_since(shift, train, replay)) is not None:
            if shift.now >= max(since, replay.last_success) + STUCK_AFTER:
                minutes = (shift.now - since) // MINUTE
                return Text(
                    "train {train} has waited {minutes} minutes", train=train.name, minutes=minutes
                )
    return None


def _waiting_since(shift: Shift, train: Train, replay: SeatReplay) -> int | None:
    """None unless it waits for the Dirigente."""
    since, service = replay.reported_at.get(train.name, 0), train.service
    if train.status in (Status.READY, Status.ORDERED) and service.destination:
        return max(since, service.departure or 0)
    if train.status is Status.WAITING and not shift.railway.traffic.has_assistant:
        return since
    return since if train.status in (Status.HELD, Status.IN_DOUBT) else None
