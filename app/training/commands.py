"""The commands of a shift. Mouse, keyboard and script all come through here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from app.training.words import Words
from interlocking.events import DONE, Outcome, refused
from interlocking.field import orders
from interlocking.field.faults import Fault, possible_faults
from interlocking.field.service import LONGEST_TRAIN, SHORTEST_TRAIN, Service
from interlocking.field.train import Train
from interlocking.figures import SECOND, TOP_SPEED
from interlocking.files.fields import BadValueError
from interlocking.frame import rules
from interlocking.frame.frame import Frame
from interlocking.grouping import grouped
from interlocking.logic.guards import Fact
from interlocking.wording import Text

if TYPE_CHECKING:
    from app.training.shift import Shift

LONGEST_WAIT = 7 * 24 * 3600
Action = Callable[["Shift"], Outcome]


@dataclass
class Vocabulary:
    """The names that a command may use. Reading a `train` command adds to them."""

    frame: Frame
    trains: dict[str, None]

    @cached_property
    def keys(self) -> dict[str, list[str]]:
        ids = (it.fact.id.split() for it in self.frame.devices if it.fact.kind == "key")
        return grouped((kind, owner) for kind, owner in ids)

    @cached_property
    def faults(self) -> dict[str, list[tuple[str, ...]]]:
        return grouped(possible_faults(self.frame))


class Verb(NamedTuple):
    usage: str
    help: Text
    read: Callable[[Words, Vocabulary], Action]
    acts: bool  # whether it belongs in the journal; looking and waiting do not


class Command(NamedTuple):
    text: str
    verb: str
    action: Action

    @property
    def acts(self) -> bool:
        return VERBS[self.verb].acts

    @property
    def delay(self) -> int | None:
        """The time that a `wait` of so many seconds lets pass."""
        is_timed = self.verb == "wait" and self.text != "wait next"
        return round(float(self.text.split()[1]) * SECOND) if is_timed else None


VERBS: dict[str, Verb] = {}
Reader = Callable[[Words, Vocabulary], Action]


def verb(usage: str, help: Text, acts: bool = True) -> Callable[[Reader], Reader]:
    def register(read: Reader) -> Reader:
        VERBS[usage.split()[0]] = Verb(usage, help, read, acts)
        return read

    return register


def read_command(line: str, vocabulary: Vocabulary) -> Command:
    """Raises BadValueError if the line is not a command for this station."""
    words = Words(line.split())
    name = words.one_of(Text("command"), VERBS)
    try:
        action = VERBS[name].read(words, vocabulary)
        words.end()
    except BadValueError as error:
        cause = Text("{cause} ({usage})", cause=error.cause, usage=VERBS[name].usage)
        raise BadValueError(cause) from None
    return Command(" ".join(words.taken), name, action)


def _always_done(deed: Callable[["Shift"], object]) -> Action:
    def action(shift: "Shift") -> Outcome:
        deed(shift)
        return DONE

    return action


@verb("lever LEVER POSITION", Text("aim a lever at N, R, a or i, or at the notch la or li"))
def _lever(words: Words, vocabulary: Vocabulary) -> Action:
    frame = vocabulary.frame
    name = words.one_of(Text("lever"), frame.station.levers.by_id)
    stops = frame.levers[name].device.table.states if name in frame.levers else ("N",)
    position = words.one_of(Text("position"), [it for it in stops if not it.startswith("mid")])
    return lambda shift: shift.railway.move_lever(name, position)


@verb("wait SECONDS|next", Text("let time pass, or skip to the next event"), acts=False)
def _wait(words: Words, _: Vocabulary) -> Action:
    if words.has("next"):
        return lambda shift: shift.skip_to_next_event()
    time = round(words.number(Text("time"), 0, LONGEST_WAIT) * SECOND)
    return _always_done(lambda shift: shift.advance_to(shift.now + time))


def _key_named(words: Words, vocabulary: Vocabulary) -> tuple[str, str]:
    kind = words.one_of(Text("key"), vocabulary.keys)
    return kind, words.one_of(Text("place for that key"), vocabulary.keys[kind])


@verb("unseal KEY LEVER [REASON]", Text("break the seal of an emergency key"))
def _unseal(words: Words, vocabulary: Vocabulary) -> Action:
    key = _key_named(words, vocabulary)
    words.rest()
    return lambda shift: shift.railway.unseal(*key)


@verb("key KEY LEVER", Text("press an emergency key"))
def _key(words: Words, vocabulary: Vocabulary) -> Action:
    key = _key_named(words, vocabulary)
    return lambda shift: shift.railway.press(*key)


@verb("silence", Text("silence the bell that rings on loss of detection"))
def _silence(_: Words, __: Vocabulary) -> Action:
    return lambda shift: shift.railway.silence()


def _circuit(words: Words, vocabulary: Vocabulary) -> str:
    return words.one_of(Text("circuit"), vocabulary.frame.station.plan.track.circuits)


@verb("occupy CIRCUIT", Text("stand a vehicle on a circuit"))
def _occupy(words: Words, vocabulary: Vocabulary) -> Action:
    circuit = _circuit(words, vocabulary)
    return _always_done(lambda shift: shift.railway.traffic.place_vehicle(circuit))


@verb("vacate CIRCUIT", Text("take that vehicle away"))
def _vacate(words: Words, vocabulary: Vocabulary) -> Action:
    circuit = _circuit(words, vocabulary)
    return _always_done(lambda shift: shift.railway.traffic.remove_vehicle(circuit))


def read_fault(words: Words, vocabulary: Vocabulary) -> Fault:
    kind = words.one_of(Text("fault"), vocabulary.faults)
    candidates, names = vocabulary.faults[kind], list[str]()
    while len(names) < len(candidates[0]):
        place = len(names)
        what = Text("lamp") if place else Text("place for that fault")
        names.append(words.one_of(what, dict.fromkeys(it[place] for it in candidates)))
        candidates = [it for it in candidates if it[place] == names[place]]
    return Fault(kind, tuple(names))


@verb("fault KIND DEVICE [LAMP]", Text("make a device fail"))
def _fault(words: Words, vocabulary: Vocabulary) -> Action:
    fault = read_fault(words, vocabulary)
    return _always_done(lambda shift: shift.railway.set_fault(fault, present=True))


@verb("repair KIND DEVICE [LAMP]", Text("end that fault"))
def _repair(words: Words, vocabulary: Vocabulary) -> Action:
    fault = read_fault(words, vocabulary)
    return _always_done(lambda shift: shift.railway.set_fault(fault, present=False))


@verb(
    "train NUMBER at END [length METRES] [speed KMH] [to END] [stop] [goods]",
    Text("offer a train at a line end"),
)
def _train(words: Words, vocabulary: Vocabulary) -> Action:
    station = vocabulary.frame.station
    number = words.new_name(Text("train number"))
    if number in vocabulary.trains:
        raise BadValueError(Text("there is already a train {number}", number=number))
    words.one_of(Text("word"), ("at",))
    ends = station.plan.track.ends
    origin = words.one_of(Text("line end"), [it for it in ends if ends[it].way != "out"])
    length, speed, destination, flags = 120.0, None, None, set()
    while words:
        match words.one_of(Text("word"), ("length", "speed", "to", "stop", "goods")):
            case "length":
                length = words.number(Text("length"), SHORTEST_TRAIN, LONGEST_TRAIN)
            case "speed":
                speed = round(words.number(Text("speed"), 5, TOP_SPEED))
            case "to":
                destination = words.one_of(Text("line end"), ends)
            case flag:
                flags.add(flag)
    category = "merci" if "goods" in flags else "accelerato"
    service = Service(
        number, length, origin, destination, None, category, "stop" in flags, top_speed=speed
    )
    vocabulary.trains[number] = None
    return _always_done(lambda shift: shift.railway.traffic.add(service))


def to_train(
    words: Words, vocabulary: Vocabulary
) -> Callable[[Callable[["Shift", Train], Outcome]], Action]:
    """Reads a train's number, and makes an action of an order to that train."""
    number = words.one_of(Text("train"), vocabulary.trains)

    def action_for(order: Callable[["Shift", Train], Outcome]) -> Action:
        def action(shift: "Shift") -> Outcome:
            if train := shift.railway.traffic.trains.get(number):
                return order(shift, train)
            text = Text("train {train} is not in the station", train=number)
            return refused(rules.CANNOT_ORDER, text, Fact("train", number))

        return action

    return action_for


@verb("depart TRAIN", Text("give a train its departure order"))
def _depart(words: Words, vocabulary: Vocabulary) -> Action:
    return to_train(words, vocabulary)(lambda _, train: orders.depart(train))


@verb("shunt TRAIN forward|back", Text("order a shunting movement, engine first or wagons first"))
def _shunt(words: Words, vocabulary: Vocabulary) -> Action:
    order = to_train(words, vocabulary)
    forward = words.one_of(Text("direction"), ("forward", "back")) == "forward"
    return order(lambda _, train: orders.shunt(train, forward))


@verb("halt TRAIN", Text("stop a shunting movement, or take back a departure order"))
def _halt(words: Words, vocabulary: Vocabulary) -> Action:
    return to_train(words, vocabulary)(lambda _, train: orders.halt(train))


@verb("uncouple TRAIN METRES", Text("leave that length of wagons where they stand"))
def _uncouple(words: Words, vocabulary: Vocabulary) -> Action:
    order = to_train(words, vocabulary)
    metres = words.number(Text("length"), SHORTEST_TRAIN, LONGEST_TRAIN)
    return order(lambda shift, train: orders.uncouple(shift.railway.traffic, train, metres))


@verb("couple TRAIN", Text("pick up the wagons that the train is touching"))
def _couple(words: Words, vocabulary: Vocabulary) -> Action:
    order = to_train(words, vocabulary)
    return order(lambda shift, train: orders.couple(shift.railway.traffic, train))


@verb("why SIGNAL", Text("say what keeps a signal at danger"), acts=False)
def _why(words: Words, vocabulary: Vocabulary) -> Action:
    routes = vocabulary.frame.station.routes_from
    signal = words.one_of(Text("signal"), [name for name in routes if routes[name]])
    return lambda shift: Outcome(True, shift.railway.why_at_danger(signal))


@verb("state", Text("print what the Dirigente sees"), acts=False)
def _state(_: Words, __: Vocabulary) -> Action:
    return lambda _: DONE


@verb("truth", Text("print the field and the trains as they really are"), acts=False)
def _truth(_: Words, __: Vocabulary) -> Action:
    return lambda _: DONE
