"""The prover's verdict, in words and as JSON."""

from collections.abc import Callable

from app.reports.snapshots import Json
from interlocking.prove import Verdict
from interlocking.terms import Command, SafetyProperty
from interlocking.wording import Text, sentence, tr

_PROPERTIES = {
    SafetyProperty.NO_CONFLICT: Text(
        "no signals clear against each other, against a train let in, or with no block consent"
    ),
    SafetyProperty.ROUTE_SECURED: Text("a clear signal has its route detected, held and free"),
    SafetyProperty.POINTS_STILL: Text("points never move under a vehicle or ahead of a train"),
    SafetyProperty.ASPECTS_AGREE: Text("no aspect promises more than the next signal allows"),
    SafetyProperty.USABLE: Text(
        "every route can be set and released, and compatible ones together"
    ),
}


def verdict_json(verdict: Verdict) -> Json:
    return {
        "verdict": verdict.verdict,
        "properties": [{"name": name, "holds": holds} for name, holds in verdict.holds.items()],
        "counterexample": verdict.counterexample and list(map(str, verdict.counterexample)),
        "notes": list(map(str, verdict.notes)),
        "cure": verdict.cure and str(verdict.cure),
        "signal": verdict.signal,
    }


def verdict_title(verdict: Verdict) -> str:
    return {"proved": tr("Proved safe"), "unsafe": tr("Unsafe")}.get(
        verdict.verdict, tr("Not proved")
    )


def verdict_words(verdict: Verdict, word_step: Callable[[Command], object] = str) -> str:
    answers = {True: tr("holds"), False: tr("FAILS"), None: tr("not decided")}
    lines = [
        f"{sentence(_PROPERTIES[name])[:-1]}: {answers[holds]}"
        for name, holds in verdict.holds.items()
    ]
    if verdict.notes:
        lines += ["", *map(sentence, verdict.notes)]
    if verdict.cure:
        lines += ["", tr("The likely cure: {cure}.", cure=verdict.cure)]
    if verdict.counterexample:
        lines += [
            "",
            tr("From rest:"),
            *(f"    {word_step(step)}" for step in verdict.counterexample),
        ]
    return "\n".join(lines)
