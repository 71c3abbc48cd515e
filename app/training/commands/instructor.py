"""What an instructor does to a shift: faults, vehicles, trains and messages."""

from app.training.commands.verbs import verb
from app.training.commands.vocabulary import Vocabulary
from app.training.commands.words import Words
from app.training.timetable import MOST_TRAINS
from interlocking.grouping import grouped
from interlocking.inputs import BadValueError
from interlocking.parameters import MINUTE, TOP_SPEED
from interlocking.terms import (
    LONGEST_TRAIN,
    LOOK_ALIKES,
    SHORTEST_TRAIN,
    USUAL_LENGTH,
    Category,
    Command,
    Delay,
    Fault,
    FaultKind,
    Occupy,
    OfferTrain,
    Repair,
    SendMessage,
    Service,
    StartFault,
    TrainId,
    Vacate,
)
from interlocking.wording import Text


@verb("occupy", "CIRCUIT", Text("stand a vehicle on a circuit"))
def _occupy(words: Words, vocabulary: Vocabulary) -> Command:
    return Occupy(vocabulary.circuit(words))


@verb("vacate", "CIRCUIT", Text("take that vehicle away"))
def _vacate(words: Words, vocabulary: Vocabulary) -> Command:
    return Vacate(vocabulary.circuit(words))


def _fault_named(words: Words, vocabulary: Vocabulary) -> Fault:
    kinds = [*vocabulary.device_faults, FaultKind.TAIL, FaultKind.STALL]
    kind = words.one_of(Text("fault"), kinds)
    if kind not in vocabulary.device_faults:
        return Fault(kind, vocabulary.train(words))
    lamps_at = grouped((fault.place, fault.lamp) for fault in vocabulary.device_faults[kind])
    place = words.one_of(Text("place for that fault"), lamps_at) if any(lamps_at) else ""
    lamp = words.one_of(Text("lamp"), lamps_at[place]) if any(lamps_at[place]) else ""
    return Fault(kind, place, lamp)


@verb("fault", "KIND [DEVICE] [LAMP] [intermittent]", Text("make a device fail"))
def _fault(words: Words, vocabulary: Vocabulary) -> Command:
    fault, intermittent = _fault_named(words, vocabulary), words.has("intermittent")
    if intermittent and fault.kind in LOOK_ALIKES:
        raise BadValueError(Text("only a device can fail intermittently"))
    return StartFault(fault, intermittent)


@verb("repair", "KIND [DEVICE] [LAMP]", Text("end that fault"))
def _repair(words: Words, vocabulary: Vocabulary) -> Command:
    return Repair(_fault_named(words, vocabulary))


@verb(
    "train",
    "NUMBER at END [length METRES] [speed KMH] [to END] [stop] [goods]",
    Text("offer a train at a line end"),
)
def _train(words: Words, vocabulary: Vocabulary) -> Command:
    number = TrainId(words.new_name(Text("train number")))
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
    category: Category = "merci" if "goods" in flags else "accelerato"
    service = Service(
        number, length, origin, destination, None, category, "stop" in flags, top_speed=speed
    )
    vocabulary.trains[number] = None
    return OfferTrain(service)


@verb("delay", "TRAIN MINUTES", Text("make a train late"))
def _delay(words: Words, vocabulary: Vocabulary) -> Command:
    number = vocabulary.train(words)
    return Delay(number, round(words.number(Text("time"), 0, 600) * MINUTE))


@verb("message", "TEXT", Text("send the Dirigente a message"))
def _message(words: Words, _: Vocabulary) -> Command:
    return SendMessage(words.rest())
