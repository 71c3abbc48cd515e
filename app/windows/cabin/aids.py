"""What a real panel would not show: the trains, and the routes that are set."""

from collections.abc import Iterable, Sequence

from app.training.shift import Shift
from app.windows.common.preferences import Preferences
from interlocking.apparatus import facts
from interlocking.events import Event
from interlocking.grouping import grouped
from widgets.panel.view import PanelView

LEAST_MOVE = 30  # milliseconds, in which a train moves less than a pixel


class Aids:
    def __init__(self, shift: Shift, panel: PanelView, preferences: Preferences) -> None:
        self._railway, self._panel, self._preferences = shift.railway, panel, preferences
        self._is_exam = shift.scenario.kind == "exam"
        # An aid draws the truth, which would give a fault away.
        self.may_see_the_field = not (self._is_exam or shift.scenario.has_faults)
        sides = shift.railway.station.levers.route_side
        self._routes_of = grouped((it.lever, (route, it.position)) for route, it in sides.items())
        self._draws_trains = self._draws_routes = False
        self._drawn_at = 0

    def redraw(self) -> None:
        self._draws_trains = self.may_see_the_field and self._preferences.is_on("aid_trains")
        self._draws_routes = not self._is_exam and self._preferences.is_on("aid_routes")
        self._draw_trains()
        self._draw_routes(self._routes_of)

    def follow(self, events: Sequence[Event]) -> None:
        has_shifted = any(it.kind in ("vehicles", "train", "uncoupled") for it in events)
        if has_shifted or self._railway.now >= self._drawn_at + LEAST_MOVE:
            self._draw_trains()
        if levers := {it.id for it in events if it.kind == "lever"} & self._routes_of.keys():
            self._draw_routes(levers)

    def _draw_trains(self) -> None:
        traffic, self._drawn_at = self._railway.traffic, self._railway.now
        vehicles = [*traffic.about.values(), *traffic.wagons.values()] if self._draws_trains else []
        self._panel.show_vehicles((it for it in vehicles if it.is_known), self._drawn_at)

    def _draw_routes(self, levers: Iterable[str]) -> None:
        routes = set(self._panel.set_routes.routes)
        for lever in levers:
            at = self._railway.state[facts.lever(lever)]
            for route, position in self._routes_of[lever]:
                is_set = self._draws_routes and at.endswith(position)
                (routes.add if is_set else routes.discard)(route)
        self._panel.set_routes.show(routes)
