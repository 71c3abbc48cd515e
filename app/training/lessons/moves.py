"""Compares a pupil's move with the one that was asked for."""

from dataclasses import replace

from interlocking.model import facts
from interlocking.terms import (
    CallDriver,
    CallMaintainer,
    CircuitId,
    Command,
    ElementId,
    EquipmentKind,
    Fact,
    GiveOrder,
    Job,
    Key,
    KeyKind,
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


def may_come_before(later: Command, earlier: Command, has_aceli: bool) -> bool:
    """A step lists them the other way round, but no rule of working fixes their order."""
    match earlier, later:
        case Press(), CallMaintainer(equipment):
            return equipment.kind is not EquipmentKind.SEALS
        case (CallMaintainer(), _) | (_, CallMaintainer()):
            return True
        case MoveLever(one), MoveLever(other):
            return one != other and not has_aceli  # an ACE's own locking keeps them in order
        case (MoveLever(lever), Press(Key(KeyKind.TB, place))) | (
            Press(Key(KeyKind.TB, place)),
            MoveLever(lever),
        ):
            return lever != place and not has_aceli
        case (MoveLever(), call) | (call, MoveLever()):
            return isinstance(call, TurnHandle | Phone) or changes_nothing(call)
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
