"""Proves a station safe, or finds a script that shows it is not. docs/proof.md says how."""

from collections.abc import Iterable
from typing import NamedTuple

from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.station import Station
from interlocking.events import Event
from interlocking.parameters import SECOND
from interlocking.proof import properties
from interlocking.proof.bench import Bench
from interlocking.proof.counterexample import find_script
from interlocking.proof.induction import Induction, Progress
from interlocking.proof.properties import Hazard
from interlocking.proof.solver import UndecidedError
from interlocking.proof.usable import shortcomings
from interlocking.railway import Railway
from interlocking.wording import Text

PATIENCE = 60  # seconds for any one question to the solver
MOST_SEARCHES = 12  # for each property


class Verdict(NamedTuple):
    verdict: str  # proved, unsafe or unknown
    holds: dict[str, bool | None]  # for each property; None if it was not decided
    counterexample: list[str] | None = None
    notes: tuple[Text, ...] = ()


def prove(
    station: Station, progress: Progress = lambda _: None, patience: float = PATIENCE
) -> Verdict:
    frame = Frame(station)
    bench = Bench(frame)
    holds: dict[str, bool | None] = dict.fromkeys(properties.NAMES)
    try:
        feared = Induction(frame, patience, lambda it: progress(0.6 * it)).hazards_not_excluded()
        notes = list(shortcomings(bench, lambda it: progress(0.6 + 0.3 * it)))
        holds[properties.USABLE] = not notes
        scripts = []
        for name in properties.NAMES[:-1]:
            hazards = [it for it in feared if it.property == name]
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
        return Verdict("unsafe", holds, script, (hazard.text,))
    return Verdict("proved" if all(holds.values()) else "unknown", holds, None, tuple(notes))


def _first_that_replays(
    bench: Bench, hazards: list[Hazard], progress: Progress
) -> tuple[Hazard, list[str]] | None:
    for hazard in hazards[:MOST_SEARCHES]:
        script = find_script(bench, hazard, progress)
        if script and hazard.property in _violations(bench.station, script):
            return hazard, script
    return None


def _violations(station: Station, script: Iterable[str]) -> set[str]:
    """A script counts only once the whole railway, clock and all, has come to grief on it."""
    railway, events = Railway(station), list[Event]()
    railway.listeners.append(events.append)
    for verb, name, *rest in map(str.split, script):
        match verb:
            case "lever":
                railway.move_lever(name, *rest)
            case "wait":
                railway.advance_to(railway.now + int(name) * SECOND)
            case "occupy":
                railway.traffic.place_vehicle(name)
            case "vacate":
                railway.traffic.remove_vehicle(name)
        railway.settle()
    return {event.id for event in events if event.kind == "violation"}
