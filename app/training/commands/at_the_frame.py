"""Levers, keys and block handles; and looking and waiting."""

from app.training.commands.verbs import verb
from app.training.commands.vocabulary import Vocabulary
from app.training.commands.words import Words
from app.training.times import LONGEST_SHIFT
from interlocking.parameters import SECOND
from interlocking.terms import (
    AskWhy,
    BlockMove,
    Command,
    MoveLever,
    Position,
    Press,
    SetAssistant,
    Show,
    Silence,
    TurnHandle,
    Unseal,
    Wait,
    WaitForEvent,
)
from interlocking.wording import Text


@verb("lever", "LEVER POSITION", Text("aim a lever at N, R, a or i, or at the notch la or li"))
def _lever(words: Words, vocabulary: Vocabulary) -> Command:
    frame = vocabulary.frame
    name = words.one_of(Text("lever"), frame.station.levers.by_id)
    states = frame.levers[name].device.table.states if name in frame.levers else (Position.N,)
    stops = [position for position in map(Position, states) if not position.is_mid_stroke]
    return MoveLever(name, words.one_of(Text("position"), stops))


@verb("wait", "SECONDS|next", Text("let time pass, or skip to the next event"))
def _wait(words: Words, _: Vocabulary) -> Command:
    if words.has("next"):
        return WaitForEvent()
    return Wait(round(words.number(Text("time"), 0, LONGEST_SHIFT // SECOND) * SECOND))


@verb("unseal", "KEY PLACE [REASON]", Text("break the seal of an emergency key"))
def _unseal(words: Words, vocabulary: Vocabulary) -> Command:
    return Unseal(vocabulary.key(words), words.rest())


@verb("key", "KEY PLACE", Text("press an emergency key"))
def _key(words: Words, vocabulary: Vocabulary) -> Command:
    return Press(vocabulary.key(words))


@verb("silence", "", Text("silence the bell that rings on loss of detection"))
def _silence(_: Words, __: Vocabulary) -> Command:
    return Silence()


@verb(
    "block",
    "END ask [goods]|cancel|consent|lock|restore",
    Text("turn a handle of a block instrument"),
)
def _block(words: Words, vocabulary: Vocabulary) -> Command:
    end = vocabulary.end(words)
    way = vocabulary.frame.station.plan.track.ends[end].way
    moves = [move for move in BlockMove if way != ("in" if move.is_of_mr else "out")]
    move = words.one_of(Text("word"), moves)
    return TurnHandle(end, move, move is BlockMove.ASK and words.has("goods"))


@verb(
    "assistant", "on|off", Text("in free practice, hand the block to the assistant or take it over")
)
def _assistant(words: Words, _: Vocabulary) -> Command:
    return SetAssistant(words.one_of(Text("word"), ("on", "off")) == "on")


@verb("why", "SIGNAL", Text("say what keeps a signal at danger"))
def _why(words: Words, vocabulary: Vocabulary) -> Command:
    routes = vocabulary.frame.station.routes_from
    return AskWhy(words.one_of(Text("signal"), [name for name in routes if routes[name]]))


@verb("state", "", Text("print what the Dirigente sees"))
def _state(_: Words, __: Vocabulary) -> Command:
    return Show("state")


@verb("truth", "", Text("print the field and the trains as they really are"))
def _truth(_: Words, __: Vocabulary) -> Command:
    return Show("truth")
