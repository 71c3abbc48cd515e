"""Moving a crossing or an overtaking, and reporting a delay."""

from app.training.commands.verbs import verb
from app.training.commands.vocabulary import Vocabulary
from app.training.commands.words import Words
from interlocking.terms import AnswerMove, AskToMove, Command, GiveMeetingOrder, ReportDelay
from interlocking.wording import Text

MOST_MINUTES = 600
MOST_MESSAGES = 9999


@verb(
    "meeting",
    "END move TRAIN OTHER | accept|refuse",
    Text("ask the next station to take over a crossing or an overtaking, or answer its request"),
)
def _meeting(words: Words, vocabulary: Vocabulary) -> Command:
    end, word = vocabulary.end(words), words.one_of(Text("word"), ("move", "accept", "refuse"))
    if word == "move":
        return AskToMove(end, vocabulary.train(words), vocabulary.train(words))
    return AnswerMove(end, accepts=word == "accept")


@verb(
    "m1",
    "TRAIN OTHER END|here [NUMBER]",
    Text("tell a driver, on form M-1, where he will now meet another train"),
)
def _m1(words: Words, vocabulary: Vocabulary) -> Command:
    train, other = vocabulary.train(words), vocabulary.train(words)
    place = None if words.has("here") else vocabulary.end(words)
    number = round(words.number(Text("number"), 1, MOST_MESSAGES)) if words else None
    return GiveMeetingOrder(train, other, place, number)


@verb("late", "END TRAIN MINUTES", Text("tell the next station how late a train is"))
def _late(words: Words, vocabulary: Vocabulary) -> Command:
    end, train = vocabulary.end(words), vocabulary.train(words)
    return ReportDelay(end, train, round(words.number(Text("time"), 0, MOST_MINUTES)))
