"""What a real panel would not show: the trains, the set routes, and how points are detected."""

from collections.abc import Iterable

from app.training.post import News, Post
from app.windows.common.preferences import Preferences
from interlocking.grouping import grouped
from interlocking.terms import ElementId, LeverId, TrainReported, WagonsChanged
from widgets.panel.view import PanelView

LEAST_MOVE = 30  # milliseconds, in which a train moves less than a pixel


class Aids:
    """Draws on a panel what the shift permits and the trainee wants."""

    def __init__(self, post: Post, panel: PanelView, preferences: Preferences) -> None:
        self._post, self._panel, self._preferences = post, panel, preferences
        self._sides = post.briefing.station.levers.route_side
        self._routes_of = grouped((side.lever, route) for route, side in self._sides.items())
        self._draws_trains = self._draws_routes = self._draws_points = False
        self._permitted = post.permissions
        self._drawn_at = 0

    def redraw(self) -> None:
        has_strips = self._post.briefing.station.has_aceli  # its panel shows routes itself
        self._draws_trains = self._preferences.is_on("aid_trains")
        self._draws_routes = self._preferences.is_on("aid_routes") and not has_strips
        self._draws_points = self._preferences.is_on("aid_points")
        self._permitted = self._post.permissions
        self._draw_trains()
        self._draw_routes(self._routes_of)
        self._draw_points(self._post.briefing.station.plan.track.points)

    def follow(self, news: News) -> None:
        if self._post.permissions != self._permitted:
            self.redraw()
        self._draw_points(ElementId(fact.id) for fact in news.changed if fact.kind == "points")
        has_shifted = any(fact.kind == "panel" for fact in news.changed) or any(
            isinstance(happening, TrainReported | WagonsChanged) for _, happening in news.happenings
        )
        if has_shifted or self._post.now >= self._drawn_at + LEAST_MOVE:
            self._draw_trains()
        moved = {LeverId(fact.id) for fact in news.changed if fact.kind == "lever"}
        if levers := moved & self._routes_of.keys():
            self._draw_routes(levers)

    def _draw_trains(self) -> None:
        field = self._post.field_view() if self._draws_trains else None
        self._panel.show_vehicles(field.vehicles if field else [])
        self._drawn_at = self._post.now

    def _draw_points(self, names: Iterable[ElementId]) -> None:
        self._panel.show_detections(
            {name: self._post.detection_of(name) if self._draws_points else None for name in names}
        )

    def _draw_routes(self, levers: Iterable[LeverId]) -> None:
        is_wanted = self._draws_routes and self._post.permissions.routes_drawn
        routes = set(self._panel.set_routes)
        for route in (route for lever in levers for route in self._routes_of[lever]):
            if is_wanted and self._post.notebook.levers.is_out(self._sides[route]):
                routes.add(route)
            else:
                routes.discard(route)
        self._panel.show_set_routes(routes)
