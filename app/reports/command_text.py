"""A command, as one would tell someone to do it."""

from interlocking.model import Names
from interlocking.parameters import SECOND
from interlocking.terms import (
    AnswerMove,
    AskToMove,
    BlockMove,
    CallDriver,
    CallMaintainer,
    Command,
    Couple,
    Depart,
    GiveMeetingOrder,
    GiveOrder,
    Job,
    LineCall,
    MoveLever,
    Occupy,
    Phone,
    Press,
    ReportDelay,
    SendPointsman,
    Shunt,
    Silence,
    ToDriver,
    TurnHandle,
    Uncouple,
    Unseal,
    Vacate,
    Wait,
)
from interlocking.wording import Text, sentence, tr

_ERRANDS = {
    Job.LOOK: Text("send the pointsman to look at circuit {place}"),
    Job.CLEAR: Text("have the wagons taken off circuit {place}"),
    Job.INSPECT: Text("send the pointsman to inspect points {place}"),
    Job.CRANK: Text("have points {place} cranked to {last}"),
    Job.THROW: Text("have hand points {place} thrown to {last}"),
    Job.CLAMP: Text("have points {place} clamped"),
    Job.UNCLAMP: Text("have points {place} unclamped"),
    Job.GUARD: Text("send the pointsman to guard P.L. {place}"),
}
_BLOCK_MOVES = {
    BlockMove.ASK: Text("turn Mr on the instrument for {place}"),
    BlockMove.CANCEL: Text("restore Mr on the instrument for {place}"),
    BlockMove.CONSENT: Text("turn Mc on the instrument for {place}"),
    BlockMove.LOCK: Text("turn Mc on to bloccato on the instrument for {place}"),
    BlockMove.RESTORE: Text("restore Mc on the instrument for {place}"),
}
_LINE_CALLS = {
    LineCall.ASK: Text("call {place} and ask line clear for train {last}"),
    LineCall.GRANT: Text("call {place} and give line clear"),
    LineCall.ARRIVED: Text("call {place} and report train {last} arrived"),
    LineCall.CANCEL: Text("call {place} and cancel line clear"),
    LineCall.WARN: Text("call {place} and have train {last} warned"),
}
_TO_DRIVERS = {
    ToDriver.WHERE: Text("ask the driver of {place} where he is"),
    ToDriver.TAIL: Text("check the tail of train {place}"),
    ToDriver.STAY: Text("tell the driver of {place} to stay where he is"),
    ToDriver.GO: Text("tell the driver of {place} that he may go on"),
}


def in_words(command: Command) -> Text:
    """One that no hint or proof ever gives stays as a script spells it."""
    words = _at_the_frame(command) or _by_telephone(command) or _to_a_train(command)
    return words or Text("{name}", name=command)


def _at_the_frame(command: Command) -> Text | None:
    match command:
        case MoveLever(lever, position):
            return Text("move lever {lever} to {position}", lever=lever, position=position)
        case Unseal(key):
            return Text("break the seal of {kind} {owner}", kind=key.kind, owner=key.place)
        case Press(key):
            return Text("press key {kind} {owner}", kind=key.kind, owner=key.place)
        case TurnHandle(end, move):
            return Text(_BLOCK_MOVES[move].template, place=end)
        case Silence():
            return Text("silence the bell")
        case Wait(time):
            return Text("wait {seconds} s", seconds=time / SECOND)
        case Occupy(circuit):
            return Text("a vehicle comes on to circuit {circuit}", circuit=circuit)
        case Vacate(circuit):
            return Text("the vehicle leaves circuit {circuit}", circuit=circuit)
    return None


def _by_telephone(command: Command) -> Text | None:
    match command:
        case SendPointsman(errand):
            return Text(_ERRANDS[errand.job].template, place=errand.place, last=errand.lie)
        case CallMaintainer(equipment):
            return Text("call the maintainer ({device})", device=equipment.description)
        case CallDriver(train, word):
            return Text(_TO_DRIVERS[word].template, place=train)
        case Phone(end, call, named) if call in _LINE_CALLS:
            return Text(_LINE_CALLS[call].template, place=end, last=named)
        case AskToMove(end, train, other):
            return Text(
                "ask {place} to take over the meeting of trains {train} and {other}",
                place=end,
                train=train,
                other=other,
            )
        case AnswerMove(end, True):
            return Text("call {place} and accept the crossing here", place=end)
        case AnswerMove(end, False):
            return Text("call {place} and refuse to move the crossing", place=end)
        case ReportDelay(end, train, minutes):
            return Text(
                "tell {place} that train {train} is {minutes} minutes late",
                place=end,
                train=train,
                minutes=minutes,
            )
    return None


def _to_a_train(command: Command) -> Text | None:
    match command:
        case Depart(train):
            return Text("give train {train} its departure order", train=train)
        case Shunt(train, True):
            return Text("shunt train {train} forward", train=train)
        case Shunt(train, False):
            return Text("shunt train {train} back", train=train)
        case Uncouple(train, metres):
            return Text("have train {train} leave {metres} m of wagons", train=train, metres=metres)
        case Couple(train):
            return Text("have train {train} pick up the wagons", train=train)
        case GiveMeetingOrder(train, other, _, number):
            return Text(
                "give train {train} an M-1 for its meeting with train {other}, "
                "quoting no. {number}",
                train=train,
                other=other,
                number=number,
            )
        case GiveOrder(train, order) if order.signal and not order.at_sight:
            return Text(
                "give train {train} an M.40 to pass signal {signal}, not at sight",
                train=train,
                signal=order.signal,
            )
        case GiveOrder(train, order) if order.signal:
            return Text(
                "give train {train} an M.40 to pass signal {signal} at sight",
                train=train,
                signal=order.signal,
            )
    return None


def where_to(command: Command, names: Names) -> str:
    """For a command that no lever or key can be marked for: the clicks that lead to it."""
    match command:
        case SendPointsman():
            return tr("(Click it on the panel.)")
        case GiveMeetingOrder():
            return tr("(The M-1 button is under the log.)")
        case CallDriver():
            menu = tr("Driver")
        case CallMaintainer():
            menu = tr("Maintainer")
        case Phone(end) | AskToMove(end) | AnswerMove(end) | ReportDelay(end):
            menu = sentence(names.line(end)).removesuffix(".")
        case _:
            return ""
    return f"({tr('Call…')} › {menu})"
