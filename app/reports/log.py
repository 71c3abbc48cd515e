"""The cabin's log: what has happened, in the Dirigente's words."""

from collections.abc import Iterator

from app.reports.aspect_words import aspect_name
from app.reports.command_text import in_words
from app.reports.messages import (
    delay_says,
    driver_says,
    line_says,
    maintainer_says,
    meeting_says,
    pointsman_says,
)
from app.reports.train_words import place_name, where_name
from interlocking.indications import Indications
from interlocking.model import Signal, Station
from interlocking.terms import (
    BlockNotReleased,
    CallMaintainer,
    Command,
    CommandDone,
    DarkCrossingReported,
    DelayReported,
    DriverSaid,
    Fact,
    GiveMeetingOrder,
    GiveOrder,
    Happening,
    HeldBack,
    LineMessage,
    MaintainerReported,
    MeetingMessage,
    MessageSent,
    Mishap,
    PassedAtDanger,
    PointsmanReported,
    Says,
    SendPointsman,
    SignalChanged,
    StateChanged,
    Status,
    TrainReported,
    Unseal,
    WagonsChanged,
    WrittenOrder,
)
from interlocking.wording import Text


def _train_line(station: Station, report: TrainReported) -> Text | None:
    values = {
        "train": report.train,
        "where": where_name(station, report.status, report.where),
        "line": place_name(station, report.where),
    }
    return {
        Status.WAITING: Text("{train} waits at {line} for the line", **values),
        Status.ON_LINE: Text("{train} has left {line}", **values),
        Status.APPROACHING: Text("{train} is approaching from {line}", **values),
        Status.HELD: Text("{train} is held at {where}", **values),
        Status.IN_DOUBT: Text("{train} has stopped at {where}: a head is dark", **values),
        Status.READY: Text("{train} is at a stand on {where}", **values),
        Status.STANDING: Text("{train} is at a stand on {where}", **values),
        Status.ORDERED: Text("{train} has its departure order", **values),
        Status.DEPARTED: Text("{train} has left for {line}", **values),
        Status.GONE: Text("{train} has arrived at {line}", **values),
    }.get(report.status)


def _clauses(order: WrittenOrder) -> Iterator[Text]:
    if order.signal:
        yield Text("pass signal {signal} at danger", signal=order.signal)
    if order.at_sight:
        yield Text("go at sight")
    if order.onto_occupied:
        yield Text("the track is occupied")
    for name in order.crossings:
        yield Text("cross P.L. {name} at walking pace", name=name)


def _deed_line(command: Command) -> Text | None:
    match command:
        case SendPointsman():
            return Text("order given: {deed}", deed=in_words(command))
        case Unseal(key, reason):
            return Text("seal broken: {key} (reason: {reason})", key=key, reason=reason or "–")
        case GiveOrder(train, order):
            clauses = list(_clauses(order))
            return Text("M.40 given to {train}: {clauses}", train=train, clauses=clauses)
        case CallMaintainer(equipment):
            return Text("maintainer called to {device}", device=equipment.description)
    return None


def _notice(happening: Happening) -> Text | None:
    match happening:
        case MessageSent(words):
            return Text("message: {id}", id=words)
        case StateChanged(Fact("bell", lever), "ringing"):
            return Text("bell: lever {id} has lost its detection", id=lever)
        case HeldBack(train, circuit):
            return Text(
                "assistant: circuit {circuit} is dark, and I cannot accept {id} "
                "until it is found empty",
                id=train,
                circuit=circuit,
            )
        case PassedAtDanger(train, signal):
            return Text("{id} has run past signal {signal} at danger", id=train, signal=signal)
        case WagonsChanged(train, "uncoupled", _, length):
            return Text("{id} has left wagons, and is now {length} m long", id=train, length=length)
        case WagonsChanged(train, "coupled", _, length):
            return Text(
                "{id} has picked up wagons, and is now {length} m long", id=train, length=length
            )
        case DarkCrossingReported(train, group):
            return Text(
                "the driver of {id} reports a dark signal at crossing {crossing}",
                id=train,
                crossing=group,
            )
        case Mishap(kind) if kind.is_an_accident:
            return happening.text
    return None


def _is_a_main_mast(signal: Signal) -> bool:
    return signal.is_main and not signal.is_by_hand


def log_line(indications: Indications, happening: Happening) -> Text | None:
    station = indications.frame.station
    match happening:
        case TrainReported():
            return _train_line(station, happening)
        case LineMessage(says=says):
            is_routine = bool(says.beats) or says is Says.CONSENTS
            is_the_assistants = is_routine and indications.has_assistant
            return None if is_the_assistants else line_says(station, happening)
        case MeetingMessage():
            return meeting_says(station, happening)
        case DelayReported():
            return delay_says(station, happening)
        case CommandDone(GiveMeetingOrder(train, other, place, number)):
            return Text(
                "M-1 given to {train}: meet train {other} at {place} (acceptance no. {number})",
                train=train,
                other=other,
                place=place_name(station, place) if place else station.name,
                number=number or "–",
            )
        case BlockNotReleased(train, end):
            name = place_name(station, end)
            return Text(
                "assistant: {id} is in, and A3 for {name} has stayed red", id=train, name=name
            )
        case PointsmanReported():
            return pointsman_says(happening)
        case MaintainerReported():
            return maintainer_says(happening)
        case DriverSaid():
            return driver_says(happening)
        case SignalChanged(signal, aspect) if _is_a_main_mast(station.plan.signals[signal]):
            return Text("signal {id}: {aspect}", id=signal, aspect=aspect_name(aspect))
        case CommandDone(command):
            return _deed_line(command)
    return _notice(happening)
