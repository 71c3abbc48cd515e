"""Which routes the trains want now, and which are still in use."""

from app.training.dirigente import regulating, shunting
from app.training.dirigente.choose_track import TrackChooser
from app.training.dirigente.sight import SeenTrain, Sight
from app.training.dirigente.whereabouts import (
    circuits_under,
    has_left_for,
    line_lacked_by,
    overhangs,
    track_of,
    unfinished,
    whereabouts_of,
)
from interlocking.model import (
    Route,
    Signal,
    block,
    facts,
    has_room_for,
    is_same_movement,
    istradamenti_needed,
)
from interlocking.parameters import SECOND
from interlocking.terms import (
    Authority,
    CircuitId,
    EndId,
    Status,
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
        self._tracks = TrackChooser(sight)
        for train in sorted(sight.trains, key=self._precedence):
            # He sets a train's routes one at a time: the next only once the last signal is clear.
            # One farther on that is clear already is kept.
            is_open, way = True, self._way_ahead(train)
            if end := line_lacked_by(sight, train):
                self.lines_wanted.setdefault(end, train)
            for at, route in enumerate(way):
                if not (is_open or sight.is_clear(route)) or not self._claim(way[at:], train):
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
        last = train.last_passing
        is_in_the_way |= bool(last and last.route in self._station.onto_single_line)
        time = service.departure if train.has_arrived else service.arrival
        return not is_in_the_way, not is_promised, time or 0

    def _claim(self, way: list[Route], train: SeenTrain) -> bool:
        """The first route of a way."""
        route = way[0]
        conflicts = self._station.conflicts[route.id]
        if route in self.wanted or any(it.id in conflicts for it in (*self.wanted, *self.kept)):
            return False
        if not self._sight.is_clear(route) and self._must_wait(route, train):
            return False
        # He sends no train to wait where it would bar the one that holds its line.
        last = next((it for it in way if it not in self._station.onto_single_line), route)
        if last.to_line and not self._claim_line(last.line, train):
            return False
        self.wanted[route] = train
        return True

    def _claim_line(self, end: EndId, train: SeenTrain) -> bool:
        return (
            self._notebook.lines.clear_for.get(end, train.name) == train.name
            and self.lines_wanted.setdefault(end, train) == train
            and self._has_line(end, train)
        )

    def _must_wait(self, route: Route, train: SeenTrain) -> bool:
        """At a crossing the second train stays outside until the first is at a stand."""
        running = (it for it in self._sight.trains if it != train and it.status is Status.RUNNING)
        coming_in = [
            it.last_passing.route for it in running if it.last_passing and not it.has_arrived
        ]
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

    def next_signal(self, train: SeenTrain) -> Signal | None:
        station, service, last = self._station, train.service, train.last_passing
        if train.status in (Status.WAITING, Status.ON_LINE, Status.DEPARTED, Status.WRECKED):
            return None
        if self._is_to_start(train):
            if service.destination is None and self._sight.is_timetabled:
                return None
            way = station.way_out(track_of(self._sight, train), service.destination)
            return way[0].entry if way else None
        if last:
            onward = station.way_on(last.route, service.destination) or station.onward[last.route]
            return onward[0].entry if onward else None
        return station.home_of(service.origin)

    def is_next_for(self, train: SeenTrain, route: Route) -> bool:
        """Its signal is the train's next. A common one must be so from the train's own track."""
        is_own = not route.before_signal or route.start.element.number == track_of(
            self._sight, train
        )
        return is_own and self.next_signal(train) is route.entry

    def way_out(self, train: SeenTrain) -> list[Route]:
        """From its next signal to its line."""
        station, end, last = self._station, train.service.destination, train.last_passing
        if self._is_to_start(train):
            return station.way_out(track_of(self._sight, train), end) or []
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
        signal = self.next_signal(train)
        if signal is None or self._is_held_back(train):
            return []
        way_in: list[Route] = []
        if not (train.has_arrived or self._is_leaving(train)):
            track = track_of(sight, train)
            if (chosen := [] if track else self._tracks.way_in(train, signal)) is None:
                return []
            way_in = chosen
            if train.service.stops and (way_in or track):
                return way_in
        if not self._is_leaving(train) and regulating.must_stay(sight, train):
            return way_in
        if way_in:
            return way_in + (self._station.way_on(way_in[-1], train.service.destination) or [])
        return self.way_out(train)

    def _is_held_back(self, train: SeenTrain) -> bool:
        sight = self._sight
        if train.status is Status.SHUNTING or shunting.has_strayed(sight, train):
            return True
        return regulating.must_stop_outside(sight, train) or (
            self._is_to_start(train)
            and (shunting.has_wagons_to_leave(sight, train) or self.is_too_early(train))
        )

    def is_too_early(self, train: SeenTrain) -> bool:
        """He sets a departure late, but leaves alone one that someone has set in good time."""
        way = self.way_out(train)
        is_set = bool(way) and self._sight.is_out(self._station.levers.route_side[way[0]])
        lead = LEFT_SET_BEFORE_DEPARTURE if is_set else SET_BEFORE_DEPARTURE
        return self._sight.now < (train.service.departure or 0) - lead

    def circuits_explained(self) -> set[CircuitId]:
        """Those that a train he knows of may be standing on."""
        return {it for train in self._sight.trains for it in circuits_under(self._sight, train)}
