"""Makes one train of trips that follow one another, or that run coupled together."""

from collections.abc import Iterator, Mapping

from app.timetables.gtfs.visits import Leg, Visit
from interlocking.grouping import grouped
from interlocking.wording import Text

# In seconds. After a longer wait the vehicles have probably been put away in between.
LONGEST_LAYOVER = 2 * 3600
_DAY = 24 * 3600


def join_successive(visits: list[Visit], links: Mapping[int, list[int]]) -> list[Visit]:
    """By `links`, from a trip to those that its vehicles go on as; or else by their block."""
    in_order = sorted(visits, key=lambda it: (it.time, not it.way_in))
    beginning = {it.trip: it for it in in_order if not it.way_in}
    pairs = [
        (it, beginning[trip])
        for it in in_order
        if not it.way_out
        for trip in links.get(it.trip, ())
        if trip in beginning
    ]
    linked = {trip for trips in links.values() for trip in trips}
    pairs += [
        (a, b) for a, b in _in_blocks(in_order) if a.trip not in links and b.trip not in linked
    ]
    taken: set[int] = set()
    for first, second in pairs:
        assert second.way_out
        wait = (second.time - first.time) % _DAY  # a link may lead into the next service day
        if wait > LONGEST_LAYOVER and first.number != second.number:
            first.remarks.append(Text("its vehicles leave later as {train}", train=second.number))
        elif first.way_out:
            second.remarks.append(_parts_from(first))
        elif id(second) in taken:
            first.remarks.append(_is_coupled_to(second))
        else:
            first.way_out = second.way_out._replace(time_here=first.time + wait)
            first.track = first.track or second.track
            first.remarks += second.remarks
            taken.add(id(second))
            if first.number != second.number:
                first.remarks.append(Text("it goes on as train {train}", train=second.number))
    return [it for it in in_order if id(it) not in taken]


def _in_blocks(in_order: list[Visit]) -> Iterator[tuple[Visit, Visit]]:
    for visits in grouped((it.block, it) for it in in_order if it.block).values():
        waiting = None
        for visit in visits:
            if waiting and not visit.way_in:
                yield waiting, visit
            waiting = None if visit.way_out else visit


def join_portions(visits: list[Visit]) -> list[Visit]:
    """Trips that run from one stop to the next at the very same times are one train there."""
    comes: dict[Leg | None, list[Visit]] = {}
    goes: dict[Leg | None, list[Visit]] = {}
    kept = []
    for visit in sorted(visits, key=lambda it: not (it.way_in and it.way_out)):
        came_with = _companion(visit, comes.get(visit.way_in, [])) if visit.way_in else None
        goes_with = _companion(visit, goes.get(visit.way_out, [])) if visit.way_out else None
        main = came_with or goes_with
        if main and (came_with or not visit.way_in) and (goes_with or not visit.way_out):
            cause = Text("it runs joined to a portion numbered {train}", train=visit.number)
            main.remarks.append(cause)
            continue
        if came_with and not visit.passes:
            visit.way_in = None
            visit.remarks.append(_parts_from(came_with))
        elif goes_with and not visit.passes:
            visit.way_out = None
            visit.remarks.append(_is_coupled_to(goes_with))
        elif main:  # they part or meet at a junction that is no stop
            main.remarks.append(
                Text("it runs joined to a portion numbered {train}", train=visit.number)
            )
            continue
        comes.setdefault(visit.way_in, []).append(visit)
        goes.setdefault(visit.way_out, []).append(visit)
        kept.append(visit)
    return kept


def _companion(visit: Visit, others: list[Visit]) -> Visit | None:
    """Trains at different platforms only run side by side."""
    return next((it for it in others if len({it.track, visit.track} - {None}) < 2), None)


def _parts_from(other: Visit) -> Text:
    return Text("it arrives as a portion of train {train}, so it begins here", train=other.number)


def _is_coupled_to(other: Visit) -> Text:
    return Text("it leaves as a portion of train {train}, so it ends here", train=other.number)
