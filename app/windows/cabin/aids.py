"""What a real panel would not show: the trains, and the routes that are set."""

from collections.abc import Iterable

from app.training.post import News, Post
from app.windows.common.preferences import Preferences
from interlocking.grouping import grouped
from interlocking.terms import LeverId, TrainReported, WagonsChanged
from widgets.panel.view import PanelView

LEAST_MOVE = 30  # milliseconds, in which a train moves less than a pixel


class Aids:
    """Draws on a panel what the shift permits and the trainee wants."""

    def __init__(self, post: Post, panel: PanelView, preferences: Preferences) -> None:
        self._post, self._panel, self._preferences = post, panel, preferences
        self._sides = post.briefing.station.levers.route_side
        self._routes_of = grouped((side.lever, route) for route, side in self._sides.items())
        self._draws_trains = self._draws_routes = False
        self._drawn_at = 0

    def redraw(self) -> None:
        self._draws_trains = self._preferences.is_on("aid_trains")
        self._draws_routes = self._preferences.is_on("aid_routes")
        self._draw_trains()
        self._draw_routes(self._routes_of)

    def follow(self, news: News) -> None:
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

    def _draw_routes(self, levers: Iterable[LeverId]) -> None:
        is_wanted = self._draws_routes and self._post.permissions.routes_drawn
        routes = set(self._panel.set_routes.routes)
        for route in (route for lever in levers for route in self._routes_of[lever]):
            if is_wanted and self._post.notebook.levers.is_out(self._sides[route]):
                routes.add(route)
            else:
                routes.discard(route)
        self._panel.set_routes.show(routes)
