"""Judges where each train was sent: its track, its line, and the low signals on its way."""

from dataclasses import replace

from app.training.referee.evidence import Evidence, Judge
from app.training.referee.fault_history import FaultHistory
from app.training.referee.rituals import lies_on
from interlocking.model import Route, Station, fouls_the_points
from interlocking.parameters import MINUTE
from interlocking.terms import (
    Authority,
    EndId,
    Equipment,
    EquipmentKind,
    Happening,
    PassedLowAtStop,
    PassedSignal,
    SignalId,
    Status,
    TrackNumber,
    TrainId,
    TrainReported,
)
from interlocking.truth import Train
from interlocking.wording import Text

RECENTLY = (
    10 * MINUTE
)  # before a train is due: a fault mended since may still have decided its track


class Routeing(Judge):
    """A track other than the booked one needs a reason."""

    def __init__(self, evidence: Evidence, faults: FaultHistory) -> None:
        super().__init__(evidence)
        self._faults = faults
        self._track_was_taken: set[TrainId] = set()  # when its route may have been set

    def look(self, happenings: list[Happening]) -> None:
        trains, passings = self.evidence.traffic.trains, self.evidence.notebook.trains.passings
        for happening in happenings:
            match happening:
                case PassedSignal(name, _, by) if name in passings and by is not Authority.OVERRUN:
                    route = passings[name][-1].route
                    if route.kind == "arrival" and route.track_number:
                        self._judge_track(trains[name], route.track_number)
                case TrainReported(name, status, where):
                    self._note_status(trains[name], status, where)
                case PassedLowAtStop(name, signal):
                    self._note_low_signal(name, signal)

    def _judge_track(self, train: Train, track: TrackNumber) -> None:
        service, platforms = train.service, self.evidence.station.platform_tracks
        if service.track in (None, track):
            return
        names = {"train": train.name, "track": track}
        has_passengers = service.stops and not service.is_goods and service.track in platforms
        if has_passengers and track not in platforms:
            self.evidence.charge(
                "wrong_way",
                Text("train {train} was put on track {track}, with no platform", **names),
            )
        elif not self._has_reason_to_change(train, track):
            text = Text(
                "train {train} was put on track {track}, "
                "though its booked track was free and in order",
                **names,
            )
            self.evidence.charge("wrong_track", text)

    def _has_reason_to_change(self, train: Train, track: TrackNumber) -> bool:
        """Its track is taken or too short; or a fault is in its way, or that of one it meets."""
        evidence, station = self.evidence, self.evidence.station
        if train.name in self._track_was_taken or self._is_track_taken(train):
            return True
        if fouls_the_points(station, train.service):
            return True
        routes = [
            route
            for it in evidence.traffic.trains.values()
            if it is train or _meets(it, train)
            for route in station.booked_routes(it.service)
        ]
        since = (train.service.arrival or 0) - RECENTLY
        spells = [it for it in self._faults.noticed() if it.ended is None or it.ended > since]
        taken = station.booked_routes(replace(train.service, track=track))
        return any(
            lies_on(station, spell.equipment, route)
            and not _is_met_anyway(station, spell.equipment, taken)
            for spell in spells
            for route in routes
        )

    def _is_track_taken(self, train: Train) -> bool:
        evidence, track = self.evidence, train.service.track
        elements = (
            it for it in evidence.station.plan.track.elements.values() if it.number == track
        )
        has_vehicles = any(evidence.railway.rails.standing_on[element] for element in elements)
        passings = evidence.notebook.trains.passings
        is_promised = any(
            passings[name][-1].route.track_number == track
            for name in evidence.traffic.about
            if name in passings and name != train.name
        )
        is_wanted = any(
            it.service.track == track and _meets(it, train)
            for it in evidence.traffic.trains.values()
            if it is not train
        )
        return has_vehicles or is_promised or is_wanted

    def _note_status(self, train: Train, status: Status, where: str) -> None:
        service = train.service
        if (
            status in (Status.ON_LINE, Status.APPROACHING)
            and service.track
            and self._is_track_taken(train)
        ):
            self._track_was_taken.add(train.name)
        is_timetabled = service in self.evidence.scenario.services
        if status is Status.DEPARTED and is_timetabled and where != service.destination:
            line = self.evidence.station.plan.track.ends[EndId(where)].name
            self.evidence.charge(
                "wrong_way", Text("train {train} was sent to {line}", train=train.name, line=line)
            )

    def _note_low_signal(self, train: TrainId, signal: SignalId) -> None:
        """Where the frame clears them, putting back a released lever rightly drops them."""
        is_faulty = any(
            it.was_met or it.plain_at is not None for it in self._faults.spells if it.ended is None
        )
        if not (self.evidence.station.plan.options.frame.arrivals_clear_low_signals or is_faulty):
            text = Text(
                "low signal {signal} was left at stop for train {train}", signal=signal, train=train
            )
            self.evidence.charge("low_signal_at_stop", text)


def _meets(one: Train, other: Train) -> bool:
    """They are booked to be in the station together."""

    def stay(train: Train) -> tuple[int, int]:
        arrival = (train.service.arrival or 0) + train.lateness
        return arrival, max(arrival, train.service.departure or 0)

    (comes, goes), (other_comes, other_goes) = stay(one), stay(other)
    return (
        comes <= other_goes
        and other_comes <= goes
        and one.status not in (Status.DEPARTED, Status.GONE)
    )


def _is_met_anyway(station: Station, equipment: Equipment, routes: list[Route]) -> bool:
    """Points, signals and levers may fail for one route and serve another. These do not."""
    is_shared = equipment.kind in (EquipmentKind.CIRCUIT, EquipmentKind.BARRIER)
    return is_shared and any(lies_on(station, equipment, route) for route in routes)
