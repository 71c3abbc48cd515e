"""The notebook's page on the frame: where each lever stands, and since when."""

from interlocking.model import MAIN_SIGNAL, Lever, Route, Station
from interlocking.terms import (
    Aspect,
    CircuitId,
    CommandDone,
    CommandGiven,
    Happening,
    Key,
    LeverId,
    MoveLever,
    Position,
    Press,
    RouteId,
    Side,
    SignalChanged,
    SignalId,
    Stage,
    Unseal,
)


class LeverNotes:
    """His own moves, and what the signals and the bi lamps did after them."""

    def __init__(self, station: Station) -> None:
        self._station = station
        levers = station.levers.by_id.items()
        self.handles = {name: lever.rest for name, lever in levers}
        # The same, except that an ACELI's individual lever counts as where its machines are driven.
        self.positions = {name: lever.drive_at_rest for name, lever in levers}
        self._registered: set[Route] = set()
        self._stops = dict(self.positions)
        self.moved_at = dict.fromkeys(self.positions, 0)
        self.pulled_at: dict[LeverId, int] = {}  # when each last left N
        self.tried_at: dict[Side, int] = {}  # whether or not it moved
        self.signalled_at: dict[Route, int] = {}  # when its signal lever last went out for it
        self.cleared_at: dict[SignalId, int] = {}
        self.pressed_at: dict[Key, int] = {}
        self.unsealed: set[Key] = set()  # at any time in the shift, or when it was handed over
        self.bi_down_for: dict[CircuitId, Route] = {}

    def is_out(self, side: Side) -> bool:
        """Reversed, or back only as far as the waiting notch. One turned in vain is not."""
        return self._stops[side.lever] is side.position

    def is_signalled(self, route: Route) -> bool:
        levers = self._station.levers
        return self.is_out(levers.signal_side[route]) and self.is_out(levers.route_side[route])

    def locked_routes(self) -> list[Route]:
        sides = self._station.levers.route_side.items()
        return [
            it
            for it, (lever, position) in sides
            if self._stops[lever] is position or it in self._registered
        ]

    def last_signalled(self, route: Route) -> int:
        return self.signalled_at.get(route, 0)

    def route_set_from(self, signal: SignalId) -> Route | None:
        """The route for which the levers lie, whether or not it is locked."""
        levers = self._station.levers

        def lies_right(route: Route) -> bool:
            wanted = route.points.items()
            return all(self.positions[levers.of_points[name]] == lie for name, lie in wanted)

        routes = filter(lies_right, self._station.routes_from[signal])
        return max(routes, key=lambda route: self.is_out(levers.route_side[route]), default=None)

    def note_move(self, time: int, name: LeverId, position: Position) -> Lever:
        lever = self._station.levers.by_id[name]
        was_normal = self.positions[name] is Position.N
        self.positions[name], self.moved_at[name] = position, time
        routes = lever.sides.get(position, ())
        is_vain = lever.is_turned and routes and self._registered.isdisjoint(routes)
        self._stops[name] = Position.N if is_vain else position.stop
        if was_normal:
            self.pulled_at[name] = time
        if was_normal and lever.kind in MAIN_SIGNAL:
            self.signalled_at |= {it: time for it in lever.sides[position] if self.is_signalled(it)}
        return lever

    def note_stage(self, time: int, name: RouteId, stage: str) -> None:
        route = self._station.routes[name]
        if stage == Stage.AT_REST:
            self._registered.discard(route)
        elif stage == Stage.REGISTERED:
            self._registered.add(route)
            self.note_move(time, *self._station.levers.route_side[route])
            if route.is_for_trains:
                self.signalled_at[route] = time

    def note_bi(self, relay: CircuitId, is_down: bool) -> None:
        self.bi_down_for.pop(relay, None)
        for route in self._station.bi_relays[relay]:
            if is_down and self.is_signalled(route):
                self.bi_down_for[relay] = route

    def note(self, time: int, happening: Happening) -> None:
        match happening:
            case SignalChanged(signal, aspect) if aspect not in (Aspect.R, Aspect.DARK):
                self.cleared_at[signal] = time
            case CommandGiven(MoveLever(lever, position)):
                self.tried_at[Side(lever, position)] = time
            case CommandDone(Unseal(key)):
                self.unsealed.add(key)
            case CommandDone(Press(key)):
                self.pressed_at[key] = time
