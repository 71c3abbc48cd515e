"""Chooses the track for each train that is coming in."""

from app.training.dirigente.sight import SeenTrain, Sight
from app.training.dirigente.whereabouts import overhangs, track_of, whereabouts_of
from interlocking.model import Route, Signal, Whereabouts, fouls_the_points, leaves_a_way_out
from interlocking.terms import EndId, RouteId, Service, Status


class TrackChooser:
    """Remembers what it has chosen at this look, so that no two trains get one track."""

    def __init__(self, sight: Sight) -> None:
        self._sight, self._station = sight, sight.station
        self._promised: dict[Service, Whereabouts] = {}

    def way_in(self, train: SeenTrain, signal: Signal) -> list[Route] | None:
        """None if it must wait outside, and empty if it needs no track."""
        station, service = self._station, train.service
        end = service.destination
        if fouls_the_points(station, service) and end != service.origin and self._is_coming(end):
            return None  # the opposing train first: this one is too long, and would bar it
        ways = list(
            filter(None, (station.way_to_track(signal, it, end) for it in station.track_numbers))
        )
        choices = self._free_among([it for it in ways if self._suits(train, it[-1])], train)
        if not (choices or (ways and service.stops)) and station.way_avoiding_tracks(signal, end):
            return []
        if self._is_coming(end):  # a route that runs on to that line could not be had
            choices = [it for it in choices if not it[-1].to_line]
        safe = (it for it in choices if self._locks_nobody_in(train, it[-1]))
        if best := max(safe, key=lambda way: self._merit(train, way[-1]), default=None):
            self._promised[service] = Whereabouts("in", best[-1].track_number)
        return best

    def _free_among(self, ways: list[list[Route]], train: SeenTrain) -> list[list[Route]]:
        sight, free = self._sight, []
        taken = {it.track for it in self._promised.values()}
        taken |= {track_of(sight, it) for it in sight.trains if it != train}
        for *before, last in ways:
            twin = self._station.routes.get(RouteId(f"{last.id}/occupied"))
            is_blocked = last.track_number in taken or _has_wagons(sight, last)
            is_booked = last.track_number == train.service.track
            if twin and is_blocked and is_booked and _may_share_track(sight, train):
                free.append([*before, twin])
            elif last.track_number not in taken:
                free.append([*before, last])
        return free

    def _suits(self, train: SeenTrain, route: Route) -> bool:
        station, service = self._station, train.service
        if not service.stops:
            return station.way_on(route, service.destination) is not None
        if route.track_number == service.track:
            return True
        platforms = station.platform_tracks
        needs_platform = service.track in platforms and not service.is_goods
        return (
            (not service.destination or station.can_leave(route, service.destination))
            and (route.track_number in platforms or not needs_platform)
            and not service.leaves
        )

    def _merit(self, train: SeenTrain, route: Route) -> tuple[bool, bool, bool, bool]:
        return (
            self._sight.notebook.levers.is_signalled(route),
            route.track_number == train.service.track,
            not overhangs(train, route),
            not route.speed,
        )

    def _locks_nobody_in(self, train: SeenTrain, way_in: Route) -> bool:
        elsewhere = (Status.WAITING, Status.DEPARTED)
        about = (it for it in self._sight.trains if it.status not in elsewhere)
        before = {it.service: whereabouts_of(it) for it in about} | self._promised
        after = before | {train.service: Whereabouts("in", way_in.track_number)}
        return len(before) == 1 or leaves_a_way_out(self._station, before, after)

    def _is_coming(self, end: EndId | None) -> bool:
        trains = self._sight.trains
        outside = (it for it in trains if it.status is not Status.WAITING and not it.passings)
        return end is not None and any(it.service.origin == end for it in outside)


def goes_onto_wagons(sight: Sight, route: Route, train: SeenTrain) -> bool:
    return route.kind == "arrival" and _may_share_track(sight, train) and _has_wagons(sight, route)


def _has_wagons(sight: Sight, route: Route) -> bool:
    return any(it in sight.wagons_at_start for it in route.circuits[route.standing_from :])


def _may_share_track(sight: Sight, train: SeenTrain) -> bool:
    """Only a train that will not have to go on past what stands there."""
    service = train.service
    return service.stops and service.destination in (None, service.origin) and sight.is_timetabled
