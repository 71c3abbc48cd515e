"""Drafts papers: trains, a fault for each turn of traffic, and the file that holds them."""

from collections.abc import Iterator

import tomlkit

from app.training.exams.dice import Dice
from app.training.exams.levels import LEVELS, Level, Traffic
from app.training.exams.traffic import LATE_BY, Booking, Timetabler, Turn
from app.training.exams.troubles import Trouble, unavoidable
from app.training.scenario import Scenario
from app.training.times import HOUR, clock_face
from interlocking.model import Frame, frame_of
from interlocking.parameters import MINUTE
from interlocking.terms import FaultKind

MOST_DRAFTS = 40
DRAFTS_AIMED_TRUE = 6
_LEANS = (1, 2, -2)  # acts
MOST_DRAWS = 20  # of the faults for one draft
FIRST_TRAIN = 7 * MINUTE
BETWEEN_TURNS = 26 * MINUTE  # so that a fault which was reported is mended before the next
AFTER_SETTLING = 12 * MINUTE
BEFOREHAND = 9 * MINUTE  # before the train is due, and so before it is offered
AFTER_THE_LAST = 15 * MINUTE
REPAIR_MINUTES = 24  # whoever only waits for it loses more than twenty
# Each calls for a check on the ground, and then for a key or an M.40. Every paper has one.
_SEARCHING = (
    FaultKind.CIRCUIT,
    FaultKind.DETECTION,
    FaultKind.BARRIER,
    FaultKind.BARRIER_DETECTION,
)
Table = dict[str, object]


def drafts(practice: Scenario, seed: int, level: int) -> Iterator[str]:
    """Unvetted papers, always the same for a station, a seed and a level."""
    station, frame = practice.station, frame_of(practice.station)
    for draft in range(1, MOST_DRAFTS + 1):
        dice = Dice(f"{station.name} {seed} {level} {draft}")
        timetabler = Timetabler(station, dice, LEVELS[level].is_varied)
        if not timetabler.has_journeys:
            return
        turns = _turns(timetabler, LEVELS[level], dice)
        troubles = _troubles(frame, timetabler, turns, _aim(LEVELS[level], draft), dice)
        start = dice.pick(range(6, 19)) * HOUR
        yield tomlkit.dumps(_heading(practice, seed, level) | working_of(turns, troubles, start))


def _aim(level: Level, draft: int) -> Level:
    """The guess at a difficulty may be off at this station, so late drafts aim beside it."""
    lean = _LEANS[draft % len(_LEANS)] if draft > DRAFTS_AIMED_TRUE else 0
    band = level.difficulty
    return level._replace(difficulty=range(band.start + lean, band.stop + lean))


def _turns(timetabler: Timetabler, level: Level, dice: Dice) -> list[Turn]:
    time, turns = FIRST_TRAIN, []
    order = (*level.settling, *dice.shuffled(level.troubled))
    for index, traffic in enumerate(order):
        if traffic is Traffic.LATE_TRAIN:
            time = max(time, LATE_BY)  # so that news of it can come first
        is_first, is_last = index == 0 and bool(level.settling), index == len(order) - 1
        turns.append(turn := timetabler.book(traffic, time, is_first, is_last))
        gap = AFTER_SETTLING if index < len(level.settling) else BETWEEN_TURNS
        time = max(it.departure + it.late_by for it in turn.trains) + gap
    return turns


def _troubles(
    frame: Frame, timetabler: Timetabler, turns: list[Turn], level: Level, dice: Dice
) -> list[Trouble]:
    """One for each turn. Trains whose crossing may be moved cannot be counted on to meet."""
    together = [it.trains[-1:] if it.may_be_moved else it.trains for it in turns]
    choices = {
        index: unavoidable(frame, {it.number: timetabler.alternatives(it.journey) for it in trains})
        for index, trains in enumerate(together)
        if index >= len(level.settling)
    }
    for _ in range(MOST_DRAWS):
        troubles = _draw_for_each(choices, dice)
        acts = sum(it.usual_acts(len(together[index])) for index, it in troubles.items())
        if level.difficulty[0] < acts <= level.difficulty[-1]:
            break
    return [troubles[index] for index in sorted(troubles)]


def _draw_for_each(choices: dict[int, list[Trouble]], dice: Dice) -> dict[int, Trouble]:
    troubles: dict[int, Trouble] = {}
    for index in dice.shuffled(list(choices)):
        if trouble := _draw(choices[index], list(troubles.values()), dice):
            troubles[index] = trouble
    return troubles


def _draw(choices: list[Trouble], drawn: list[Trouble], dice: Dice) -> Trouble | None:
    """The kind is drawn first, so that one with many places comes no more often than another."""
    taken = {it.fault.place for it in drawn}
    choices = [it for it in choices if it.fault.place not in taken]
    kinds = [
        kind
        for kind in dict.fromkeys(it.fault.kind for it in choices)
        if all(kind is not it.fault.kind for it in drawn) and (drawn or kind in _SEARCHING)
    ]
    if FaultKind.WAGONS in kinds:
        kinds.append(FaultKind.WAGONS)  # so that a dark circuit is often really occupied
    if not kinds:
        return None
    kind = dice.pick(kinds)
    return dice.pick([it for it in choices if it.fault.kind is kind])


def _heading(practice: Scenario, seed: int, level: int) -> Table:
    return {
        "format": 1,
        "station": practice.station_name,
        "kind": "exam",
        "title": {"en": f"Exam {seed}, level {level}", "it": f"Esame {seed}, livello {level}"},
        "briefing": {
            "en": "Work every train to its timetable. Deal with any trouble, and report it.",
            "it": "Fai circolare i treni in orario. Affronta ogni anormalità, e segnalala.",
        },
        "block": "assistant" if LEVELS[level].has_assistant else "manual",
        "repair_minutes": REPAIR_MINUTES,
    }


def working_of(turns: list[Turn], troubles: list[Trouble], start: int) -> Table:
    trains = sorted((it for turn in turns for it in turn.trains), key=lambda it: it.arrival)
    end = max(it.departure + it.late_by for it in trains) + AFTER_THE_LAST
    meetings = [_meeting(it) for it in turns if it.is_a_meeting]
    return {
        "start": clock_face(start, seconds=False),
        "end": clock_face(start + end, seconds=False),
        "trains": [_train(it, start) for it in trains],
        **({"meetings": meetings} if meetings else {}),
        "events": list(_events(trains, troubles, start)),
    }


def _meeting(turn: Turn) -> Table:
    """One whose fault needs both trains here cannot be moved."""
    lines = list(dict.fromkeys(it.journey.destination for it in turn.trains))
    table: Table = {"trains": [it.number for it in turn.trains]}
    return table if turn.may_be_moved else table | {"no_room_at": lines}


def _train(booking: Booking, start: int) -> Table:
    times = (start + booking.arrival, start + booking.departure)
    heading: Table = {"number": booking.number, "category": booking.category}
    return heading | booking.journey.as_written(*times) | {"length": booking.length}


def _events(trains: list[Booking], troubles: list[Trouble], start: int) -> Iterator[Table]:
    def before(time: int) -> str:
        return clock_face(start + max(time - BEFOREHAND, 0), seconds=False)

    for train in trains:
        if minutes := train.late_by // MINUTE:
            yield {"do": f"delay {train.number} {minutes}", "at": before(train.arrival - MINUTE)}
    for fault, number, onset in troubles:
        due = next(it.arrival + it.late_by for it in trains if it.number == number)
        when = {"at": before(due)} if onset == "beforehand" else {"when": f"{number} {onset}"}
        yield {"do": f"fault {fault}", **when}
