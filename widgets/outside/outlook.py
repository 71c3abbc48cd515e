"""A site through one lens, with all that need not be worked out again until the camera moves."""

from collections.abc import Iterator
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from interlocking.model import Rake
from interlocking.terms import ElementId
from widgets.outside import landscape
from widgets.outside.camera import Box, Lens
from widgets.outside.coats import Coat, Finish
from widgets.outside.rolling_stock import vehicle
from widgets.outside.shapes import Outline
from widgets.outside.site import Site
from widgets.outside.solids import Figure, Solid, shadow_of, solid_if_seen
from widgets.outside.trains import spot_on, vehicles_of

PLAIN_BEYOND = 115.0  # metres, past which a vehicle is a painted box
TRAINS_REACH = 2200.0


class Shadow(NamedTuple):
    """The shadow of one vehicle."""

    outline: Outline
    box: Box


class Outlook:
    """A site through one lens: what stays the same until the camera moves."""

    def __init__(self, site: Site, lens: Lens) -> None:
        self.site, self.lens = site, lens
        self.solid = lru_cache(maxsize=300)(partial(solid_if_seen, lens))
        self._rakes: dict[str, tuple[Rake, tuple[list[Solid], list[Shadow]]]] = {}

    def rake(
        self, rake: Rake, within: frozenset[ElementId] | None
    ) -> tuple[list[Solid], list[Shadow]]:
        """Its vehicles that are in sight. Those of a rake that has not moved are kept."""
        kept = self._rakes.get(rake.makeup.name)
        if within is not None:
            return self._vehicles(rake, within)
        if kept is None or kept[0] != rake:
            kept = self._rakes[rake.makeup.name] = rake, self._vehicles(rake, None)
        return kept[1]

    def _vehicles(
        self, rake: Rake, within: frozenset[ElementId] | None
    ) -> tuple[list[Solid], list[Shadow]]:
        lens, survey, length = self.lens, self.site.survey, rake.makeup.length
        solids: list[Solid] = []
        shadows: list[Shadow] = []
        x, y, _, _ = spot_on(survey, rake, rake.head - length / 2)
        if lens.distance(x, y) > TRAINS_REACH or not lens.sees(x, y, 0, length * 0.6 + 8):
            return solids, shadows
        for body, size, front, back, stance in vehicles_of(survey, rake, within):
            is_far = lens.distance(stance.spot.x, stance.spot.y) > PLAIN_BEYOND
            model = vehicle(body, size, front, back, is_far)
            if solid := solid_if_seen(lens, model, stance):
                solids.append(solid)
            if not is_far:
                outline = shadow_of(model, stance)
                if box := lens.box_round([lens.place(*it, 0) for it in set(outline)]):
                    shadows.append(Shadow(outline, box))
        return solids, shadows

    @cached_property
    def scenery(self) -> list[Figure]:
        return [
            *landscape.figures_in(self.lens, self._fields),
            *self.site.scenery.figures(self.lens),
        ]

    @cached_property
    def _fields(self) -> landscape.FieldsSeen:
        return self.site.landscape.fields_seen(self.lens)

    def coats(self, finish: Finish) -> Iterator[Coat]:
        return self.site.ground.coats(self.lens, self._fields, finish)

    @cached_property
    def switches(self) -> dict[ElementId, Box]:
        """Those near enough for their blades to be seen, and where each is in the picture."""
        lens, found = self.lens, {}
        for name, switch in self.site.switches.items():
            x, y, _, _ = switch.middle
            if lens.distance(x, y) < lens.focal / 3 and lens.sees(x, y, 0, switch.length):
                reach = switch.length / 2 + 1
                corners = (
                    switch.middle.moved(it, left) for it in (-reach, reach) for left in (-4, 4)
                )
                places = [lens.place(it.x, it.y, z) for it in corners for z in (0, 0.3)]
                if box := lens.box_round(places):
                    found[name] = box
        return found
