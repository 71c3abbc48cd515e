"""Proves a station safe, or finds a script that shows it is not. docs/proof.md says how."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.build import frame_of
from interlocking.interpreter import carry_out
from interlocking.proof.bench import Bench
from interlocking.proof.counterexample import find_script
from interlocking.proof.cures import likely_cure
from interlocking.proof.hazard import Hazard
from interlocking.proof.induction import Induction, Progress
from interlocking.proof.lemmas import guess_lemmas
from interlocking.proof.solver import UndecidedError
from interlocking.proof.usable import shortcomings
from interlocking.railway import Railway
from interlocking.vocabulary.commands import Command
from interlocking.vocabulary.events import Happening, HazardArose, SafetyProperty
from interlocking.vocabulary.ids import SignalId
from interlocking.wording import Text

PATIENCE = 60  # seconds for any one question to the solver
MOST_SEARCHES = 12  # for each property


class Verdict(NamedTuple):
    """What the prover found."""

    verdict: Literal["proved", "unsafe", "unknown"]
    holds: dict[SafetyProperty, bool | None]  # for each property; None if it was not decided
    counterexample: list[Command] | None = None
    notes: tuple[Text, ...] = ()
    cure: Text | None = None  # if it is unsafe
    signal: SignalId | None = None  # near which the hazard lies


def prove(
    station: Station, progress: Progress = lambda _: None, patience: float = PATIENCE
) -> Verdict:
    bench = Bench(frame_of(station))
    guesses = guess_lemmas(station, bench.movements.paths)
    holds: dict[SafetyProperty, bool | None] = dict.fromkeys(SafetyProperty)
    try:
        induction = Induction(bench.movements, guesses, patience, lambda done: progress(0.6 * done))
        feared = induction.hazards_not_excluded()
        notes = list(shortcomings(bench, lambda done: progress(0.6 + 0.3 * done)))
        holds[SafetyProperty.USABLE] = not notes
        scripts = []
        for name in list(SafetyProperty)[:-1]:
            hazards = [hazard for hazard in feared if hazard.property == name]
            found = _first_that_replays(bench, hazards, lambda _: progress(0.95))
            holds[name] = False if found else None if hazards else True
            if found:
                scripts.append(found)
            elif hazards:
                notes.append(Text("neither ruled out nor shown: {hazard}", hazard=hazards[0].text))
    except UndecidedError:
        return Verdict("unknown", holds, notes=(Text("the proof was stopped, or ran out of time"),))
    if scripts:
        hazard, script = min(scripts, key=lambda found: len(found[1]))
        signal = hazard.paths[0].signal.id if hazard.paths else None
        return Verdict(
            "unsafe", holds, script, (hazard.text,), likely_cure(station, hazard), signal
        )
    notes += _waivers(station)
    return Verdict("proved" if all(holds.values()) else "unknown", holds, None, tuple(notes))


def _waivers(station: Station) -> Iterator[Text]:
    """The proof takes the author's word for these."""
    for route in station.routes.values():
        if waived := [points for points, lie in route.flank_rulings.items() if lie is None]:
            yield Text(
                "the file does without points {points} on the flank of route {route}",
                points=waived,
                route=route.id,
            )


def _first_that_replays(
    bench: Bench, hazards: list[Hazard], progress: Progress
) -> tuple[Hazard, list[Command]] | None:
    for hazard in hazards[:MOST_SEARCHES]:
        script = find_script(bench, hazard, progress)
        if script and hazard.property in _violations(bench.station, script):
            return hazard, script
    return None


def _violations(station: Station, script: Iterable[Command]) -> set[SafetyProperty]:
    """A script counts only once the whole railway, clock and all, has come to grief on it."""
    railway, happenings = Railway(station), list[Happening]()
    railway.observers.append(happenings.append)
    for command in script:
        carry_out(railway, command)
        railway.settle()
    return {event.broken for event in happenings if isinstance(event, HazardArose)}
