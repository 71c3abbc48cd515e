"""Makes a shift's timeline, by working the shift again and watching it."""

from collections.abc import Mapping

from app.training.records.timeline import Timeline, Trace
from app.training.records.timeline_field_capture import FieldCapture
from app.training.shift import Shift
from app.training.work import Work, to_the_end
from interlocking.indications import Lamps, ShownState, state_at_rest
from interlocking.model import Port, Station, approach_time, chainage
from interlocking.parameters import KMH, MINUTE, SECOND
from interlocking.terms import (
    EndId,
    Fact,
    Happening,
    PassedCrossing,
    PassedDistant,
    PassedSignal,
    Service,
    SignalChanged,
    StateChanged,
    Status,
    TrainReported,
)


def timeline_of(worked: Shift) -> Timeline:
    return to_the_end(capturing(worked))


def capturing(worked: Shift) -> Work[Timeline]:
    return _Capture(worked).follow(worked)


class _Capture:
    """Notes each change of the lamps, and where the trains were."""

    def __init__(self, worked: Shift) -> None:
        self._shift = shift = Shift(worked.scenario, worked.seed)
        self._railway = railway = shift.railway
        self._metres = chainage(railway.station.plan.track)
        self._lamps = Lamps(railway.frame)
        self._shown = ShownState(self._lamps, railway.state)
        self._latest = state_at_rest(railway.frame)
        planned = {
            service.number: _planned(railway.station, self._metres, service)
            for service in worked.scenario.services
        }
        self._field = FieldCapture(railway)
        self.timeline = Timeline(
            duration=0,
            states={},
            signals={},
            trains={},
            planned=planned,
            actual={},
            field=self._field.timeline,
        )
        for _, happening in shift.events:
            self._note(happening)
        shift.observers.append(self._note)
        self._field.look()

    def follow(self, worked: Shift) -> Work[Timeline]:
        shift = self._shift
        for time, command in worked.journal:
            yield time / max(worked.now, 1)
            self._advance_to(time)
            shift.run(command)
            self._field.look()
        self._advance_to(worked.now)
        self._field.finish()
        self._note_places()
        last = max((time for time, _ in shift.events), default=0)
        # A shift may run on, with nothing in it.
        self.timeline.duration = min(last + MINUTE, worked.now)
        return self.timeline

    def _advance_to(self, time: int) -> None:
        """An instant at a time, since a train can change its pace with no event."""
        shift, clock = self._shift, self._railway.clock
        while (due := clock.next_time()) is not None and due <= min(time, shift.end):
            shift.advance_to(due)
            self._field.look()
        shift.advance_to(time)

    def _note(self, happening: Happening) -> None:
        now = self._railway.now
        match happening:
            case StateChanged(fact, state):
                self._note_state(fact, state)
                for lamp in self._lamps.touched_by(fact):
                    self._note_state(lamp, self._shown[lamp])
                if fact.kind == "vehicles":
                    self._note_places()
            case SignalChanged(signal):
                aspect, lit, _, direction = self._railway.showing[signal]
                picture = (now, aspect, dict(lit), direction)
                self.timeline.signals.setdefault(signal, []).append(picture)
            case TrainReported(train, status, where):
                self.timeline.trains.setdefault(train, []).append((now, status, where))
                if status is Status.DEPARTED:
                    edge = self._railway.station.plan.track.ends[EndId(where)].port
                    self.timeline.actual[train].append((now, self._metres.get(edge, 0)))
                self._note_places()
            case PassedSignal() | PassedDistant() | PassedCrossing():
                self._note_places()

    def _note_state(self, fact: Fact, state: str) -> None:
        if self._latest.get(fact) != state:
            self._latest[fact] = state
            histories = self.timeline.states.setdefault(fact.kind, {})
            histories.setdefault(fact.id, []).append((self._railway.now, state))

    def _note_places(self) -> None:
        for name, train in self._railway.traffic.about.items():
            if train.steps:
                passage, begins = train.steps[-1]
                start, end = (self._metres.get(it, 0) for it in (passage.way_in, passage.way_out))
                share = min((train.head - begins) / passage.element.length, 1)
                place = round(start + (end - start) * share, 1)
                self.timeline.actual.setdefault(name, []).append((self._railway.now, place))


def _planned(station: Station, metres: Mapping[Port, float], service: Service) -> Trace:
    track = station.plan.track
    ports = [
        port
        for port in metres
        if service.track and track.elements[port.element].number == service.track
    ]
    if not ports:
        return []
    middle = sum(metres[port] for port in ports) / len(ports)
    arrival = service.arrival or 0
    trace = [(arrival, middle), (service.departure or arrival, middle)]
    if service.origin:
        trace.insert(
            0,
            (
                arrival - approach_time(station, service),
                metres[track.ends[service.origin].port],
            ),
        )
    if service.destination:
        edge = metres[track.ends[service.destination].port]
        speed = min(service.speed, station.plan.options.speed) * KMH
        seconds = abs(edge - middle) / speed + (
            speed / service.acceleration / 2 if service.stops else 0
        )
        trace.append((trace[-1][0] + round(seconds * SECOND), edge))
    return trace
