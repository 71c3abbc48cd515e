"""A finished shift, laid out so that any instant of it can be looked at without replaying."""

from bisect import bisect_right
from collections.abc import Iterator

from app.training.shift import Shift
from app.training.times import MINUTE
from interlocking.apparatus.masts import Showing
from interlocking.events import Event
from interlocking.field.service import Service
from interlocking.grouping import grouped
from interlocking.logic.guards import Fact, State
from interlocking.parameters import KMH, SECOND
from interlocking.plan.timing import approach_time
from interlocking.plan.track import Port, Track, ports_of

Trace = list[tuple[int, float]]  # time, and metres along the line


def chainage(track: Track) -> dict[Port, float]:
    """Metres along the line to each port, counted from the first line end."""
    found: dict[Port, float] = {}
    pending = [(end.port, 0.0, 1) for end in track.ends.values()][:1]
    for port, metres, way in pending:  # it grows as it is read
        if port in found:
            continue
        element = track.elements[port.element]
        far = {passage.exit for passage in track.entering(port)}
        if element.kind in ("diamond", "slip"):
            far = {name for name in ports_of(element.kind) if name[0] != port.name[0]}
        for name in ports_of(element.kind):
            here = Port(element.id, name)
            found[here] = metres + way * element.length * (name in far)
            if here in track.links:
                pending.append((track.links[here], found[here], way if name in far else -way))
    return found


class Timeline:
    def __init__(self, worked: Shift) -> None:
        self.scenario = worked.scenario
        self._shift = shift = Shift(worked.scenario, worked.seed)
        self.frame = shift.railway.frame
        self._metres = chainage(self.frame.station.plan.track)
        self.actual: dict[str, Trace] = {}
        self._start = dict(shift.railway.state)
        begun = len(shift.events)
        shift.listeners.append(self._sample)
        shift.follow(worked.journal, worked.now + 1)
        shift.advance_to(worked.now)
        self._note_places(worked.now)
        changes = (
            (Fact(it.kind, it.id), it) for it in shift.events.since(begun) if "state" in it.data
        )
        last = max((it.t for it in shift.events), default=0)
        self.duration = min(last + MINUTE, worked.now)  # a shift may run on, with nothing in it
        self.history = grouped((fact, (it.t, it.data["state"])) for fact, it in changes)

    def _sample(self, event: Event) -> None:
        if event.kind not in ("vehicles", "train", "passed"):
            return
        if event.data.get("status") == "departed":
            edge = self.frame.station.plan.track.ends[event.data["where"]].port
            self.actual[event.id].append((event.t, self._metres.get(edge, 0)))
        self._note_places(event.t)

    def _note_places(self, time: int) -> None:
        for name, train in self._shift.railway.traffic.about.items():
            for step in list(train.steps)[-1:]:
                start, end = (
                    self._metres.get(it, 0) for it in (step.passage.way_in, step.passage.way_out)
                )
                share = min((train.head - step.start) / step.passage.element.length, 1)
                self.actual.setdefault(name, []).append((time, start + (end - start) * share))

    def state_at(self, time: int) -> State:
        state = dict(self._start)
        for fact, changes in self.history.items():
            if fact in state and (count := bisect_right(changes, time, key=lambda it: it[0])):
                state[fact] = changes[count - 1][1]
        return state

    def showing_in(self, state: State) -> dict[str, Showing]:
        return {name: mast.showing(state) for name, mast in self.frame.masts.items()}

    def spells(self, fact: Fact, rest: tuple[str, ...]) -> Iterator[tuple[int, int]]:
        """When a fact was in some other state than these."""
        changes = [(0, self._start.get(fact, rest[0])), *self.history.get(fact, ())]
        ends = [*(time for time, _ in changes[1:]), self.duration]
        return (
            (time, end)
            for (time, state), end in zip(changes, ends, strict=True)
            if state not in rest
        )

    def planned(self, service: Service) -> Trace:
        station = self.frame.station
        track = station.plan.track
        ports = [
            port
            for port in self._metres
            if service.track and track.elements[port.element].number == service.track
        ]
        if not ports:
            return []
        middle = sum(self._metres[port] for port in ports) / len(ports)
        arrival = service.arrival or 0
        trace = [(arrival, middle), (service.departure or arrival, middle)]
        if service.origin:
            trace.insert(
                0,
                (
                    arrival - approach_time(station, service),
                    self._metres[track.ends[service.origin].port],
                ),
            )
        if service.destination:
            edge = self._metres[track.ends[service.destination].port]
            speed = min(service.speed, station.plan.options.speed) * KMH
            seconds = abs(edge - middle) / speed + (
                speed / service.acceleration / 2 if service.stops else 0
            )
            trace.append((trace[-1][0] + round(seconds * SECOND), edge))
        return trace
