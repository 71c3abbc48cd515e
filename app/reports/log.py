"""Events and trains in the Dirigente's words. It tells only what he could know."""

from collections.abc import Iterator

from app.reports.command_text import in_words
from app.reports.messages import driver_says, line_says, maintainer_says, pointsman_says
from app.training.referee.referee import violation_text
from app.training.shift import Shift
from app.training.times import clock_face
from interlocking.device_names import device_name
from interlocking.events import Event
from interlocking.field.driver_lookahead import WrittenOrder
from interlocking.field.train import Train
from interlocking.wording import Text


def aspect_name(code: str) -> Text:
    names = {
        "R": Text("red"),
        "G": Text("yellow"),
        "Gx": Text("flashing yellow"),
        "GG": Text("double yellow"),
        "GV": Text("yellow and green"),
        "GVx": Text("flashing yellow and green"),
        "V": Text("green"),
        "dark": Text("dark"),
        "stop": Text("stop"),
        "proceed": Text("proceed"),
    }
    if code in names:
        return names[code]
    return Text("restricted, {aspect}", aspect=names[code.removeprefix("R")])


def aspect_meaning(code: str, is_main: bool) -> list[Text]:
    whole = {
        "R": Text("Danger: stop."),
        "stop": Text("Shunting movements and departing trains must stop."),
        "proceed": Text("A shunting movement may go on, at sight."),
    }
    warnings = {
        "G": Text("The next signal is at danger, or the track ends."),
        "Gx": Text(
            "The next signal is clear, but the one after it is close, and is at danger or set "
            "for a diverging route."
        ),
        "GG": Text("Stop early: the track is short or partly occupied."),
        "GV": Text("The next signal is clear for 30 km/h."),
        "GVx": Text("The next signal is clear for 60 km/h."),
        "V": Text("What follows is clear, with no restriction."),
    }
    if code == "dark":
        return [
            Text("A dark signal counts as danger.")
            if is_main
            else Text("A dark avviso is read as yellow.")
        ]
    if code in whole:
        return [whole[code]]
    if code == "RGG":
        return [Text("Clear, at 30 km/h."), warnings["GG"]]
    if code.startswith("R"):
        restricted = Text(
            "Clear, at the 30 or 60 km/h that was announced; at 30 after a yellow or from a stand."
        )
        return [restricted, warnings[code[1:]]]
    return [Text("Clear."), warnings[code]] if is_main else [warnings[code]]


def _place(shift: Shift, where: str) -> str:
    end = shift.railway.station.plan.track.ends.get(where)
    return end.name if end else where


def train_heading(train: Train) -> Text:
    service = train.service
    if service.track:
        return Text(
            "{number} {category} · tr. {track}",
            number=service.number,
            category=service.category,
            track=service.track,
        )
    return Text("{number} {category}", number=service.number, category=service.category)


def _time(shift: Shift, time: int | None) -> str:
    return "" if time is None else clock_face(shift.scenario.start + time, seconds=False)


def train_status(shift: Shift, train: Train) -> Text:
    service = train.service
    values = {
        "where": train.where,
        "line": _place(shift, train.where),
        "origin": _place(shift, service.origin or ""),
        "destination": _place(shift, service.destination or ""),
        "arrival": _time(shift, service.arrival),
        "due": "" if service.arrival is None else f" · {_time(shift, service.arrival)}",
        "departure": _time(shift, service.departure),
    }
    if train.status == "ready" and not service.destination:
        return Text("at a stand on track {where}", **values)
    return {
        "due": Text("{arrival} from {origin}", **values)
        if service.stops
        else Text("{arrival} passes, from {origin}", **values),
        "waiting": Text("waits at {line}", **values),
        "on_line": Text("has left {line}{due}", **values),
        "approaching": Text("approaching{due}", **values),
        "running": Text("running"),
        "held": Text("held at {where}", **values),
        "in_doubt": Text("stopped at {where}: a head is dark", **values),
        "ready": Text("{departure} for {destination}: awaits order", **values),
        "ordered": Text("{departure} for {destination}: has its order", **values),
        "shunting": Text("shunting"),
        "standing": Text("at a stand on track {where}", **values),
        "departed": Text("left for {line}", **values),
        "gone": Text("arrived at {line}", **values),
        "wrecked": Text("accident at {where}", **values),
    }[train.status]


def _train_line(shift: Shift, event: Event) -> Text | None:
    where = event.data["where"]
    values = {"train": event.id, "where": where, "line": _place(shift, where)}
    return {
        "waiting": Text("{train} waits at {line} for the line", **values),
        "on_line": Text("{train} has left {line}", **values),
        "approaching": Text("{train} is approaching from {line}", **values),
        "held": Text("{train} is held at {where}", **values),
        "in_doubt": Text("{train} has stopped at signal {where}: a head is dark", **values),
        "ready": Text("{train} is at a stand on track {where}", **values),
        "standing": Text("{train} is at a stand on track {where}", **values),
        "ordered": Text("{train} has its departure order", **values),
        "departed": Text("{train} has left for {line}", **values),
        "gone": Text("{train} has arrived at {line}", **values),
    }.get(event.data["status"])


def _clauses(order: WrittenOrder) -> Iterator[Text]:
    if order.signal:
        yield Text("pass signal {signal} at danger", signal=order.signal)
    if order.at_sight:
        yield Text("go at sight")
    if order.onto_occupied:
        yield Text("the track is occupied")
    for name in order.crossings:
        yield Text("cross P.L. {name} at walking pace", name=name)


def _deed_line(line: str) -> Text | None:
    match line.split():
        case ["pointsman", *_]:
            return Text("order given: {deed}", deed=in_words(line))
        case ["unseal", kind, owner, *_]:
            reason = "".join(line.split(" ", 3)[3:]) or "–"
            return Text(
                "seal broken: {key} (reason: {reason})", key=f"{kind} {owner}", reason=reason
            )
        case ["m40", train, *words]:
            clauses = list(_clauses(WrittenOrder.from_words(words)))
            return Text("M.40 given to {train}: {clauses}", train=train, clauses=clauses)
        case ["maintainer", *device]:
            return Text("maintainer called to {device}", device=device_name(*device))
    return None


_AS_THEY_COME = {
    ("message", None): Text("message: {id}"),
    ("bell", "ringing"): Text("bell: lever {id} has lost its detection"),
    ("held_back", None): Text(
        "assistant: circuit {circuit} is dark, and I cannot accept {id} until it is found empty"
    ),
    ("passed_at_danger", None): Text("{id} has run past signal {signal} at danger"),
    ("uncoupled", None): Text("{id} has left wagons, and is now {length} m long"),
    ("coupled", None): Text("{id} has picked up wagons, and is now {length} m long"),
    ("dark_crossing_reported", None): Text(
        "the driver of {id} reports a dark signal at crossing {crossing}"
    ),
}


def log_line(shift: Shift, event: Event) -> Text | None:
    match event.kind, event.data.get("state"):
        case "train", _:
            return _train_line(shift, event)
        case "violation", _:
            return violation_text(shift.railway, event) if event is shift.accident else None
        case "neighbour" | "we", _:
            is_routine = event.data["says"] in ("rings_twice", "rings_three", "consents")
            return (
                None
                if is_routine and shift.railway.traffic.has_assistant
                else line_says(shift, event)
            )
        case "pointsman" | "maintainer" | "driver", _:
            says = {"pointsman": pointsman_says, "maintainer": maintainer_says}
            return says.get(event.kind, driver_says)(event)
        case "signal", code if code and shift.railway.station.plan.signals[event.id].is_main:
            return Text("signal {id}: {aspect}", id=event.id, aspect=aspect_name(code))
        case "done", _:
            return _deed_line(event.id)
    words = _AS_THEY_COME.get((event.kind, event.data.get("state")))
    return Text(words.template, id=event.id, **event.data) if words else None
