"""Brings trains to the station and takes them away. A line section holds one at a time."""

import math
from functools import partial

from interlocking import figures
from interlocking.field.consist import Consist, Step
from interlocking.field.motion import Phase
from interlocking.field.service import Service
from interlocking.field.train import Train
from interlocking.field.world import World
from interlocking.frame import facts
from interlocking.plan.station import Station
from interlocking.plan.track import Passage

STAND_IN_LENGTH = 10


class Traffic:
    def __init__(self, world: World) -> None:
        self._world = world
        self.trains: dict[str, Train] = {}
        self.wagons: dict[str, Consist] = {}
        self._in_section: dict[str, Train] = {}
        self._waiting: dict[Train, int] = {}  # at the next station, with its running time
        self._line_is_ours = {end: world.frame.line_is_ours(end) for end in world.plan.track.ends}

    def add(self, service: Service) -> None:
        """A train with no time comes at once; a timed one leaves the next station to be on time."""
        world = self._world
        train = self.trains[service.number] = Train(world, service, self)
        if service.origin is None:
            self._stand_in_station(train)
            return
        running_time = leaves = 0
        if service.arrival is not None:
            comes = max(service.arrival - approach_time(world.frame.station, service), 0)
            running_time = min(world.plan.track.ends[service.origin].running_time, comes)
            leaves = comes - running_time
        world.clock.at(leaves, train, partial(self._waiting.__setitem__, train, running_time))

    def send_waiting_trains(self) -> bool:
        """Returns whether any was sent."""
        waiting = len(self._waiting)
        for train, running_time in list(self._waiting.items()):
            end = train.service.origin
            assert end
            if end in self._in_section or self._line_is_ours[end].holds(self._world.network.state):
                train.report("waiting", end)
                continue
            del self._waiting[train]
            self.heads_for(train, end)
            train.report("on_line", end)
            self._world.clock.after(running_time, train, partial(self._appear, train, end))
        return len(self._waiting) < waiting

    def _appear(self, train: Train, end: str) -> None:
        track, now = self._world.plan.track, self._world.clock.now
        way = track.entering(track.ends[end].port)[0]
        room = distance_to_first_signal(self._world.frame.station, end)
        could_stop_from = math.sqrt(2 * figures.SERVICE_BRAKING * max(room - 20, 0))
        speed = min(min(train.service.speed, way.element.speed) * figures.KMH, could_stop_from)
        train.phase = Phase(now, now, 0, 0, speed, speed)
        train.enter(Step(way, 0))
        train.report("approaching", end)
        train.drive()

    def _stand_in_station(self, train: Train) -> None:
        service = train.service
        path = starting_place(self._world.frame.station, service)
        assert path
        steps = [Step(path[0], 0)]
        for passage in path[1:]:
            steps.append(Step(passage, steps[-1].end))
        train.lay(steps, steps[-1].end - figures.STOP_SHORT_OF_SIGNAL)
        train.mind.work, train.mind.wants_stop = "stand", False
        train.report("ready", service.track or "")

    def heads_for(self, train: Train, end: str) -> None:
        self._in_section[end] = train
        self._world.network.set(facts.line(end), "occupied")

    def is_inside(self, train: Train) -> None:
        self._free(train, train.service.origin)

    def has_left(self, train: Train, end: str) -> None:
        train.report("departed", end)
        running_time = self._world.plan.track.ends[end].running_time
        self._world.clock.after(running_time, train, partial(self._reach_next_station, train, end))

    def _reach_next_station(self, train: Train, end: str) -> None:
        train.report("gone", end)
        self._free(train, end)

    def _free(self, train: Train, end: str | None) -> None:
        if end and self._in_section.get(end) is train:
            del self._in_section[end]
            self._world.network.set(facts.line(end), "free")

    def place_vehicle(self, circuit: str) -> None:
        """Stand a wagon on a circuit: on its points, if it has any."""
        if (name := f"cdb {circuit}") not in self.wagons:
            elements = self._world.plan.track.circuits[circuit]
            element = max(elements, key=lambda it: (it.is_worked, it.length))
            length = min(STAND_IN_LENGTH, element.length)
            lie = self._world.blades(element.id) if element.is_worked else None
            passage = max(element.passages, key=lambda way: way.lie == lie)
            self.wagons[name] = Consist(self._world, name, length)
            self.wagons[name].lay([Step(passage, 0)], (element.length + length) / 2)

    def remove_vehicle(self, circuit: str) -> None:
        if wagon := self.wagons.pop(f"cdb {circuit}", None):
            wagon.lift()


def distance_to_first_signal(station: Station, end: str) -> float:
    plan, distance = station.plan, 0.0
    for passage in plan.track.plain_track_behind(plan.track.ends[end].port):
        distance += passage.element.length
        if plan.signal_at(passage.way_in, "home", "starting"):
            break
    return distance


def approach_time(station: Station, service: Service) -> int:
    """Roughly how long a train takes from the edge of the plan to its track."""
    assert service.origin
    track = station.plan.track
    speed = min(service.speed, track.elements[track.ends[service.origin].port.element].speed)
    home = station.home_from.get(service.origin)
    way = home and station.way(home, lambda route: route.track_number == service.track)
    seconds = distance_to_first_signal(station, service.origin) / (speed * figures.KMH)
    for route in way or ():
        seconds += route.length / (min(speed, route.speed or speed) * figures.KMH)
    if service.stops:
        seconds += speed * figures.KMH / figures.SERVICE_BRAKING / 2
    return round(seconds) * figures.SECOND


def starting_place(station: Station, service: Service) -> tuple[Passage, ...] | None:
    """The standing track of a train that begins here, facing the way that it will leave."""
    for signal in station.plan.signals.values():
        is_there = signal.kind == "starting" and signal.passage.element.number == service.track
        if is_there and station.leads_to(signal, service.destination):
            path = [signal.passage]
            while behind := _same_track_behind(station, path[0]):
                path[:0] = behind
            return tuple(path)
    return None


def _same_track_behind(station: Station, passage: Passage) -> list[Passage]:
    """The stretch of the same standing track before this one, with any points between."""
    track, between = station.plan.track, list[Passage]()
    ways = track.beyond(passage.way_in)
    while ways and ways[0].element.kind != "track":
        way = next((it for it in ways if it.lie != "R"), None)
        if way is None:
            return []
        between.insert(0, way.reversed())
        ways = track.beyond(way.way_out)
    is_same = ways and ways[0].element.number == passage.element.number
    return [ways[0].reversed(), *between] if is_same else []
