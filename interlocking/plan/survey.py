"""A station on the ground, in metres: its track, and where everything beside the track stands."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from interlocking.plan.alignment import courses_of, metres_across
from interlocking.plan.course import Course, Spot, course_through
from interlocking.plan.crossings import CrossingGroup
from interlocking.plan.drawing import Building, Drawing
from interlocking.plan.plan import Plan
from interlocking.plan.signals import Signal
from interlocking.plan.track import Element, Passage
from interlocking.vocabulary.ids import BarrierId, CrossingId

LINE_BEYOND = 3000.0  # metres of line that are laid past each end, towards the next station
SIGNAL_ASIDE, LOW_SIGNAL_ASIDE = 2.7, 2.15  # from the middle of the track
PLATFORM_EDGE, PLATFORM_WIDTH = 1.65, 4.2
BUILDING_DEPTH = 10.0
_BAND = 50.0  # metres of x to each list of the index


class Road(NamedTuple):
    """A road that crosses the line squarely, and the outermost tracks that it meets."""

    x: float
    least_y: float
    most_y: float


class Platform(NamedTuple):
    """A paved strip. Each of its cuts across is an x, with the least and the most y there."""

    cuts: tuple[tuple[float, float, float], ...]


class Plot(NamedTuple):
    """The ground of a building. Its middle faces along its front, with the track on its left."""

    name: str
    middle: Spot
    length: float


class Survey:
    """Derived from any drawn plan. Nothing in a shift depends on it."""

    def __init__(self, plan: Plan) -> None:
        assert plan.drawing
        self.plan = plan
        self.courses = courses_of(plan, plan.drawing)
        leaving = (plan.track.entering(end.port)[0].reversed() for end in plan.track.ends.values())
        self._beyond = {way.way_out: _straight_on(self.courses[way].spots[-1]) for way in leaving}
        self.lines_beyond = list(self._beyond.values())
        self._bands: defaultdict[int, list[tuple[Spot, Spot]]] = defaultdict(list)
        for course in (*map(self.courses.__getitem__, self.ways()), *self.lines_beyond):
            for west, east in map(sorted, pairwise(course.spots)):
                for band in range(int(west.x // _BAND), int(east.x // _BAND) + 1):
                    self._bands[band].append((west, east))
        self.signals = {name: self._stand(it) for name, it in plan.signals.items()}
        self.barrier_roads: dict[BarrierId, Road] = {
            name: self._road([self.on(*place) for place in barrier.over.items()])
            for name, barrier in plan.barriers.items()
        }
        self.open_roads: dict[CrossingId, Road] = {
            name: self._road([self.on(group.track, metres)])
            for group in plan.crossing_groups.values()
            for name, metres in group.crossings.items()
        }
        self.roads = (*self.barrier_roads.values(), *self.open_roads.values())
        self.plots: list[Plot] = []
        for building in plan.drawing.buildings:
            self.plots.append(self._plot(building, plan.drawing))
        self.platforms: list[Platform] = []
        self._lay_platforms()

    def ways(self) -> Iterator[Passage]:
        """Every passage, in one of its two directions."""
        for element in self.plan.track.elements.values():
            yield from element.passages[: len(element.passages) // 2]

    def on(self, element: Element, metres: float) -> Spot:
        """So far from a track's `from` end, or from the toe of points."""
        return self.courses[element.passages[0]].at(metres)

    def along(self, passage: Passage, metres: float) -> Spot:
        """So far into a passage, or past one of its ends on the line beyond the plan."""
        if metres < 0 and passage.way_in in self._beyond:
            return self._beyond[passage.way_in].at(-metres).turned_round()
        if metres > passage.element.length and passage.way_out in self._beyond:
            return self._beyond[passage.way_out].at(metres - passage.element.length)
        return self.courses[passage].at(metres)

    def before_crossings(self, group: CrossingGroup, side: str, metres: float) -> Spot:
        """On the left of a train that comes from that side, so far from the first crossing."""
        way = next(it for it in group.track.passages if it.entry == side)
        return self.courses[way].at(group.nearest(side) - metres).moved(left=SIGNAL_ASIDE)

    def tracks_at(self, x: float) -> list[float]:
        """The y of every track there."""
        return [
            west.y + (east.y - west.y) * (x - west.x) / (east.x - west.x)
            for west, east in self._bands.get(int(x // _BAND), ())
            if west.x <= x < east.x
        ]

    def clearance(self, x: float, y: float) -> float:
        """How far across the nearest track lies."""
        return min((abs(it - y) for it in self.tracks_at(x)), default=math.inf)

    def room_beside(self, spot: Spot, side: int) -> float:
        """Metres to the next track on the side of greater y (1), or of lesser (-1)."""
        gaps = ((it - spot.y) * side for it in self.tracks_at(spot.x))
        return min((it for it in gaps if it > 1.0), default=math.inf)

    def _stand(self, signal: Signal) -> Spot:
        """On the left, facing as its trains do; drawn back from where the next track closes in."""
        is_small = signal.kind in ("low", "limit")
        aside = LOW_SIGNAL_ASIDE if is_small else SIGNAL_ASIDE
        course, metres = self.courses[signal.passage], signal.metres - (2.5 if is_small else 0)
        places = [course.at(metres - back).moved(left=aside) for back in range(0, 60, 3)]
        roomy = (it for it in places if self.clearance(it.x, it.y) > LOW_SIGNAL_ASIDE - 0.1)
        return next(roomy, places[0])

    def _road(self, crossed: list[Spot]) -> Road:
        """It takes in any track that runs close beside those that the plan names."""
        x = sum(it.x for it in crossed) / len(crossed)
        least, most = min(it.y for it in crossed), max(it.y for it in crossed)
        for y in sorted(self.tracks_at(x), key=lambda it: abs(it - least)):
            if least - 9 < y < most + 9:
                least, most = min(least, y), max(most, y)
        return Road(x, least, most)

    def _plot(self, building: Building, drawing: Drawing) -> Plot:
        """Abreast of the track that it is drawn nearest to, and set back until it is clear."""
        x, y = building.at
        _, name, share, track_y = min(
            (math.dist(place, building.at), name, share, place[1])
            for name, line in drawing.lines.items()
            for share, place in _nearest_places(line, x)
        )
        element = self.plan.track.elements[name]
        beside = self.on(element, element.length * share)
        side, length = -1 if y >= track_y else 1, min(max(building.width * 5.5, 8), 80)
        least = PLATFORM_EDGE + PLATFORM_WIDTH + BUILDING_DEPTH / 2
        at = beside.y + side * max(least, min(abs(y - track_y) * metres_across(drawing), 200))
        while not self._is_free(beside.x, at, length, least - 0.05):
            at += side
        return Plot(building.name, Spot(beside.x, at, -side, 0), length)

    def _is_free(self, x: float, y: float, length: float, room: float) -> bool:
        return all(
            self.clearance(x + length * share, y) >= room for share in (-0.6, -0.3, 0, 0.3, 0.6)
        ) and all(
            abs(it.middle.y - y) > BUILDING_DEPTH + 2 or abs(it.middle.x - x) > it.length + length
            for it in self.plots
        )

    def _lay_platforms(self) -> None:
        """Each track has its platform on the side of the first building, if there is room."""
        for element in self.plan.track.elements.values():
            if not element.platform or element.length < 30:
                continue
            course = self.courses[element.passages[0]]
            middle = course.at(element.length / 2)
            side = 1 if self.plots and self.plots[0].middle.y > middle.y else -1
            start, end = 8.0, element.length - 8.0
            count = max(round((end - start) / 20), 1)
            spots = [course.at(start + (end - start) * n / count) for n in range(count + 1)]
            cuts = [cut for spot in sorted(spots) if (cut := self._platform_cut(spot, side))]
            for run in _unbroken(cuts, (end - start) / count * 1.5):
                self.platforms.append(Platform(run))

    def _platform_cut(self, spot: Spot, side: int) -> tuple[float, float, float] | None:
        # Looking to the next cut on each side, and so past the end of a bay.
        room = min(self.room_beside(spot.moved(it), side) for it in (-22, 0, 22))
        width = min(room - 2 * PLATFORM_EDGE, PLATFORM_WIDTH)
        if width < 1.2 or any(abs(road.x - spot.x) < 16 for road in self.roads):
            return None
        edges = (spot.y + side * PLATFORM_EDGE, spot.y + side * (PLATFORM_EDGE + width))
        return spot.x, min(edges), max(edges)


def _straight_on(end: Spot) -> Course:
    """Lines that end at a slant come round to run level, so that none crosses another."""
    level = Spot(end.x + 120 * end.dx, end.y + 60 * end.dy, math.copysign(1, end.dx), 0)
    return course_through([(0, end), (120, level), (LINE_BEYOND, level.moved(LINE_BEYOND - 120))])


def _nearest_places(
    line: tuple[tuple[float, float], ...], x: float
) -> Iterator[tuple[float, tuple[float, float]]]:
    """On each leg of a drawn track, the place most nearly at `x`, with its share of the whole."""
    whole, done = sum(math.dist(*leg) for leg in pairwise(line)), 0.0
    for start, end in pairwise(line):
        run, span = end[0] - start[0], math.dist(start, end)
        share = min(max((x - start[0]) / run, 0), 1) if run else 0
        place = (start[0] + run * share, start[1] + (end[1] - start[1]) * share)
        yield (done + span * share) / whole, place
        done += span


def _unbroken(
    cuts: list[tuple[float, float, float]], longest_gap: float
) -> list[tuple[tuple[float, float, float], ...]]:
    runs: list[list[tuple[float, float, float]]] = []
    for cut in cuts:
        if not runs or cut[0] - runs[-1][-1][0] > longest_gap:
            runs.append([])
        runs[-1].append(cut)
    return [tuple(run) for run in runs if len(run) > 1]
