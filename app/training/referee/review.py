"""The rules that can be judged only by looking back over the whole shift."""

from collections.abc import Iterator

from app.training.event_log import EventLog
from app.training.marking_rules import Breach
from app.training.scenario import Scenario
from interlocking import parameters
from interlocking.grouping import grouped
from interlocking.model import has_room_for
from interlocking.parameters import MINUTE
from interlocking.terms import (
    FAULT_KINDS,
    LOOK_ALIKES,
    CallMaintainer,
    CircuitId,
    EndId,
    Event,
    Fault,
    FaultChanged,
    Service,
    Status,
)
from interlocking.truth import Railway, Train
from interlocking.wording import Text

TIME_TO_REPORT = 6 * MINUTE
TIME_TO_LOOK = 2 * MINUTE  # a circuit that frees itself sooner may have had a train on it
TIME_TO_RECOVER = 5 * MINUTE  # after a fault has gone, during which delay is still excused
LONGEST_OWN_DELAY = 2 * MINUTE
LONGEST_IDLE_CLOSURE = 3 * MINUTE
Span = tuple[int, int]
_UNDER_WAY = ("on_line", "approaching", "running", "ordered", "departed", "shunting", "in_doubt")


def is_worked(train: Train) -> bool:
    if train.service.destination is None:
        return train.arrived_at is not None or train.service.origin is None
    return train.status in (Status.DEPARTED, Status.GONE)


class Review:
    def __init__(self, scenario: Scenario, railway: Railway, log: EventLog) -> None:
        events = log.as_events()
        self._fault_named = {str(it.fault): it.fault for _, it in log.of(FaultChanged)}
        self._scenario, self._railway, self._end = scenario, railway, railway.now
        self._by_kind = grouped((event.kind, event) for event in events)
        self._history = grouped(((event.kind, event.id), event) for event in events)
        faults = dict.fromkeys(event.id for event in self._of("fault"))
        self._faults = {name: self._spans("fault", name, "state", ("on",)) for name in faults}
        self._troubled = [
            (a, b + TIME_TO_RECOVER) for spans in self._faults.values() for a, b in spans
        ]

    def _of(self, kind: str) -> list[Event]:
        return self._by_kind.get(kind, [])

    def _spans(self, kind: str, name: str, key: str, states: tuple[str, ...]) -> list[Span]:
        history = self._history.get((kind, name), [])
        ends = [*(event.t for event in history[1:]), self._end]
        return [
            (it.t, end) for it, end in zip(history, ends, strict=False) if it.data[key] in states
        ]

    def findings(self) -> Iterator[Breach]:
        yield from self._trains()
        yield from self._faults_not_reported()
        yield from self._wagons_ignored()
        yield from self._barriers()
        yield from self._delays()

    def _trains(self) -> Iterator[Breach]:
        platforms = self._railway.station.platform_tracks
        for service in self._scenario.services:
            train, name = self._railway.traffic.trains[service.number], service.number
            if not is_worked(train):
                yield Breach(
                    self._end, "train_not_worked", Text("train {train} was not worked", train=name)
                )
            elif service.leaves and not self._has_left_wagons(train):
                text = Text(
                    "train {train} did not leave its wagons in {siding}",
                    train=name,
                    siding=service.siding,
                )
                yield Breach(self._end, "wagons_not_left", text)
            for event in self._history.get(("train", name), ()):
                status, where = event.data["status"], event.data["where"]
                if status is Status.DEPARTED and where != service.destination:
                    line = self._railway.station.plan.track.ends[EndId(where)].name
                    yield Breach(
                        event.t,
                        "wrong_way",
                        Text("train {train} was sent to {line}", train=name, line=line),
                    )
                elif (
                    event.t == train.arrived_at and status is Status.READY and not service.is_goods
                ):
                    if service.track in platforms and where not in platforms:
                        text = Text(
                            "train {train} was put on track {track}, with no platform",
                            train=name,
                            track=where,
                        )
                        yield Breach(event.t, "wrong_way", text)

    def _has_left_wagons(self, train: Train) -> bool:
        return any(
            name.startswith(f"{train.name}/")
            and any(it.passage.element.id == train.service.siding for it in wagons.steps)
            for name, wagons in self._railway.traffic.wagons.items()
        )

    def _faults_not_reported(self) -> Iterator[Breach]:
        for name, spans in self._faults.items():
            kind = (fault := self._fault_named[name]).kind
            if kind in LOOK_ALIKES:
                continue
            device = self._railway.frame.equipment_with(fault)
            call = str(CallMaintainer(device))
            calls = [event.t for event in self._history.get(("command", call), ())]
            for start, end in spans:
                shown = min((t for t in self._symptoms(fault) if t >= start), default=end)
                if end - shown > TIME_TO_REPORT and not any(start <= t <= end for t in calls):
                    text = Text(
                        "the maintainer was never called to {device}: {fault}",
                        device=device.description,
                        fault=FAULT_KINDS[kind].meaning,
                    )
                    yield Breach(shown, "fault_not_reported", text)

    def _wagons_ignored(self) -> Iterator[Breach]:
        """Stray wagons that darkened a circuit to the end, with nobody sent to see."""
        strays = [it for it in self._railway.traffic.wagons.values() if not it.is_known]
        circuits = (step.passage.element.circuit for it in strays for step in it.steps)
        for circuit in dict.fromkeys(filter(None, circuits)):
            since = self._history["vehicles", circuit][-1].t
            errands = (("command", f"pointsman {job} {circuit}") for job in ("look", "clear"))
            is_seen_to = any(it.t >= since for key in errands for it in self._history.get(key, ()))
            if self._end - since > TIME_TO_REPORT and not is_seen_to:
                text = Text("nobody was sent to look at dark circuit {circuit}", circuit=circuit)
                yield Breach(since, "fault_not_reported", text)

    def _symptoms(self, fault: Fault) -> Iterator[int]:
        """When something about the faulty device was plainly amiss."""
        station, name = self._railway.station, fault.place
        match fault.kind:
            case "circuit_sticks":
                dark = self._spans("circuit", name, "state", ("occupied",))
                for left, _ in self._spans("vehicles", name, "state", ("free",)):
                    yield from (left for a, b in dark if a <= left < b - TIME_TO_LOOK)
            case "motor" | "obstruction" | "barrier":
                levers = (
                    station.levers.of_barrier
                    if fault.kind == "barrier"
                    else station.levers.of_points
                )
                spans = self._spans(
                    "lever",
                    {str(k): v for k, v in levers.items()}[name],
                    "state",
                    ("mid_N", "mid_R"),
                )
                yield from (a for a, b in spans if b - a > 2 * parameters.BARRIER_TIME)
            case "lamp":
                yield from (t for t, _ in self._spans("signal", name, "state", ("dark",)))
                yield from (
                    it.t
                    for it in self._of("passed")
                    if it.data.get("signal") == name and it.data.get("by", "aspect") != "aspect"
                )
            case "release" | "bi_pickup" | "block_release":
                key = {"release": "Tl", "bi_pickup": "bi", "block_release": "TlA"}[fault.kind]
                yield from (it.t for it in self._history.get(("command", f"key {key} {name}"), ()))
            case "bi_drop":
                signals = {route.entry.id for route in station.bi_relays[CircuitId(name)]}
                yield from (
                    it.t
                    for it in self._of("passed")
                    if it.data.get("signal") in signals and it.data.get("by") != "aspect"
                )
            case "pedal" | "road_lamp" | "road_flasher" | "rail_lamp":
                group = self._railway.frame.equipment_with(fault).name
                yield from (
                    it.t
                    for it in self._of("dark_crossing_reported")
                    if it.data["crossing"] == group
                )
            case "flasher":
                return  # the panel shows a lawful, if cautious, aspect
            case _:
                yield from (start for start, _ in self._faults[str(fault)])

    def _barriers(self) -> Iterator[Breach]:
        station = self._railway.station
        for barrier in station.plan.barriers.values():
            sides = (
                station.levers.route_side[it]
                for it in station.routes.values()
                if barrier.id in it.barriers
            )
            needed = [
                it
                for side in sides
                for it in self._spans(
                    "lever", side.lever, "state", (side.position, f"l{side.position}")
                )
            ]
            needed += [
                it
                for circuit in barrier.circuits
                for it in self._spans("vehicles", circuit, "state", ("occupied",))
            ]
            for span in self._spans("booms", barrier.id, "state", ("closed",)):
                if (idle := _uncovered(span, needed + self._troubled)) > LONGEST_IDLE_CLOSURE:
                    text = Text(
                        "P.L. {barrier} was kept closed {minutes} minutes for no train",
                        barrier=barrier.id,
                        minutes=idle // MINUTE,
                    )
                    yield Breach(span[0], "barriers_down_too_long", text)

    def _delays(self) -> Iterator[Breach]:
        """A wait is the candidate's own when no fault and no other movement excuses it."""
        trains = self._railway.traffic.trains
        moving = sorted(
            (a, b + MINUTE, name)
            for name in trains
            for a, b in self._spans("train", name, "status", _UNDER_WAY)
        )
        busy = _merged([(a, b) for a, b, _ in moving] + self._troubled)
        stays = [
            (it.service, it.arrived_at or 0, it.service.departure + it.lateness)
            for it in trains.values()
            if it.service.departure is not None and is_worked(it)
        ]
        for service in self._scenario.services:
            train = trains[service.number]
            waits = self._spans("train", train.name, "status", ("held", "waiting"))
            if service.destination:
                due = (service.departure or 0) + train.lateness
                waits += [
                    (max(a, due), b)
                    for a, b in self._spans("train", train.name, "status", ("ready", "standing"))
                ]
            excused = busy + list(self._no_room_for(service, stays, waits))
            own = sum(_uncovered(span, excused) for span in waits)
            if own + MINUTE > LONGEST_OWN_DELAY and is_worked(train):
                text = Text(
                    "train {train} was kept waiting {minutes} minutes with nothing in its way",
                    train=train.name,
                    minutes=own // MINUTE + 1,
                )
                yield Breach(max(waits, key=lambda it: it[1] - it[0])[0], "own_delay", text)

    def _no_room_for(
        self, service: Service, stays: list[tuple[Service, int, int]], waits: list[Span]
    ) -> Iterator[Span]:
        """The booked stops of other trains, during which this one could not have been accepted."""
        near = [
            it
            for it in stays
            if it[0] != service and any(it[1] < b and a < it[2] for a, b in waits)
        ]
        for _, start, end in near:
            here = {other: True for other, a, b in near if a <= start < b}
            if not has_room_for(self._railway.station, service, here):
                yield start, end


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], end))
        else:
            merged.append((start, end))
    return merged


def _uncovered(span: Span, cover: list[Span]) -> int:
    start, end = span
    if end <= start:
        return 0
    near = [(max(a, start), min(b, end)) for a, b in cover if a < end and b > start]
    return end - start - sum(b - a for a, b in _merged(near))
