"""Levers, keys and block handles; and looking and waiting."""

from typing import TYPE_CHECKING

from app.training.commands.verbs import Action, Vocabulary, always_done, end_named, verb
from app.training.commands.words import Words
from app.training.times import LONGEST_SHIFT
from interlocking.apparatus import block, facts, rules
from interlocking.events import DONE, Outcome, refused
from interlocking.parameters import SECOND
from interlocking.wording import Text

if TYPE_CHECKING:
    from app.training.shift import Shift


@verb("lever LEVER POSITION", Text("aim a lever at N, R, a or i, or at the notch la or li"))
def _lever(words: Words, vocabulary: Vocabulary) -> Action:
    frame = vocabulary.frame
    name = words.one_of(Text("lever"), frame.station.levers.by_id)
    stops = frame.levers[name].device.table.states if name in frame.levers else ("N",)
    position = words.one_of(Text("position"), [it for it in stops if not it.startswith("mid")])
    return lambda shift: shift.railway.move_lever(name, position)


@verb("wait SECONDS|next", Text("let time pass, or skip to the next event"), by="nobody")
def _wait(words: Words, _: Vocabulary) -> Action:
    if words.has("next"):
        return lambda shift: shift.skip_to_next_event()
    time = round(words.number(Text("time"), 0, LONGEST_SHIFT // SECOND) * SECOND)
    return always_done(lambda shift: shift.advance_to(shift.now + time))


def _key_named(words: Words, vocabulary: Vocabulary) -> tuple[str, str]:
    kind = words.one_of(Text("emergency key"), vocabulary.keys)
    return kind, words.one_of(Text("place for that key"), vocabulary.keys[kind])


@verb("unseal KEY PLACE [REASON]", Text("break the seal of an emergency key"))
def _unseal(words: Words, vocabulary: Vocabulary) -> Action:
    key = _key_named(words, vocabulary)
    words.rest()
    return lambda shift: shift.railway.unseal(*key)


@verb("key KEY PLACE", Text("press an emergency key"))
def _key(words: Words, vocabulary: Vocabulary) -> Action:
    key = _key_named(words, vocabulary)
    return lambda shift: shift.railway.press(*key)


@verb("silence", Text("silence the bell that rings on loss of detection"))
def _silence(_: Words, __: Vocabulary) -> Action:
    return lambda shift: shift.railway.silence()


@verb(
    "block END ask [goods]|cancel|consent|lock|restore", Text("turn a handle of a block instrument")
)
def _block(words: Words, vocabulary: Vocabulary) -> Action:
    end = end_named(words, vocabulary)
    way = vocabulary.frame.station.plan.track.ends[end].way
    handles = {
        **dict.fromkeys(("ask", "cancel") if way != "in" else (), block.mr(end)),
        **dict.fromkeys(("consent", "lock", "restore") if way != "out" else (), block.mc(end)),
    }
    move = words.one_of(Text("word"), handles)
    beats = "rings_three" if move == "ask" and words.has("goods") else "rings_twice"

    def action(shift: "Shift") -> Outcome:
        railway = shift.railway
        if railway.traffic.has_assistant:
            text = Text("the assistant is working the block")
            return refused(rules.NO_EFFECT, text, facts.instrument(end))
        outcome = railway.work(handles[move], move)
        if outcome.ok and move == "ask":
            railway.traffic.lines[end].tell(beats, speaker="we")
        return outcome

    return action


@verb("assistant on|off", Text("in free practice, hand the block to the assistant or take it over"))
def _assistant(words: Words, _: Vocabulary) -> Action:
    present = words.one_of(Text("word"), ("on", "off")) == "on"

    def action(shift: "Shift") -> Outcome:
        if shift.scenario.duration is not None:
            return refused(rules.NO_EFFECT, Text("the scenario says who works the block"))
        shift.railway.traffic.set_assistant(present)
        return DONE

    return action


@verb("why SIGNAL", Text("say what keeps a signal at danger"), by="nobody")
def _why(words: Words, vocabulary: Vocabulary) -> Action:
    routes = vocabulary.frame.station.routes_from
    signal = words.one_of(Text("signal"), [name for name in routes if routes[name]])
    return lambda shift: Outcome(True, shift.railway.why_at_danger(signal))


@verb("state", Text("print what the Dirigente sees"), by="nobody")
def _state(_: Words, __: Vocabulary) -> Action:
    return lambda _: DONE


@verb("truth", Text("print the field and the trains as they really are"), by="nobody")
def _truth(_: Words, __: Vocabulary) -> Action:
    return lambda _: DONE
