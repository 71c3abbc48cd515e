"""What an instructor does to a shift: faults, vehicles, trains and messages."""

from typing import TYPE_CHECKING

from app.training.commands.verbs import (
    Action,
    Vocabulary,
    always_done,
    circuit_named,
    on_train,
    train_named,
    verb,
)
from app.training.commands.words import Words
from app.training.times import MINUTE
from app.training.timetable import MOST_TRAINS, USUAL_LENGTH
from interlocking.apparatus import rules
from interlocking.events import DONE, Outcome, refused
from interlocking.field.faults import LOOK_ALIKES, Fault
from interlocking.field.service import LONGEST_TRAIN, SHORTEST_TRAIN, Service
from interlocking.field.train import Train
from interlocking.files.fields import BadValueError
from interlocking.parameters import TOP_SPEED
from interlocking.wording import Text

if TYPE_CHECKING:
    from app.training.shift import Shift

BY = "instructor"


@verb("occupy CIRCUIT", Text("stand a vehicle on a circuit"), BY)
def _occupy(words: Words, vocabulary: Vocabulary) -> Action:
    circuit = circuit_named(words, vocabulary)
    return always_done(lambda shift: shift.railway.traffic.place_vehicle(circuit))


@verb("vacate CIRCUIT", Text("take that vehicle away"), BY)
def _vacate(words: Words, vocabulary: Vocabulary) -> Action:
    circuit = circuit_named(words, vocabulary)
    return always_done(lambda shift: shift.railway.traffic.remove_vehicle(circuit))


def _fault_named(words: Words, vocabulary: Vocabulary) -> Fault:
    kind = words.one_of(Text("fault"), [*vocabulary.device_faults, "tail", "stall"])
    if kind not in vocabulary.device_faults:
        return Fault(kind, (train_named(words, vocabulary),))
    candidates, names = vocabulary.device_faults[kind], list[str]()
    while len(names) < len(candidates[0]):
        place = len(names)
        what = Text("lamp") if place else Text("place for that fault")
        names.append(words.one_of(what, dict.fromkeys(it[place] for it in candidates)))
        candidates = [it for it in candidates if it[place] == names[place]]
    return Fault(kind, tuple(names))


@verb("fault KIND [DEVICE] [LAMP] [intermittent]", Text("make a device fail"), BY)
def _fault(words: Words, vocabulary: Vocabulary) -> Action:
    fault, intermittent = _fault_named(words, vocabulary), words.has("intermittent")
    if intermittent and fault.kind in LOOK_ALIKES:
        raise BadValueError(Text("only a device can fail intermittently"))
    return always_done(lambda shift: shift.railway.injector.start(fault, intermittent))


@verb("repair KIND [DEVICE] [LAMP]", Text("end that fault"), BY)
def _repair(words: Words, vocabulary: Vocabulary) -> Action:
    fault = _fault_named(words, vocabulary)
    return always_done(lambda shift: shift.railway.injector.end(fault))


@verb(
    "train NUMBER at END [length METRES] [speed KMH] [to END] [stop] [goods]",
    Text("offer a train at a line end"),
    BY,
)
def _train(words: Words, vocabulary: Vocabulary) -> Action:
    number = words.new_name(Text("train number"))
    if number in vocabulary.trains:
        raise BadValueError(Text("there is already a train {number}", number=number))
    if len(vocabulary.trains) >= MOST_TRAINS:
        raise BadValueError(Text("there are more than {most} trains", most=MOST_TRAINS))
    words.one_of(Text("word"), ("at",))
    ends = vocabulary.frame.station.plan.track.ends
    origin = words.one_of(Text("line end"), [it for it in ends if ends[it].way != "out"])
    if origin not in vocabulary.frame.station.home_from:
        raise BadValueError(Text("no signal receives trains from {end}", end=origin))
    length, speed, destination, flags = float(USUAL_LENGTH), None, None, set()
    while words:
        match words.one_of(Text("word"), ("length", "speed", "to", "stop", "goods")):
            case "length":
                length = words.number(Text("length"), SHORTEST_TRAIN, LONGEST_TRAIN)
            case "speed":
                speed = round(words.number(Text("speed"), 5, TOP_SPEED))
            case "to":
                destination = words.one_of(
                    Text("line end"), [it for it in ends if ends[it].way != "in"]
                )
            case flag:
                flags.add(flag)
    category = "merci" if "goods" in flags else "accelerato"
    service = Service(
        number, length, origin, destination, None, category, "stop" in flags, top_speed=speed
    )
    vocabulary.trains[number] = None
    return always_done(lambda shift: shift.railway.traffic.add(service))


@verb("delay TRAIN MINUTES", Text("make a train late"), BY)
def _delay(words: Words, vocabulary: Vocabulary) -> Action:
    number = train_named(words, vocabulary)
    time = round(words.number(Text("time"), 0, 600) * MINUTE)

    def delay(shift: "Shift", train: Train) -> Outcome:
        if shift.railway.traffic.delay(train, time):
            return DONE
        return refused(rules.NO_EFFECT, Text("train {train} is already on its way", train=number))

    return on_train(number, delay)


@verb("message TEXT", Text("send the Dirigente a message"), BY)
def _message(words: Words, _: Vocabulary) -> Action:
    text = words.rest()
    return always_done(lambda shift: shift.railway.world.emit("message", text))
