"""Scenarios that nobody designed: a few trains close together, and any fault at any moment."""

import random
import tomllib

import tomlkit

from app.training.catalogue import shipped_scenarios, station_of
from app.training.scenario import Scenario, scenario_from_text
from app.training.times import HOUR, timetable_face
from interlocking.model import frame_of
from interlocking.parameters import MINUTE
from interlocking.terms import LOOK_ALIKES, Fault, FaultKind, StartFault
from tools.shipped import STATIONS, as_aceli, shipped


def _through_trains(station: str) -> list[dict[str, object]]:
    files = (path for name, path in shipped_scenarios().items() if station_of(name) == station)
    trains = (
        it for path in files for it in tomllib.loads(path.read_text("utf-8")).get("trains", ())
    )
    return [it for it in trains if {"from", "to"} <= set(it) and "leaves" not in it]


def random_shift(seed: int, intermittent: float = 0.25, aceli: bool = False) -> Scenario:
    """At a station with an ACE; or at any station, rebuilt as an ACELI."""
    names = [it for it in STATIONS if aceli or not shipped(it).station.has_aceli]
    chance = random.Random(seed)
    station, trains, time = names[seed % len(names)], [], 7 * HOUR + 6 * MINUTE
    for number in range(1, chance.randint(2, 4) + 1):
        train, time = (
            chance.choice(_through_trains(station)),
            time + chance.choice((0, 2, 8)) * MINUTE,
        )
        times = (
            {"passes": time}
            if "passes" in train
            else {"arrival": time, "departure": time + 3 * MINUTE}
        )
        trains.append(
            train | {"number": number} | {k: timetable_face(it) for k, it in times.items()}
        )
    of_trains = Fault(FaultKind.TAIL, "1"), Fault(FaultKind.STALL, "1")
    built = (as_aceli if aceli else shipped)(station).station
    faults = [*frame_of(built).possible_faults, *of_trains]
    kind = chance.choice(sorted({it.kind for it in faults}))
    fault = chance.choice([it for it in faults if it.kind == kind])
    command = StartFault(fault, kind not in LOOK_ALIKES and chance.random() < intermittent)
    onsets: list[dict[str, object]] = [
        {"when": "1 approaches", "after": chance.randint(0, 120)},
        {"when": "1 arrives"},
    ]
    onset = chance.choice(
        [{}, *onsets] if kind != FaultKind.WAGONS else [{}]
    )  # they cannot drop from the sky
    heading = {"format": 1, "station": station, "title": "Random", "start": "7:00", "end": "9:00"}
    more = {"block": chance.choice(("manual", "assistant")), "trains": trains}
    events = [{"do": str(command)} | onset]
    return scenario_from_text(
        tomlkit.dumps(heading | more | {"events": events}), "scenario.toml", built
    )
