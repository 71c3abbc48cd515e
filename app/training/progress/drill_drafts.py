"""Drafts short drills that are likely to call for one ability. Vetting shows whether they do."""

from collections.abc import Iterator
from typing import NamedTuple

import tomlkit

from app.training.exams.dice import Dice
from app.training.exams.journeys import Journey
from app.training.exams.levels import Traffic
from app.training.exams.paper import FIRST_TRAIN, REPAIR_MINUTES, Table, working_of
from app.training.exams.traffic import LATE_BY, Timetabler, Turn
from app.training.exams.troubles import Trouble, unavoidable
from app.training.progress.abilities import ABILITIES, ABILITY_FOR_FAULT, Ability
from app.training.scenario import Scenario
from app.training.times import HOUR
from interlocking.model import Station, frame_of
from interlocking.parameters import MINUTE
from interlocking.terms import SHORTEST_TRAIN, ElementId, Fault, FaultKind
from interlocking.wording import Bilingual, Text

POWER_BACK_IN = 4  # minutes: nothing can be done meanwhile
TIME_TO_SHUNT = 14 * MINUTE


class Recipe(NamedTuple):
    """One turn of traffic, with one fault of these kinds or with none."""

    faults: tuple[FaultKind, ...] = ()
    traffic: Traffic = Traffic.ONE_TRAIN
    has_assistant: bool = True
    leaves_wagons: bool = False


def _faults_for(ability: Ability) -> tuple[FaultKind, ...]:
    return tuple(kind for kind, it in ABILITY_FOR_FAULT.items() if it is ability)


_HOLD_A_SIGNAL = (FaultKind.CIRCUIT, FaultKind.DETECTION, FaultKind.LAMP)
_RECIPES = {
    Ability.TWO_TRAINS: Recipe(traffic=Traffic.MEETING),
    Ability.BLOCK: Recipe(has_assistant=False),
    Ability.SHUNTING: Recipe(leaves_wagons=True),
    Ability.FAILED_BLOCK: Recipe(_faults_for(Ability.FAILED_BLOCK), has_assistant=False),
    Ability.KEY_TB: Recipe((FaultKind.CIRCUIT,)),
    Ability.KEY_TF: Recipe((FaultKind.DETECTION, *_faults_for(Ability.FAILED_BARRIERS))),
    Ability.KEY_TL: Recipe((FaultKind.RELEASE, FaultKind.CIRCUIT_STICKS, FaultKind.CIRCUIT)),
    Ability.KEY_TZ: Recipe(_HOLD_A_SIGNAL),
    Ability.KEY_BI: Recipe((FaultKind.BI_DROP, FaultKind.BI_PICKUP, FaultKind.CIRCUIT)),
    Ability.KEY_TLA: Recipe((FaultKind.BLOCK_RELEASE,), has_assistant=False),
    Ability.M40: Recipe(_HOLD_A_SIGNAL),
    Ability.TELEPHONE_BLOCK: Recipe((FaultKind.BLOCK,), has_assistant=False),
    Ability.BOOKS: Recipe((*_HOLD_A_SIGNAL, FaultKind.RELEASE)),
    Ability.OTHER_TRACK: Recipe(traffic=Traffic.LATE_TRAIN),
    Ability.MOVED_CROSSING: Recipe(traffic=Traffic.LATE_TRAIN),
    Ability.DELAYS: Recipe(traffic=Traffic.LATE_TRAIN),
}


def draft(practice: Scenario, ability: Ability, dice: Dice) -> str | None:
    """The text of a scenario file. None if this station, or this throw, gives no such drill."""
    station, recipe = practice.station, _RECIPES.get(ability, Recipe(_faults_for(ability)))
    timetabler = Timetabler(station, dice)
    if not timetabler.has_journeys:
        return None
    is_late = recipe.traffic is Traffic.LATE_TRAIN
    turn = timetabler.book(recipe.traffic, LATE_BY if is_late else FIRST_TRAIN)
    troubles = [it for it in _troubles(station, timetabler, turn) if it.fault.kind in recipe.faults]
    sidings = _sidings_behind(station, turn.trains[0].journey) if recipe.leaves_wagons else []
    if (recipe.faults and not troubles) or (recipe.leaves_wagons and not sidings):
        return None
    if troubles:
        kind = dice.pick(list(dict.fromkeys(it.fault.kind for it in troubles)))
        troubles = [dice.pick([it for it in troubles if it.fault.kind is kind])]
    if recipe.leaves_wagons:
        train = turn.trains[0]
        turn = Turn([train._replace(category="merci", departure=train.arrival + TIME_TO_SHUNT)])
    working = working_of([turn], troubles, dice.pick(range(6, 21)) * HOUR)
    document = tomlkit.item(_heading(practice, ability, recipe) | working)
    if recipe.leaves_wagons:
        metres = max(turn.trains[0].length // 3, SHORTEST_TRAIN)
        document["trains"][0].update(leaves=metres, siding=dice.pick(sidings))
    return tomlkit.dumps(document)


def _troubles(station: Station, timetabler: Timetabler, turn: Turn) -> Iterator[Trouble]:
    train = turn.trains[-1]
    choices = {train.number: timetabler.alternatives(train.journey)}
    yield from unavoidable(frame_of(station), choices)
    yield Trouble(Fault(FaultKind.SUPPLY), train.number, "approaches")
    # With one train, only the points that its booked way wants reversed must be thrown.
    for route in train.journey.routes:
        for points, lie in route.points.items():
            if lie == "R":
                yield Trouble(Fault(FaultKind.MOTOR, points), train.number, "beforehand")
                yield Trouble(Fault(FaultKind.OBSTRUCTION, points), train.number, "beforehand")


def _sidings_behind(station: Station, journey: Journey) -> list[ElementId]:
    """Those into which its train can set back, after one move forward."""
    shunts = [it for it in station.routes.values() if not it.is_for_trains]
    starts = [it.entry.passage for it in journey.way_out[:1]]
    return [
        back.path[-1].element.id
        for forward in shunts
        if forward.entry.passage in starts
        for back in shunts
        if back.entry.passage.element is forward.path[-1].element
        and back.path[-1].element.use == "siding"
    ]


def _heading(practice: Scenario, ability: Ability, recipe: Recipe) -> Table:
    words = ABILITIES[ability]
    briefing = Text("Work every train to its timetable. {advice}", advice=words.advice)
    return {
        "format": 1,
        "station": practice.station_name,
        "kind": "drill",
        "title": Bilingual.of(Text("Drill: {subject}", subject=words.name))._asdict(),
        "briefing": Bilingual.of(briefing)._asdict(),
        "block": "assistant" if recipe.has_assistant else "manual",
        "repair_minutes": POWER_BACK_IN if FaultKind.SUPPLY in recipe.faults else REPAIR_MINUTES,
    }
