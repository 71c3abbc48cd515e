"""All that stands about a station and never changes: buildings, furniture, poles and trees."""

import math
import zlib
from collections.abc import Iterator
from functools import lru_cache

from interlocking.model import BUILDING_DEPTH, Spot, Survey
from widgets.outside import buildings, crossings
from widgets.outside.camera import Lens
from widgets.outside.paving import PLATFORM_TOP
from widgets.outside.shapes import path_of
from widgets.outside.signals import marker_board
from widgets.outside.solids import Figure, Placed, Stance, shadow_of, solid_if_seen
from widgets.outside.trees import Tree, TreeKind, tree_if_seen

POLE_PITCH = 60  # metres
REACH = 420.0  # beyond which furniture is not drawn
# Beside the main building: each tree's kind, how far out from its end, how far back, its height.
_GARDEN: tuple[tuple[TreeKind, float, float, float], ...] = (
    ("pine", 15, BUILDING_DEPTH, 16),
    ("cypress", 6, 2, 12),
    ("broom", 11, -3, 1.6),
)


class Scenery:
    """Placed once from the survey. The lineside is made up as it comes into view."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self.buildings = [
            Placed(
                buildings.building(it.name if n else survey.plan.options.name, it.length, not n),
                Stance(it.middle),
            )
            for n, it in enumerate(survey.plots)
        ]
        self.shadows = path_of(shadow_of(it.model, it.stance) for it in self.buildings)
        self._furniture = [*self._platform_furniture(), *self._track_furniture()]
        garden = (
            Tree(kind, *plot.middle.moved(side * (plot.length / 2 + out), -back)[:2], height)
            for plot in survey.plots[:1]
            for side in (1, -1)
            for kind, out, back, height in _GARDEN
        )
        self._garden = [it for it in garden if survey.clearance(it.x, it.y) > 6]
        self._lineside = lru_cache(maxsize=200)(self._make_lineside)

    def _platform_furniture(self) -> Iterator[Placed]:
        for platform in self._survey.platforms:
            for index, (x, least, most) in enumerate(platform.cuts[1:-1]):
                if most - least > 3.5 and index % 2 == 0:
                    stance = Stance(Spot(x, (least + most) / 2), PLATFORM_TOP)
                    yield Placed(buildings.platform_lamp(), stance)
                    if index % 4 == 0:
                        yield Placed(buildings.bench(), stance._replace(spot=stance.spot.moved(3)))

    def _track_furniture(self) -> Iterator[Placed]:
        survey, plan = self._survey, self._survey.plan
        for port in plan.track.buffers:
            end = survey.courses[plan.track.entering(port)[0]].spots[0].turned_round()
            yield Placed(buildings.buffer_stop(), Stance(end))
        for signal in plan.signals.values():
            if signal.kind in ("marker", "limit") or signal.is_by_hand:
                yield Placed(
                    marker_board(signal.kind == "limit"), Stance(survey.signals[signal.id])
                )
        for group in plan.crossing_groups.values():
            for side in ("from", "to"):
                spot = survey.before_crossings(group, side, group.board)
                yield Placed(crossings.warning_board(), Stance(spot))

    def _make_lineside(self, index: int) -> tuple[list[Placed], list[Tree]]:
        """The telegraph follows the outermost track, on the side away from the buildings."""
        survey, x = self._survey, index * POLE_PITCH
        poles, bushes = [], []
        side = round(survey.plots[0].middle.dx) if survey.plots else 1
        if (y := self._beside_the_line(x, side, 8.5)) is not None:
            poles.append(Placed(buildings.telegraph_pole(), Stance(Spot(x, y))))
        for n in range(5):
            along, out, size, luck = zlib.crc32(f"{index} {n}".encode()).to_bytes(4)
            at = x + POLE_PITCH * along / 256
            if (y := self._beside_the_line(at, 1 if luck % 2 else -1, 8 + out / 50)) is not None:
                bushes.append(Tree("broom" if luck < 90 else "bush", at, y, 1.0 + size / 220))
        return poles, bushes

    def _beside_the_line(self, x: float, side: int, out: float) -> float | None:
        """None where a road or a building is in the way."""
        survey = self._survey
        if not (ys := survey.tracks_at(x)) or any(abs(x - it.x) < 14 for it in survey.roads):
            return None
        y = max(ys) + out if side > 0 else min(ys) - out
        is_built_on = any(
            abs(x - it.middle.x) < it.length / 2 + 10 and abs(y - it.middle.y) < BUILDING_DEPTH
            for it in survey.plots
        )
        return None if is_built_on else y

    def figures(self, lens: Lens) -> Iterator[Figure]:
        eye, trees = lens.eye[:2], list(self._garden)
        placed = [it for it in self._furniture if math.dist(eye, it.stance.spot[:2]) < REACH]
        for index in range(
            int((eye[0] - REACH) // POLE_PITCH), int((eye[0] + REACH) // POLE_PITCH)
        ):
            poles, bushes = self._lineside(index)
            trees += bushes
            # A pole close by would stand between the viewer and what he came to see.
            placed += [it for it in poles if math.dist(eye, it.stance.spot[:2]) > 9]
        yield from filter(None, (tree_if_seen(lens, it) for it in trees))
        for model, stance, _ in (*self.buildings, *placed):
            if solid := solid_if_seen(lens, model, stance):
                yield solid
