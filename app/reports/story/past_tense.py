"""A command, as one would tell the trainee that he gave it."""

from app.reports.command_text import in_words
from interlocking.terms import (
    BlockMove,
    CallDriver,
    CallMaintainer,
    Command,
    Depart,
    GiveOrder,
    Halt,
    Job,
    LineCall,
    MoveLever,
    Phone,
    Press,
    SendPointsman,
    SetAssistant,
    Shunt,
    Silence,
    ToDriver,
    TurnHandle,
    Uncouple,
    Unseal,
)
from interlocking.wording import Text

_ERRANDS = {
    Job.LOOK: Text("you sent the pointsman to look at circuit {place}"),
    Job.CLEAR: Text("you ordered the wagons off circuit {place}"),
    Job.INSPECT: Text("you sent the pointsman to inspect points {place}"),
    Job.CRANK: Text("you had points {place} cranked over"),
    Job.CLAMP: Text("you had points {place} clamped"),
    Job.UNCLAMP: Text("you had points {place} unclamped"),
    Job.THROW: Text("you had points {place} thrown by hand"),
    Job.GUARD: Text("you sent the pointsman to guard P.L. {place}"),
}
_BLOCK_MOVES = {
    BlockMove.ASK: Text("you asked {place} for the line, with Mr"),
    BlockMove.CANCEL: Text("you restored Mr for {place}"),
    BlockMove.CONSENT: Text("you gave {place} consent, with Mc"),
    BlockMove.LOCK: Text("you turned Mc for {place} on to bloccato"),
    BlockMove.RESTORE: Text("you restored Mc for {place}"),
}
_LINE_CALLS = {
    LineCall.ASK: Text("you asked {place} for line clear for train {train}"),
    LineCall.GRANT: Text("you gave {place} line clear"),
    LineCall.REFUSE: Text("you refused {place} line clear"),
    LineCall.ARRIVED: Text("you told {place} that train {train} had arrived"),
    LineCall.CANCEL: Text("you cancelled line clear with {place}"),
    LineCall.WARN: Text("you asked {place} to warn train {train}"),
    LineCall.LINE: Text("you asked {place} what was on the line"),
}
_TO_DRIVERS = {
    ToDriver.WHERE: Text("you asked the driver of {train} where he was"),
    ToDriver.TAIL: Text("you checked the tail of train {train}"),
    ToDriver.STAY: Text("you told the driver of {train} to stay where he was"),
    ToDriver.GO: Text("you told the driver of {train} that he could go on"),
}


def as_done(command: Command, was_refused: bool = False) -> Text:
    if was_refused and isinstance(command, MoveLever):
        return Text(
            "you tried to move lever {lever} to {position}, but it was locked",
            lever=command.lever,
            position=command.position,
        )
    if was_refused:
        return Text("refused: “{deed}”", deed=in_words(command))
    words = _in_the_cabin(command) or _to_someone(command)
    return words or Text("done: “{deed}”", deed=in_words(command))


def _in_the_cabin(command: Command) -> Text | None:
    match command:
        case MoveLever(lever, position):
            return Text("you moved lever {lever} to {position}", lever=lever, position=position)
        case Unseal(key):
            return Text("you broke the seal of {key}", key=key)
        case Press(key):
            return Text("you pressed key {key}", key=key)
        case TurnHandle(end, move):
            return Text(_BLOCK_MOVES[move].template, place=end)
        case Silence():
            return Text("you silenced the bell")
        case SetAssistant(True):
            return Text("you left the block to the assistant")
        case SetAssistant(False):
            return Text("you took the block over from the assistant")
    return None


def _to_someone(command: Command) -> Text | None:
    match command:
        case SendPointsman(errand):
            return Text(_ERRANDS[errand.job].template, place=errand.place)
        case CallMaintainer(equipment):
            return Text("you called the maintainer ({device})", device=equipment.description)
        case CallDriver(train, word):
            return Text(_TO_DRIVERS[word].template, train=train)
        case Phone(end, call, named):
            return Text(_LINE_CALLS[call].template, place=end, train=named)
        case Depart(train):
            return Text("you gave train {train} its departure order", train=train)
        case Shunt(train):
            return Text("you ordered train {train} to shunt", train=train)
        case Uncouple(train, metres):
            return Text(
                "you had train {train} leave {metres} m of wagons", train=train, metres=metres
            )
        case Halt(train):
            return Text("you stopped train {train}", train=train)
        case GiveOrder(train, order) if order.signal:
            words = Text("you gave train {train} an M.40 to pass signal {signal} at danger")
            return Text(words.template, train=train, signal=order.signal)
        case GiveOrder(train):
            return Text("you gave train {train} an M.40", train=train)
    return None
