"""The trains of a scenario, checked against its station."""

from collections.abc import Callable, Collection, Iterator
from typing import Annotated

from pydantic import Field

from app.training.times import DAY, TimeOfDay
from app.training.track_numbers import in_roman
from interlocking.inputs import (
    AnyCase,
    Document,
    ElementName,
    EndName,
    Entry,
    TrackName,
    TrainName,
    unknown,
)
from interlocking.model import Speed, Station
from interlocking.parameters import STOP_SHORT_OF_SIGNAL
from interlocking.terms import LONGEST_TRAIN, SHORTEST_TRAIN, USUAL_LENGTH, Category, Service
from interlocking.wording import Text

MOST_TRAINS = 1000


class TrainEntry(Entry):
    """One train, as the file has it."""

    number: TrainName
    category: Annotated[Category, AnyCase] = "accelerato"
    origin: EndName | None = Field(default=None, alias="from")
    to: EndName | None = None
    track: TrackName | None = None
    arrival: TimeOfDay | None = None
    departure: TimeOfDay | None = None
    passes: TimeOfDay | None = None
    length: Annotated[float, Field(ge=SHORTEST_TRAIN, le=LONGEST_TRAIN)] = USUAL_LENGTH
    overhangs: bool = False
    speed: Speed | None = None
    leaves: Annotated[float, Field(ge=SHORTEST_TRAIN, le=LONGEST_TRAIN)] | None = None
    siding: ElementName | None = None


def read_services(
    trains: list[TrainEntry], start: int, duration: int, station: Station, document: Document
) -> list[Service]:
    services: list[Service] = []
    for index, train in enumerate(_as_spelt_at(station, it) for it in trains):
        service = _service(train, start)
        faults = list(_name_faults(train, station, services))
        faults = faults or [
            *_time_faults(train, service, duration),
            *_length_faults(train, station),
            *_way_faults(service, station),
        ]
        for key, cause in faults:
            text = Text("train {number}: {cause}", number=train.number, cause=cause)
            document.complain(("trains", index, key), text)
        services.append(service)
    return services


def _as_spelt_at(station: Station, train: TrainEntry) -> TrainEntry:
    """Track 2 is track II, and a line end may be in any letter case."""

    def spelt(name: str | None, known: Collection[str], plain: Callable[[str], str]) -> str | None:
        alike = [it for it in known if name and plain(it) == plain(name)]
        return alike[0] if len(alike) == 1 else name

    ends = station.plan.track.ends
    names = {key: spelt(getattr(train, key), ends, str.lower) for key in ("origin", "to")}
    names["track"] = spelt(train.track, station.track_numbers, in_roman)
    return train.model_copy(update=names)


def _service(train: TrainEntry, start: int) -> Service:
    def since_start(time: int | None) -> int | None:
        return None if time is None else (time - start) % DAY

    return Service(
        number=train.number,
        length=train.length,
        origin=train.origin,
        destination=train.to,
        track=train.track,
        category=train.category,
        stops=train.passes is None,
        arrival=since_start(train.arrival if train.passes is None else train.passes),
        departure=since_start(train.departure),
        top_speed=train.speed,
        leaves=train.leaves,
        siding=train.siding,
    )


Faults = Iterator[tuple[str, Text]]


def _name_faults(train: TrainEntry, station: Station, earlier: list[Service]) -> Faults:
    ends = station.plan.track.ends
    for key, end in (("from", train.origin), ("to", train.to)):
        if end and end not in ends:
            yield key, unknown(Text("line end"), end, ends)
    if train.track and train.track not in station.track_numbers:
        yield "track", unknown(Text("track"), train.track, station.track_numbers)
    if train.siding:
        sidings = [it.id for it in station.plan.track.elements.values() if it.use != "running"]
        if train.siding not in sidings:
            yield "siding", unknown(Text("siding"), train.siding, sidings)
    if (
        bool(train.leaves) != bool(train.siding)
        or (train.leaves or 0) > train.length - SHORTEST_TRAIN
    ):
        yield "leaves", Text('to shunt, it needs a "siding", and "leaves" less than its length')
    for other in earlier:
        if other.number == train.number:
            yield "number", Text("another train has this number")
        elif not other.origin and not train.origin and other.track == train.track:
            yield "track", Text("train {other} already stands on that track", other=other.number)


def _time_faults(train: TrainEntry, service: Service, duration: int) -> Faults:
    if train.passes is not None and (train.arrival, train.departure) != (None, None):
        yield "passes", Text('a train that "passes" has no arrival or departure')
    elif train.origin and service.arrival is None:
        yield "from", Text('it needs an "arrival", or the time at which it "passes"')
    elif not train.origin and (service.arrival is not None or not train.track):
        yield "number", Text('it needs "from"; or, to begin here, a "track" and no arrival')
    elif not train.to and (train.departure is not None or train.passes is not None):
        yield "number", Text('it needs "to", the line end by which it leaves')
    for key, time in (("arrival", service.arrival), ("departure", service.departure)):
        if time is not None and time > duration > 0:
            yield key, Text("its time lies outside the shift")
    if service.departure is not None and service.departure < (service.arrival or 0):
        yield "departure", Text("it leaves before it arrives")


def _length_faults(train: TrainEntry, station: Station) -> Faults:
    room = max(station.room_on.values(), default=LONGEST_TRAIN)
    if train.origin and train.passes is None and train.length > room and not train.overhangs:
        cause = Text(
            "it is longer than any track: the longest holds {room} m. "
            'If it is meant to foul the points, add "overhangs = true"',
            room=room,
        )
        yield "length", cause


def _way_faults(service: Service, station: Station) -> Faults:
    if service.origin is None:
        path = station.starting_place(service.track, service.destination) if service.track else ()
        room = sum(way.element.length for way in path or ()) - STOP_SHORT_OF_SIGNAL
        if path is None:
            yield "track", Text("no route leads from that track to its line")
        elif path and service.length > room:
            yield "length", Text("it is longer than its track, which holds {room} m", room=room)
        return
    home = station.home_from.get(service.origin)
    if home is None:
        yield "from", Text("no signal receives trains from {end}", end=service.origin)
    elif service.track and not station.way_to_track(home, service.track):
        yield "track", Text("no route leads from {end} to that track", end=service.origin)
    elif service.destination and not _can_leave(service, station):
        way = station.way_to_track(home, service.track) if service.track else None
        if way and way[-1].stops_within and service.destination == service.origin:
            yield "to", Text("it cannot turn round on a track that has no starting signals")
        else:
            yield "to", Text("no route takes it on to {end}", end=service.destination)


def _can_leave(service: Service, station: Station) -> bool:
    assert service.origin
    home, end = station.home_from[service.origin], service.destination
    tracks = [service.track] if service.track else station.track_numbers
    if service.stops and tracks:  # it may reverse
        ways = (station.way_to_track(home, it, end) for it in tracks)
        return any(way and station.can_leave(way[-1], end) for way in ways)
    return station.leads_to(home, end)
