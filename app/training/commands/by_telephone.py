"""Calls to the pointsman, the maintainer, a driver and the next stations."""

from typing import TYPE_CHECKING

from app.training.commands.verbs import (
    Action,
    Vocabulary,
    always_done,
    circuit_named,
    end_named,
    on_train,
    train_named,
    verb,
)
from app.training.commands.words import Words
from interlocking.apparatus import rules
from interlocking.events import DONE, Outcome, refused
from interlocking.field import orders
from interlocking.field.faults import LOOK_ALIKES, Fault, device_of
from interlocking.field.train import Train
from interlocking.grouping import grouped
from interlocking.parameters import POINTSMAN_TIMES
from interlocking.wording import Text

if TYPE_CHECKING:
    from app.training.shift import Shift


@verb(
    "pointsman look|clear CIRCUIT | inspect|clamp|unclamp POINTS "
    "| crank POINTS N|R | guard BARRIER",
    Text("send the pointsman"),
)
def _pointsman(words: Words, vocabulary: Vocabulary) -> Action:
    plan = vocabulary.frame.station.plan
    job = words.one_of(Text("word"), POINTSMAN_TIMES)
    if job in ("look", "clear"):
        place = circuit_named(words, vocabulary)
    elif job == "guard":
        place = words.one_of(Text("level crossing"), plan.barriers)
    else:
        place = words.one_of(Text("points"), plan.track.points)
    lie = [words.one_of(Text("position"), ("N", "R"))] if job == "crank" else []
    return always_done(lambda shift: shift.railway.staff.send_pointsman(job, place, *lie))


def repairable(vocabulary: Vocabulary) -> dict[str, list[str]]:
    """What the maintainer can be sent to: for each kind of device, their names."""
    devices = dict.fromkeys(
        device_of(vocabulary.frame, Fault(kind, names))
        for kind, places in vocabulary.device_faults.items()
        if kind not in LOOK_ALIKES
        for names in places
    )
    return grouped((it[0], it[1]) for it in devices if len(it) > 1) | {"supply": [], "seals": []}


@verb("maintainer KIND [NAME]", Text("report a fault to the maintainer, who repairs and reseals"))
def _maintainer(words: Words, vocabulary: Vocabulary) -> Action:
    devices = repairable(vocabulary)
    kind = words.one_of(Text("kind of device"), devices)
    name = [words.one_of(Text("device"), devices[kind])] if devices[kind] else []
    return always_done(lambda shift: shift.railway.staff.send_maintainer(kind, *name))


@verb("driver TRAIN where|tail|stay|go", Text("ask a driver where he is, check his tail, hold him"))
def _driver(words: Words, vocabulary: Vocabulary) -> Action:
    number = train_named(words, vocabulary)
    question = words.one_of(Text("word"), ("where", "tail", "stay", "go"))
    return on_train(
        number,
        lambda shift, it: orders.call_driver(
            shift.railway.traffic, shift.railway.injector, it, question
        ),
    )


@verb(
    "phone END ask|arrived|warn TRAIN | grant|refuse|line",
    Text("call the next station: the telephone block, or a warning for a driver"),
)
def _phone(words: Words, vocabulary: Vocabulary) -> Action:
    end = end_named(words, vocabulary)
    message = words.one_of(Text("word"), ("ask", "arrived", "warn", "grant", "refuse", "line"))

    def about(shift: "Shift", train: Train) -> Outcome:
        line = shift.railway.traffic.lines[end]
        if message == "warn":
            line.hear_warning(train)
        else:
            (line.hear_request if message == "ask" else line.hear_arrival)(train.name)
        return DONE

    def answer(shift: "Shift") -> Outcome:
        line = shift.railway.traffic.lines[end]
        if message == "line":
            line.hear_question()
        elif not line.asking:
            return refused(
                rules.NO_EFFECT, Text("{name} is not asking for the line", name=line.end.name)
            )
        else:
            (line.hear_grant if message == "grant" else line.hear_refusal)()
        return DONE

    names_a_train = message in ("ask", "arrived", "warn")
    return on_train(train_named(words, vocabulary), about) if names_a_train else answer
