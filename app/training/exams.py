"""Makes a fresh exam from a seed. Only one that the built-in Dirigente has passed is handed out."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

import tomlkit

from app.training.demonstration import worked
from app.training.scenario import Scenario, scenario_from_text
from app.training.shift import Shift
from app.training.times import HOUR, clock_face
from interlocking.model import CrossingGroup, Frame, Route, Station
from interlocking.parameters import MINUTE
from interlocking.terms import FAULT_KINDS, ElementId, EndId, Fault, FaultKind, Lie, StartFault

LEVELS = (1, 2, 3)
LEAST_SCORE = 95
MOST_DRAFTS = 20
HEADWAY = 16 * MINUTE  # room to deal with one fault before the next train
REPAIR_MINUTES = 10
_ROUTINE = ("maintainer", "silence", "pointsman look")  # these follow any fault, in the way or not
Item = TypeVar("Item")


class NoExamError(Exception):
    """No draft could be passed at this station."""


class Journey(NamedTuple):
    origin: EndId
    way_in: list[Route]
    way_out: list[Route]


class Exam(NamedTuple):
    text: str
    drafts: int  # including the one handed out


class _Dice:
    """Only `random()` is used: Python keeps its sequence the same from version to version."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed).random

    def pick(self, items: Sequence[Item]) -> Item:
        return items[int(self._random() * len(items))]


def make_exam(practice: Scenario, seed: int, level: int) -> Exam:
    journeys = list(journeys_through(practice.station))
    for draft in range(1, MOST_DRAFTS + 1) if journeys else ():
        dice = _Dice(f"{practice.station.name} {seed} {level} {draft}")
        text = _draft(practice, journeys, dice, seed, level)
        if _is_fair(scenario_from_text(text, "exam", practice.station), level):
            return Exam(text, draft)
    raise NoExamError


def _is_fair(scenario: Scenario, level: int) -> bool:
    shift = worked(scenario)
    mark = shift.finish().mark
    is_clean = all(finding.severity == "minor" for finding in mark.findings)
    return (
        is_clean and mark.score >= LEAST_SCORE and len(faults_in_the_way(scenario, shift)) >= level
    )


def faults_in_the_way(scenario: Scenario, with_all: Shift) -> list[str]:
    """Those without which some train would have run otherwise, or needed less done for it."""

    def course(shift: Shift) -> list[object]:
        trains = [it for it in shift.events.as_events() if it.kind in ("passed", "train")]
        return [
            *trains,
            *(it.command for it in shift.journal if not str(it.command).startswith(_ROUTINE)),
        ]

    faults = [cue for cue in scenario.cues if isinstance(cue.command, StartFault)]
    others = {
        str(cue.command): tuple(it for it in scenario.cues if it is not cue) for cue in faults
    }
    return [
        line
        for line, cues in others.items()
        if course(worked(replace(scenario, cues=cues))) != course(with_all)
    ]


def journeys_through(station: Station) -> Iterator[Journey]:
    """Each way through the station, without reversing, that calls at a track."""
    for origin, home in station.home_from.items():
        for number in station.track_numbers:
            way_in = station.way_to_track(home, number)
            start = way_in[-1].exit_signal if way_in else None
            for end in station.plan.track.ends:
                way_out = start and station.way_to_line(start, end)
                if way_in and way_out:
                    yield Journey(origin, way_in, way_out)


def _draft(practice: Scenario, journeys: list[Journey], dice: _Dice, seed: int, level: int) -> str:
    station, frame = practice.station, Frame(practice.station)
    start = dice.pick(range(6, 19)) * HOUR
    trains, events, used = [], [], set[Fault]()
    lies: dict[ElementId, Lie] = dict.fromkeys(station.plan.track.points, "N")
    for index in range(level + 1):
        journey = dice.pick(journeys)
        route, time = journey.way_in[-1], start + 7 * MINUTE + index * HEADWAY
        has_platform = any(way.element.platform for way in route.standing_path)
        is_goods = not has_platform or dice.pick((True, False, False))
        number = str((7300 if is_goods else 2800) + 20 * index + dice.pick(range(20)))
        trains.append(
            {
                "number": number,
                "category": "merci" if is_goods else "accelerato",
                "from": journey.origin,
                "to": journey.way_out[-1].exit,
                "track": route.track_number,
                "arrival": clock_face(time, seconds=False),
                "departure": clock_face(time + 2 * MINUTE, seconds=False),
                "length": min(180 if is_goods else 100, round(route.path[-1].element.length * 0.7)),
            }
        )
        if index:  # the first train runs without trouble, so that the candidate can settle
            choices = [it for it in _faults_for(frame, journey, number, lies) if it not in used]
            kind = dice.pick(_weighted(choices))
            used.add(fault := dice.pick([it for it in choices if it.kind == kind]))
            events.append({"do": f"fault {fault}", **_onset(fault, number, time)})
        for each in (*journey.way_in, *journey.way_out):
            lies |= {
                it: lie for name, lie in each.lies.items() for it in station.plan.coupled[name]
            }
    heading = {
        "format": 1,
        "station": practice.station_name,
        "kind": "exam",
        "title": {"en": f"Exam {seed}, level {level}", "it": f"Esame {seed}, livello {level}"},
        "briefing": {
            "en": "Work every train to its timetable. Deal with any trouble, and report it.",
            "it": "Fai circolare i treni in orario. Affronta ogni anormalità, e segnalala.",
        },
        "start": clock_face(start, seconds=False),
        "end": clock_face(start + 12 * MINUTE + (level + 1) * HEADWAY, seconds=False),
        "block": "manual" if level > 1 else "assistant",
        "repair_minutes": REPAIR_MINUTES,
    }
    return tomlkit.dumps(heading | {"trains": trains, "events": events})


def _weighted(faults: list[Fault]) -> list[str]:
    """The kinds to draw from. What few stations have comes up more often where it can."""
    kinds = dict.fromkeys(fault.kind for fault in faults)
    is_rare = {it: FAULT_KINDS[it].befalls in ("crossing", "bi", "barrier") for it in kinds}
    return [kind for kind in kinds for _ in range(4 if is_rare[kind] or kind == "flasher" else 1)]


def _onset(fault: Fault, train: str, arrival: int) -> dict[str, str]:
    """Late enough that the maintainer cannot have been before the train comes."""
    if fault.kind in ("block", "tail", "stall") or FAULT_KINDS[fault.kind].befalls == "crossing":
        return {"at": clock_face(arrival - 7 * MINUTE, seconds=False)}
    return {"when": f"{train} approaches"}


def _faults_for(
    frame: Frame, journey: Journey, train: str, lies: dict[ElementId, Lie]
) -> Iterator[Fault]:
    """Faults that this train will meet."""
    station, arrival, departure = frame.station, journey.way_in[0], journey.way_out[0]
    release = station.releases[arrival]
    entry = arrival.circuits[: arrival.standing_from]
    yield from (
        Fault(kind, it)
        for kind in (FaultKind.CIRCUIT, FaultKind.WAGONS, FaultKind.PANEL_LAMP)
        for it in entry
    )
    yield from (
        Fault(FaultKind.CIRCUIT_STICKS, it)
        for it in entry[: release.signal + 1]
        if not release.on_occupation
    )
    yield Fault(FaultKind.CIRCUIT, departure.circuits[0])
    for name, lie in arrival.points.items():
        yield Fault(FaultKind.DETECTION, name)
        yield from (
            Fault(kind, name)
            for kind in (FaultKind.MOTOR, FaultKind.OBSTRUCTION)
            if lies[name] != lie
        )
    yield from (
        Fault(kind, it)
        for kind in (FaultKind.BARRIER, FaultKind.BARRIER_DETECTION)
        for it in (*arrival.barriers, *departure.barriers)
    )
    for route in (arrival, departure):
        head = next(it for it in station.heads[route.entry.id] if route in it.routes)
        if route is arrival or route.speed:
            yield Fault(FaultKind.LAMP, route.entry.id, head.top_lamp)
        yield Fault(FaultKind.RELEASE, station.levers.signal_side[route].lever)
    for signal, mast in frame.masts.items():
        if (
            any(it.route is arrival and it.code == "GVx" for it in mast.aspects)
            and mast.signal.kind == "distant"
        ):
            yield Fault(FaultKind.FLASHER, signal)
    yield from (
        Fault(kind, arrival.circuits[at])
        for kind in (FaultKind.BI_DROP, FaultKind.BI_PICKUP)
        for at in release.bi
    )
    yield from (Fault(kind, journey.origin) for kind in (FaultKind.BLOCK, FaultKind.BLOCK_RELEASE))
    yield Fault(FaultKind.SUPPLY)
    yield Fault(FaultKind.TAIL, train)
    if arrival.points:
        yield Fault(FaultKind.STALL, train)
    for passage in station.plan.track.plain_track_behind(arrival.entry.port):
        for group in station.plan.crossing_groups_on.get(passage.element, ()):
            yield from _crossing_faults(group, passage.entry)


def _crossing_faults(group: CrossingGroup, side: str) -> Iterator[Fault]:
    yield from (Fault(kind, group.signal(side)) for kind in (FaultKind.PEDAL, FaultKind.RAIL_LAMP))
    for name in group.crossings:
        yield Fault(FaultKind.ROAD_FLASHER, name)
        yield Fault(FaultKind.ROAD_LAMP, name, "left")
