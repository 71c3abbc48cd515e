"""What the built-in Dirigente takes the relay room to be doing, going by the cabin's lamps."""

from collections.abc import Callable
from itertools import takewhile
from typing import Any, Literal

from app.training.notebook import Notebook
from interlocking.indications import SHOWN_AS_IT_IS, Indications
from interlocking.model import Clearance, HoldState, Route, block, facts
from interlocking.terms import (
    BarrierDetection,
    BarrierId,
    CircuitId,
    Detection,
    ElementId,
    EndId,
    Fact,
    FactKind,
    Key,
    KeyKind,
    Occupancy,
    RouteId,
    Side,
)


class Beliefs:
    """A `State` over which he can work the frame's guards out in his head.

    He cannot see a relay, a lamp's filament or the detection of one end of a crossover. So he
    takes every part to be sound, and infers the rest from the lamps and from what he has done.
    """

    def __init__(self, indications: Indications, notebook: Notebook) -> None:
        self._shown, self._showing = indications.readings
        self._station, self._notebook = indications.frame.station, notebook

    def get(self, fact: Fact) -> Any:
        return self[fact]

    def __getitem__(self, fact: Fact) -> Any:
        if fact.kind in SHOWN_AS_IT_IS:
            return self._shown[fact]
        if fact.kind == "circuit":
            return self._shown[facts.panel(CircuitId(fact.id))]
        if fact.kind == "health":
            return "sound"
        if infer_device := _OF_A_DEVICE.get(fact.kind):
            return infer_device(self, fact.id)
        return _OF_A_ROUTE[fact.kind](self, self._station.routes[RouteId(fact.id)])

    def detection(self, points: str) -> Detection:
        lever = self._station.levers.of_points[ElementId(points)]
        agrees = self._shown[facts.blue_lamp(lever)] == "lit"
        return self._notebook.levers.positions[lever].lie if agrees else "none"

    def barrier(self, name: str) -> BarrierDetection:
        if self._shown[facts.barrier_lamp(BarrierId(name))] == "lit":
            return "closed"
        lever = self._station.levers.of_barrier[BarrierId(name)]
        return "open" if self._shown[facts.blue_lamp(lever)] == "lit" else "none"

    def bi(self, relay: str) -> Literal["up"] | RouteId:
        route = self._notebook.levers.bi_down_for.get(CircuitId(relay))
        return route.id if route else "up"

    def line(self, end: str) -> Occupancy:
        is_given = self._shown[block.mc(EndId(end))] != "normal"
        return (
            "occupied" if is_given and end not in self._notebook.lines.unused_consents else "free"
        )

    def home_check(self, end: str) -> Literal["made", "owed"]:
        """Owed while the home lever has stayed out since the last train came in."""
        levers, home = self._notebook.levers, self._station.home_of(EndId(end))
        came_in = self._notebook.lines.released_at.get(EndId(end), -1)
        routes = self._station.routes_from[home.id] if home else []
        sides = (self._station.levers.signal_side[route] for route in routes)
        is_owed = any(levers.is_out(it) and levers.pulled_at[it.lever] < came_in for it in sides)
        return "owed" if is_owed else "made"

    def clearance(self, route: Route) -> Clearance:
        if self._showing[route.entry.id].route is route:
            return "clear"
        levers = self._notebook.levers
        if not levers.is_signalled(route):
            return "danger"
        pulled, lever = levers.signalled_at[route], self._station.levers.signal_side[route].lever
        has_dropped = levers.cleared_at.get(route.entry.id, -1) >= pulled
        return "spent" if has_dropped or levers.moved_at[lever] > pulled else "danger"

    def sequence(self, route: Route) -> str:
        if route not in self._notebook.levers.signalled_at:
            return "idle"
        if (entered := self._entered_at(route)) is None:
            return "0"
        ground = self._notebook.ground

        def is_reached(circuit: CircuitId) -> bool:
            return circuit in ground.dark_since or ground.lit_at.get(circuit, -1) > entered

        passed = len(route.before_signal)
        return str(passed + len(list(takewhile(is_reached, route.circuits[passed:]))))

    def _entered_at(self, route: Route) -> int | None:
        """When a train passed the signal, if one has since its lever last went out."""
        pulled = self._notebook.levers.signalled_at[route]
        for passings in reversed(self._notebook.trains.passings.values()):
            for passing in passings:
                if passing.route is route and passing.t >= pulled:
                    return passing.t
        return None

    def release(self, route: Route) -> HoldState:
        return self._held_by_magnet(self._station.levers.signal_side[route])

    def itinerary(self, route: Route) -> HoldState:
        return self._held_by_magnet(self._station.levers.route_side[route])

    def _held_by_magnet(self, side: Side) -> HoldState:
        is_dark = self._shown[facts.yellow_lamp(side.lever)] == "dark"
        return "held" if is_dark and self._notebook.levers.is_out(side) else "free"

    def direction(self, route: Route) -> HoldState:
        """Held from the pull of the lever until Tl, or until its way in lights up again."""
        levers, lever = self._notebook.levers, self._station.levers.signal_side[route].lever
        pulled = levers.signalled_at.get(route)
        if pulled is None:
            return "free"
        if levers.pressed_at.get(Key(KeyKind.TL, lever), -1) > pulled:
            return "free"
        entered, lit_at = self._entered_at(route), self._notebook.ground.lit_at
        way_in = route.way_in
        is_in = entered is not None and all(lit_at.get(it, -1) > entered for it in way_in)
        return "free" if is_in else "held"

    def approach(self, _: Route) -> HoldState:
        return "free"  # the point lever's yellow lamp tells him when it is not


_OF_A_DEVICE: dict[FactKind, Callable[[Beliefs, str], object]] = {
    "points": Beliefs.detection,
    "barrier": Beliefs.barrier,
    "bi": Beliefs.bi,
    "line": Beliefs.line,
    "home_check": Beliefs.home_check,
}
_OF_A_ROUTE: dict[FactKind, Callable[[Beliefs, Route], object]] = {
    "clearance": Beliefs.clearance,
    "sequence": Beliefs.sequence,
    "release": Beliefs.release,
    "itinerary": Beliefs.itinerary,
    "direction": Beliefs.direction,
    "approach": Beliefs.approach,
}
