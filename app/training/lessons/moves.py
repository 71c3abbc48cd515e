"""Compares a pupil's move with the one that was asked for."""

from dataclasses import replace

from interlocking.model import facts
from interlocking.terms import (
    CallDriver,
    CircuitId,
    Command,
    ElementId,
    Fact,
    GiveOrder,
    Job,
    LineCall,
    MoveLever,
    Phone,
    Press,
    SendPointsman,
    Silence,
    ToDriver,
    TurnHandle,
    Unseal,
)


def is_same_move(given: Command, asked: Command) -> bool:
    """A seal's reason may be in any words, and an M.40 may be more cautious than was asked."""
    match given, asked:
        case Unseal(key, reason), Unseal(asked_key):
            return key == asked_key and bool(reason)
        case TurnHandle(end, move), TurnHandle(asked_end, asked_move):
            return (end, move) == (asked_end, asked_move)
        case GiveOrder(train, order), GiveOrder(asked_train, least):
            return (
                (train, order.signal) == (asked_train, least.signal)
                and order.at_sight >= least.at_sight
                and order.onto_occupied >= least.onto_occupied
                and set(order.crossings) >= set(least.crossings)
            )
    return replace(given, spelling="") == asked


def leads_to(given: Command, asked: Command) -> bool:
    """It is the move, or the breaking of the seal that comes before it."""
    if isinstance(given, Unseal) and isinstance(asked, Press):
        return given.key == asked.key and bool(given.reason)
    return is_same_move(given, asked)


def changes_nothing(command: Command) -> bool:
    """A question may be asked, and the bell silenced, at any time."""
    match command:
        case Silence() | Phone(_, LineCall.LINE) | CallDriver(_, ToDriver.WHERE | ToDriver.TAIL):
            return True
    return False


def control_of(command: Command) -> Fact | None:
    """What to click for it, if that is on the frame, the panel or a block instrument."""
    match command:
        case MoveLever(lever):
            return facts.lever(lever)
        case Unseal(key) | Press(key):
            return facts.key(key)
        case TurnHandle(end):
            return facts.instrument(end)
        case SendPointsman(errand) if errand.job in (Job.LOOK, Job.CLEAR):
            return facts.circuit(CircuitId(errand.place))
        case SendPointsman(errand) if errand.job is Job.GUARD:
            return Fact("barrier", errand.place)
        case SendPointsman(errand):
            return facts.detection(ElementId(errand.place))
    return None
