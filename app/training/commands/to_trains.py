"""Orders to trains."""

from app.training.commands.verbs import verb
from app.training.commands.vocabulary import Vocabulary
from app.training.commands.words import Words
from interlocking.terms import (
    LONGEST_TRAIN,
    SHORTEST_TRAIN,
    Command,
    Couple,
    Depart,
    GiveOrder,
    Halt,
    Shunt,
    Uncouple,
    WrittenOrder,
)
from interlocking.wording import Text


@verb("depart", "TRAIN", Text("give a train its departure order"))
def _depart(words: Words, vocabulary: Vocabulary) -> Command:
    return Depart(vocabulary.train(words))


@verb(
    "shunt", "TRAIN forward|back", Text("order a shunting movement, engine first or wagons first")
)
def _shunt(words: Words, vocabulary: Vocabulary) -> Command:
    number = vocabulary.train(words)
    forward = words.one_of(Text("direction"), ("forward", "back")) == "forward"
    return Shunt(number, forward)


@verb("halt", "TRAIN", Text("stop a shunting movement, or take back a departure order"))
def _halt(words: Words, vocabulary: Vocabulary) -> Command:
    return Halt(vocabulary.train(words))


@verb("uncouple", "TRAIN METRES", Text("leave that length of wagons where they stand"))
def _uncouple(words: Words, vocabulary: Vocabulary) -> Command:
    number = vocabulary.train(words)
    metres = words.number(Text("length"), SHORTEST_TRAIN, LONGEST_TRAIN)
    return Uncouple(number, metres)


@verb("couple", "TRAIN", Text("pick up the wagons that the train is touching"))
def _couple(words: Words, vocabulary: Vocabulary) -> Command:
    return Couple(vocabulary.train(words))


@verb(
    "m40",
    "TRAIN [pass SIGNAL] [sight] [crossing BARRIER]... [occupied]",
    Text("give a driver a written order on form M.40"),
)
def _m40(words: Words, vocabulary: Vocabulary) -> Command:
    number, order = vocabulary.train(words), WrittenOrder()
    signals = vocabulary.frame.station.plan.signals.values()
    while words or order == WrittenOrder():
        match words.one_of(Text("word"), ("pass", "sight", "crossing", "occupied")):
            case "pass":
                signal = words.one_of(Text("main signal"), [it.id for it in signals if it.is_main])
                order = order._replace(signal=signal)
            case "sight":
                order = order._replace(at_sight=True)
            case "crossing":
                order = order._replace(crossings=(*order.crossings, vocabulary.barrier(words)))
            case _:
                order = order._replace(onto_occupied=True)
    return GiveOrder(number, order)
