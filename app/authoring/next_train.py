"""A train that fits a scenario as it stands, for the instructor to alter."""

from collections import Counter
from contextlib import suppress
from itertools import count

from app.authoring.draft import Draft
from app.training.exams.journeys import Journey, usual_journeys
from app.training.times import HOUR, parse_time, timetable_face
from interlocking.inputs import BadValueError
from interlocking.model import Station
from interlocking.parameters import MINUTE

APART = 7 * MINUTE
STOP = 2 * MINUTE
TURN_ROUND = 4 * MINUTE


def next_train(draft: Draft, station: Station | None) -> dict[str, object]:
    trains = draft.get("trains", default=[])
    taken = {str(it.get("number")) for it in trains}
    number = next(it for it in map(str, count(2841)) if it not in taken)
    time = 8 * HOUR
    for before in (draft.get("start"), *(it.get("arrival", it.get("passes")) for it in trains)):
        with suppress(BadValueError):
            time = parse_time(before) + APART
    entry: dict[str, object] = {"number": number}
    journeys = usual_journeys(station) if station else []
    used = Counter((it.get("from"), it.get("to")) for it in trains)
    last_origin = trains[-1].get("from") if trains else None

    def staleness(journey: Journey) -> tuple[bool, int]:
        return journey.origin == last_origin, used[journey.origin, journey.destination]

    if journey := min(journeys, key=staleness, default=None):
        return entry | journey.as_written(
            time, time + (TURN_ROUND if journey.kind == "turns" else STOP)
        )
    return entry | {"arrival": timetable_face(time), "departure": timetable_face(time + STOP)}
