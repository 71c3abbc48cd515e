"""Calls to the pointsman, the maintainer, a driver and the next stations."""

from app.training.commands.verbs import verb
from app.training.commands.vocabulary import Vocabulary
from app.training.commands.words import Words
from interlocking.terms import (
    LIES,
    CallDriver,
    CallMaintainer,
    Command,
    Equipment,
    Errand,
    Job,
    Lie,
    LineCall,
    Phone,
    SendPointsman,
    ToDriver,
)
from interlocking.wording import Text


@verb(
    "pointsman",
    "look|clear CIRCUIT | inspect|clamp|unclamp POINTS | crank|throw POINTS N|R | guard BARRIER",
    Text("send the pointsman"),
)
def _pointsman(words: Words, vocabulary: Vocabulary) -> Command:
    job = words.one_of(Text("word"), Job)
    if job in (Job.LOOK, Job.CLEAR):
        return SendPointsman(Errand(job, vocabulary.circuit(words)))
    if job is Job.GUARD:
        return SendPointsman(Errand(job, vocabulary.barrier(words)))
    points = words.one_of(Text("points"), vocabulary.frame.station.plan.track.points)
    moves_them = job in (Job.CRANK, Job.THROW)
    lie: Lie | None = words.one_of(Text("position"), LIES) if moves_them else None
    return SendPointsman(Errand(job, points, lie))


@verb(
    "maintainer", "KIND [NAME]", Text("report a fault to the maintainer, who repairs and reseals")
)
def _maintainer(words: Words, vocabulary: Vocabulary) -> Command:
    kind = words.one_of(Text("kind of device"), vocabulary.repairable)
    names = vocabulary.repairable[kind]
    return CallMaintainer(Equipment(kind, words.one_of(Text("device"), names) if names else ""))


@verb(
    "driver", "TRAIN where|tail|stay|go", Text("ask a driver where he is, check his tail, hold him")
)
def _driver(words: Words, vocabulary: Vocabulary) -> Command:
    return CallDriver(vocabulary.train(words), words.one_of(Text("word"), ToDriver))


@verb(
    "phone",
    "END ask|arrived|warn TRAIN | grant|refuse|cancel|line",
    Text("call the next station: the telephone block, or a warning for a driver"),
)
def _phone(words: Words, vocabulary: Vocabulary) -> Command:
    end, call = vocabulary.end(words), words.one_of(Text("word"), LineCall)
    return Phone(end, call, vocabulary.train(words) if call.names_a_train else None)
