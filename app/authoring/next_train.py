"""A train that fits a scenario as it stands, for the instructor to alter."""

from contextlib import suppress
from itertools import count

from app.authoring.draft import Draft
from app.training.exams.journeys import journeys_through
from app.training.times import HOUR, parse_time, timetable_face
from interlocking.inputs import BadValueError
from interlocking.model import Station
from interlocking.parameters import MINUTE

APART = 7 * MINUTE
STOP = 2 * MINUTE


def next_train(draft: Draft, station: Station | None) -> dict[str, object]:
    trains = draft.get("trains", default=[])
    taken = {str(it.get("number")) for it in trains}
    number = next(it for it in map(str, count(2841)) if it not in taken)
    time = 8 * HOUR
    for before in (draft.get("start"), *(it.get("arrival", it.get("passes")) for it in trains)):
        with suppress(BadValueError):
            time = parse_time(before) + APART
    entry: dict[str, object] = {"number": number}
    journeys = list(journeys_through(station)) if station else []
    last_origin = trains[-1].get("from") if trains else None
    if it := min(journeys, key=lambda journey: journey.origin == last_origin, default=None):
        entry |= {"from": it.origin, "to": it.way_out[-1].exit, "track": it.way_in[-1].track_number}
    return entry | {"arrival": timetable_face(time), "departure": timetable_face(time + STOP)}
