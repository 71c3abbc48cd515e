"""The crossings and overtakings of a scenario, checked against its trains."""

from collections.abc import Iterator, Mapping
from typing import Annotated

from pydantic import Field

from interlocking.inputs import Document, EndName, Entry, TrainName, unknown
from interlocking.model import Station
from interlocking.terms import EndId, Meeting, Service, TrainId
from interlocking.wording import Text


class MeetingEntry(Entry):
    """One crossing or overtaking, as the file has it."""

    trains: Annotated[list[TrainName], Field(min_length=2, max_length=2)]
    at: EndName | None = None
    no_room_at: list[EndName] = []


def read_meetings(
    entries: list[MeetingEntry], services: list[Service], station: Station, document: Document
) -> Iterator[tuple[Meeting, tuple[EndId, ...]]]:
    """Each with the next stations that have no room for it, which is no part of the briefing."""
    by_number, seen = {it.number: it for it in services}, set[frozenset[TrainId]]()
    for index, entry in enumerate(entries):
        faults = list(_name_faults(entry, by_number, station))
        if not faults:
            first, second = (by_number[it] for it in entry.trains)
            follows = (first.origin, first.destination) == (second.origin, second.destination)
            meeting = Meeting(
                "overtaking" if follows else "crossing",
                first,
                second,
                entry.at,
            )
            faults = list(_faults_of(meeting, frozenset(entry.trains) in seen))
            seen.add(frozenset(entry.trains))
        for key, cause in faults:
            document.complain(("meetings", index, key), cause)
        if not faults:
            yield meeting, tuple(entry.no_room_at)


def _name_faults(
    entry: MeetingEntry, services: Mapping[TrainId, Service], station: Station
) -> Iterator[tuple[str, Text]]:
    ends = station.plan.track.ends
    for train in entry.trains:
        if train not in services:
            yield "trains", unknown(Text("train"), train, services)
    for key, named in (("at", [entry.at] if entry.at else []), ("no_room_at", entry.no_room_at)):
        yield from ((key, unknown(Text("line end"), it, ends)) for it in named if it not in ends)


def _faults_of(meeting: Meeting, is_booked_already: bool) -> Iterator[tuple[str, Text]]:
    first, second = meeting.first, meeting.second
    if first is second or is_booked_already:
        yield "trains", Text("a meeting is of two trains, and each pair meets once")
    elif not (meeting.waits if meeting.kind == "crossing" else first.origin and first.destination):
        yield "trains", Text("they neither cross on a single line, nor run the same way")
    elif meeting.booked_at and meeting.bound_for(meeting.booked_at) is None:
        yield "at", Text("they do not both use the line to {end}", end=meeting.booked_at)
