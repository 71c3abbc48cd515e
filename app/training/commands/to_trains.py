"""Orders to trains."""

from app.training.commands.verbs import Action, Vocabulary, on_train, train_named, verb
from app.training.commands.words import Words
from interlocking.field import orders
from interlocking.field.driver_lookahead import WrittenOrder
from interlocking.field.service import LONGEST_TRAIN, SHORTEST_TRAIN
from interlocking.wording import Text


@verb("depart TRAIN", Text("give a train its departure order"))
def _depart(words: Words, vocabulary: Vocabulary) -> Action:
    return on_train(train_named(words, vocabulary), lambda _, train: orders.depart(train))


@verb("shunt TRAIN forward|back", Text("order a shunting movement, engine first or wagons first"))
def _shunt(words: Words, vocabulary: Vocabulary) -> Action:
    number = train_named(words, vocabulary)
    forward = words.one_of(Text("direction"), ("forward", "back")) == "forward"
    return on_train(number, lambda _, train: orders.shunt(train, forward))


@verb("halt TRAIN", Text("stop a shunting movement, or take back a departure order"))
def _halt(words: Words, vocabulary: Vocabulary) -> Action:
    return on_train(train_named(words, vocabulary), lambda _, train: orders.halt(train))


@verb("uncouple TRAIN METRES", Text("leave that length of wagons where they stand"))
def _uncouple(words: Words, vocabulary: Vocabulary) -> Action:
    number = train_named(words, vocabulary)
    metres = words.number(Text("length"), SHORTEST_TRAIN, LONGEST_TRAIN)
    return on_train(number, lambda shift, it: orders.uncouple(shift.railway.traffic, it, metres))


@verb("couple TRAIN", Text("pick up the wagons that the train is touching"))
def _couple(words: Words, vocabulary: Vocabulary) -> Action:
    number = train_named(words, vocabulary)
    return on_train(number, lambda shift, train: orders.couple(shift.railway.traffic, train))


@verb(
    "m40 TRAIN [pass SIGNAL] [sight] [crossing BARRIER]... [occupied]",
    Text("give a driver a written order on form M.40"),
)
def _m40(words: Words, vocabulary: Vocabulary) -> Action:
    number, plan = train_named(words, vocabulary), vocabulary.frame.station.plan
    start = len(words.taken)
    while words or len(words.taken) == start:
        clause = words.one_of(Text("word"), ("pass", "sight", "crossing", "occupied"))
        if clause == "pass":
            words.one_of(Text("main signal"), [it.id for it in plan.signals.values() if it.is_main])
        elif clause == "crossing":
            words.one_of(Text("level crossing"), plan.barriers)
    order = WrittenOrder.from_words(words.taken[start:])
    return on_train(number, lambda _, train: orders.hand_over(train, order))
