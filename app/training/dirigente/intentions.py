"""Which routes the trains want now, and which are still in use."""

from app.training.dirigente import regulating, shunting
from app.training.dirigente.sight import SeenTrain, Sight
from app.training.dirigente.whereabouts import (
    circuits_under,
    has_left_for,
    overhangs,
    unfinished,
    whereabouts_of,
)
from interlocking.model import (
    Route,
    Signal,
    Whereabouts,
    block,
    facts,
    fouls_the_points,
    has_room_for,
    is_same_movement,
    istradamenti_needed,
    leaves_a_way_out,
)
from interlocking.parameters import SECOND
from interlocking.terms import (
    Authority,
    CircuitId,
    EndId,
    RouteId,
    Service,
    Status,
    TrackNumber,
    TrainId,
)

SET_BEFORE_DEPARTURE = 45 * SECOND
LEFT_SET_BEFORE_DEPARTURE = 180 * SECOND


class Intentions:
    """His plan for this moment: a route for each train that can have one."""

    def __init__(self, sight: Sight) -> None:
        self._sight, self._station, self._notebook = sight, sight.station, sight.notebook
        self.wanted: dict[Route, SeenTrain] = {}
        self.lines_wanted: dict[EndId, SeenTrain] = {}
        self.in_use = {it.route: train for train in sight.trains for it in unfinished(sight, train)}
        # The frame does not know of a train sent past a signal at danger, so he must.
        self.kept = [
            it.route
            for train in sight.trains
            for it in unfinished(sight, train)
            if it.by is not Authority.ASPECT
        ]
        self.kept += filter(
            None, map(sight.notebook.levers.route_set_from, sight.notebook.trains.orders.values())
        )
        self.kept += [it for train in sight.trains for it in shunting.under_way(sight, train)]
        self._tracks_promised: dict[Service, Whereabouts] = {}
        for train in sorted(sight.trains, key=self._precedence):
            # He sets a train's routes one at a time: the next only once the last signal is clear.
            # One farther on that is clear already is kept.
            is_open = True
            for route in self._way_ahead(train):
                if not (is_open or sight.is_clear(route)) or not self._claim(route, train):
                    break
                is_open = sight.is_clear(route)
        self.needed = self.with_companions([*self.wanted, *self.kept])
        self.needed |= {it for route in self.in_use for it in self.companions(route)}

    def with_companions(self, routes: list[Route]) -> set[Route]:
        return {it for route in routes for it in (route, *self.companions(route))}

    def companions(self, route: Route) -> list[Route]:
        """The shunting routes that must be set along a train's way."""
        station = self._station
        if route.kind == "arrival" and not station.plan.options.frame.arrivals_clear_low_signals:
            lows = (it for low in route.low_signals for it in station.routes_from[low])
            return [it for it in lows if is_same_movement(route, it)]
        return istradamenti_needed(station.plan, route, station.routes)

    def _precedence(self, train: SeenTrain) -> tuple[bool, bool, int]:
        signal, levers = self.next_signal(train), self._sight.notebook.levers
        routes = self._station.routes_from[signal.id] if signal else []
        routes = [it for it in routes if self.is_next_for(train, it)]
        has_signal = any(map(levers.is_signalled, routes))
        is_promised = has_signal or train.name in self._notebook.trains.orders
        service = train.service
        is_in_the_way = bool(train.last_passing and overhangs(train, train.last_passing.route))
        under_it = self._sight.circuits_stood_on(train.name)
        is_in_the_way |= any(not under_it.isdisjoint(it.before_signal) for it in routes)
        is_in_the_way |= bool(train.passings) and whereabouts_of(train).stage == "in_sight"
        time = service.departure if train.has_arrived else service.arrival
        return not is_in_the_way, not is_promised, time or 0

    def _claim(self, route: Route, train: SeenTrain) -> bool:
        conflicts = self._station.conflicts[route.id]
        if route in self.wanted or any(it.id in conflicts for it in (*self.wanted, *self.kept)):
            return False
        if not self._sight.is_clear(route) and self._must_wait(route, train):
            return False
        if route.to_line:
            if self._notebook.lines.clear_for.get(route.line, train.name) != train.name:
                return False
            if self.lines_wanted.setdefault(route.line, train) != train or not self._has_line(
                route.line, train
            ):
                return False
        self.wanted[route] = train
        return True

    def _must_wait(self, route: Route, train: SeenTrain) -> bool:
        """At a crossing the second train stays outside until the first is at a stand."""
        running = (it for it in self._sight.trains if it != train and it.status is Status.RUNNING)
        coming_in = [it.last_passing.route for it in running if it.last_passing]
        return route.kind == "arrival" and any(
            other.kind == "arrival" and route.enters_against(other) for other in coming_in
        )

    def _has_line(self, end: EndId, train: SeenTrain) -> bool:
        if has_left_for(self._sight, end):
            return False  # one that left on an M.40 may not have barred the consent that it used
        if (
            self._sight.shows(facts.consent(end)) == "white"
            or self._notebook.lines.clear_for.get(end) == train.name
        ):
            return True
        return (
            self._sight.has_assistant
            and end not in self._notebook.lines.dead_instruments
            and self.line_is_free(end)
        )

    def line_is_free(self, end: EndId) -> bool:
        sight, is_dead = self._sight, end in self._notebook.lines.dead_instruments
        if end in self._notebook.lines.granted or (
            not is_dead and sight.shows(block.mc(end)) not in ("normal", None)
        ):
            return False
        for train in sight.trains:
            is_coming = train.service.origin == end and train.status is not Status.WAITING
            if is_coming and (not train.passings or (is_dead and self.owes_arrival(train))):
                return False
        return not has_left_for(sight, end)

    def has_room_for(self, name: TrainId) -> bool:
        trains = self._sight.trains
        if any(it.status is Status.SHUNTING for it in trains):
            return False  # nothing is accepted against a shunt
        promised = {*self._notebook.lines.granted.values()} | {
            train
            for end, (train, _) in self._notebook.lines.requests.items()
            if self._sight.shows(block.mc(end)) == "consent"
        }
        here = (
            it
            for it in trains
            if it.name in promised or it.status not in (Status.WAITING, Status.DEPARTED)
        )
        accepted = {it.service: whereabouts_of(it) for it in here}
        asking = (it.service for it in trains if it.name == name)
        return all(has_room_for(self._station, it, accepted) for it in asking)

    def owes_arrival(self, train: SeenTrain) -> bool:
        """The next station cannot learn from the instrument that this train is in."""
        end, notebook = train.service.origin, self._notebook
        assert end
        is_blocked = (
            end in notebook.lines.dead_instruments and self._sight.shows(block.mc(end)) != "normal"
        )
        is_last = notebook.lines.last_from.get(end) == train.name
        return (
            is_last
            and train.name not in notebook.lines.reported_in
            and (is_blocked or end in notebook.lines.granted)
        )

    def track_of(self, train: SeenTrain) -> TrackNumber | None:
        """The track that it stands on, or has been let into."""
        if (
            train.status in (Status.READY, Status.STANDING)
            and train.where in self._station.track_numbers
        ):
            return TrackNumber(train.where)
        if train.passings:
            return train.passings[-1].route.track_number
        return train.service.track if train.service.origin is None else None

    def next_signal(self, train: SeenTrain) -> Signal | None:
        station, service, last = self._station, train.service, train.last_passing
        if train.status in (Status.WAITING, Status.ON_LINE, Status.DEPARTED, Status.WRECKED):
            return None
        if self._is_to_start(train):
            if service.destination is None and self._sight.is_timetabled:
                return None
            way = station.way_out(self.track_of(train), service.destination)
            return way[0].entry if way else None
        if last:
            onward = station.way_on(last.route, service.destination) or station.onward[last.route]
            return onward[0].entry if onward else None
        return station.home_of(service.origin)

    def is_next_for(self, train: SeenTrain, route: Route) -> bool:
        """Its signal is the train's next. A common one must be so from the train's own track."""
        is_own = not route.before_signal or route.start.element.number == self.track_of(train)
        return is_own and self.next_signal(train) is route.entry

    def way_out(self, train: SeenTrain) -> list[Route]:
        """From its next signal to its line."""
        station, end, last = self._station, train.service.destination, train.last_passing
        if self._is_to_start(train):
            return station.way_out(self.track_of(train), end) or []
        if last:
            return station.way_on(last.route, end) or []
        home = station.home_of(train.service.origin)
        return (
            home and (station.way_avoiding_tracks(home, end) or station.way_to_line(home, end))
        ) or []

    def _is_to_start(self, train: SeenTrain) -> bool:
        """It has stopped at the end of its way in, or began here."""
        last = train.last_passing
        is_under_way = self._is_leaving(train) or bool(last and last.route.stops_within)
        return train.has_arrived and not is_under_way

    @staticmethod
    def _is_leaving(train: SeenTrain) -> bool:
        return any(passing.route.takes_a_train_out for passing in train.passings)

    def _way_ahead(self, train: SeenTrain) -> list[Route]:
        sight = self._sight
        if shunting.undoing(sight, train):
            return []
        if shunt := shunting.next_move(sight, train):
            return [] if shunting.train_accepted_against(sight, train, shunt) else [shunt]
        service, signal = train.service, self.next_signal(train)
        if signal is None or train.status is Status.SHUNTING or shunting.has_strayed(sight, train):
            return []
        if regulating.must_stop_outside(sight, train):
            return []
        way: list[Route] = []
        if self._is_to_start(train):
            if shunting.has_wagons_to_leave(sight, train) or self.is_too_early(train):
                return []
        elif not (train.has_arrived or self._is_leaving(train)):
            if self.track_of(train) is None:
                if (chosen := self._way_in(train, signal)) is None:
                    return []
                way = chosen
            if service.stops and (way or self.track_of(train)):
                return way
        if not self._is_leaving(train) and regulating.must_stay(sight, train):
            return way
        if way:
            return way + (self._station.way_on(way[-1], service.destination) or [])
        return self.way_out(train)

    def is_too_early(self, train: SeenTrain) -> bool:
        """He sets a departure late, but leaves alone one that someone has set in good time."""
        way = self.way_out(train)
        is_set = bool(way) and self._sight.is_out(self._station.levers.route_side[way[0]])
        lead = LEFT_SET_BEFORE_DEPARTURE if is_set else SET_BEFORE_DEPARTURE
        return self._sight.now < (train.service.departure or 0) - lead

    def _way_in(self, train: SeenTrain, signal: Signal) -> list[Route] | None:
        station, service = self._station, train.service
        if fouls_the_points(station, service) and self._is_coming_from(service.destination):
            if service.destination != service.origin:
                return None  # the opposing train first: this one is too long, and would bar it
        taken = {it.track for it in self._tracks_promised.values()} | {
            self.track_of(it) for it in self._sight.trains if it != train
        }
        choices = []
        for number in station.track_numbers:
            way = station.way_to_track(signal, number, service.destination)
            if way and self._suits(train, way[-1]):
                twin = station.routes.get(RouteId(f"{way[-1].id}/occupied"))
                is_blocked = number in taken or self._has_wagons(way[-1])
                if is_blocked and number == service.track and self.may_share_track(train) and twin:
                    choices.append([*way[:-1], twin])
                elif number not in taken:
                    choices.append(way)
        if not choices and station.way_avoiding_tracks(signal, service.destination):
            return []
        choices = [it for it in choices if self._locks_nobody_in(train, it[-1])]

        def merit(way: list[Route]) -> tuple[bool, bool, bool, bool]:
            is_set = self._sight.is_out(station.levers.signal_side[way[-1]]) and self._sight.is_out(
                station.levers.route_side[way[-1]]
            )
            return (
                is_set,
                way[-1].track_number == service.track,
                not overhangs(train, way[-1]),
                not way[-1].speed,
            )

        best = max(choices, key=merit, default=None)
        if best:
            self._tracks_promised[service] = Whereabouts("in", best[-1].track_number)
        return best

    def _locks_nobody_in(self, train: SeenTrain, way_in: Route) -> bool:
        about = (
            it for it in self._sight.trains if it.status not in (Status.WAITING, Status.DEPARTED)
        )
        before = {it.service: whereabouts_of(it) for it in about} | self._tracks_promised
        after = before | {train.service: Whereabouts("in", way_in.track_number)}
        return len(before) == 1 or leaves_a_way_out(self._station, before, after)

    def _is_coming_from(self, end: EndId | None) -> bool:
        coming = (
            it for it in self._sight.trains if it.status is not Status.WAITING and not it.passings
        )
        return end is not None and any(it.service.origin == end for it in coming)

    def _has_wagons(self, route: Route) -> bool:
        return any(
            it in self._sight.wagons_at_start for it in route.circuits[route.standing_from :]
        )

    def may_share_track(self, train: SeenTrain) -> bool:
        """Only a train that will not have to go on past what stands there."""
        service = train.service
        return (
            service.stops
            and service.destination in (None, service.origin)
            and self._sight.is_timetabled
        )

    def goes_onto_wagons(self, route: Route, train: SeenTrain) -> bool:
        return route.kind == "arrival" and self.may_share_track(train) and self._has_wagons(route)

    def _suits(self, train: SeenTrain, route: Route) -> bool:
        station, service = self._station, train.service
        if route.track_number == service.track and service.stops:
            return True
        if not service.stops:
            return station.way_on(route, service.destination) is not None
        platforms = station.platform_tracks
        needs_platform = service.track in platforms and not service.is_goods
        return (
            (not service.destination or station.can_leave(route, service.destination))
            and (route.track_number in platforms or not needs_platform)
            and not service.leaves
        )

    def circuits_explained(self) -> set[CircuitId]:
        """Those that a train he knows of may be standing on."""
        return {it for train in self._sight.trains for it in circuits_under(self._sight, train)}
