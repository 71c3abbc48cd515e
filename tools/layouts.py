"""Plausible layouts of bare track, one for each seed. `python -m tools.layouts SEED` prints one."""

import sys
from collections.abc import Callable, Mapping
from random import Random
from typing import NamedTuple

from tools.track_builder import Road, Side, TrackBuilder, opposite

GAP = 2.4  # between parallel tracks
_TOWNS = ("Altavilla", "Belmonte", "Cerreto", "Donnalta", "Fontechiara", "Lagoscuro", "Montefosco")
_SIDES: tuple[Side, Side] = (-1, 1)


class BareLayout(NamedTuple):
    """A station file with track and nothing else, and what it was meant to be."""

    text: str
    kind: str
    features: tuple[str, ...]


class _Site:
    """One layout being laid out. The middle of its standing tracks is at x = 0."""

    def __init__(self, seed: int) -> None:
        self.dice = Random(f"layout {seed}")
        self.track = TrackBuilder(self.chance(0.5), marks_sidings=self.chance(0.5))
        self.towns = self.dice.sample(_TOWNS, 3)
        self.features: list[str] = []
        self.metres = self.dice.randrange(480, 801, 20)

    def chance(self, share: float) -> bool:
        return self.dice.random() < share

    def has(self, feature: str, share: float) -> bool:
        if is_there := self.chance(share):
            self.features.append(feature)
        return is_there

    def side(self) -> Side:
        return self.dice.choice(_SIDES)

    def line(self, y: float, reach: float, ways: tuple[str, str] = ("both", "both")) -> Road:
        west = self.track.end(self.towns[0], -reach, y, ways[0])
        road = self.track.road(y, west, self.track.end(self.towns[1], reach, y, ways[1]))
        road.standing = (0.1, self.metres)
        return road

    def double_line(self, reach: float, gap: float = GAP) -> tuple[Road, Road]:
        """Trains keep to the left, so the upper track is the one that runs to the right."""
        return self.line(0, reach, ("in", "out")), self.line(gap, reach, ("out", "in"))

    def loops(self, main: Road, count: int, away: Side, half: float) -> tuple[Road, float]:
        """A ladder of loops, each off the last. Returns the outermost, and half its level part."""
        road = main
        for index in range(count):
            speed = 60 if index == 0 and self.chance(0.3) else 30
            legs = [self.track.points(road, it * half, opposite(it), speed) for it in _SIDES]
            road = self.track.road(road.y + away * GAP, *legs)
            road.standing = (0.1, self.metres - 40 * index)
            half -= GAP + 1
            self.features.append("loop")
        return road, half + 1

    def stub(self, road: Road, x: float, opens: Side, away: Side, is_bay: bool = False) -> Road:
        y, far = road.y + away * GAP, x + opens * (GAP + 6.5)
        leg = self.track.points(road, x, opens)
        stub = self.track.road(y, leg, self.track.buffer(far, y))
        stub.standing = (far - opens, self.dice.randrange(160, 301, 20))
        stub.has_platform, stub.is_siding = is_bay, not is_bay
        return stub

    def sidings(self, road: Road, half: float, away: Side) -> None:
        """Off the outermost track: near one end of it, or from its middle."""
        side = self.side()
        if self.has("points in a standing track", 0.2):
            self.stub(road, -side, side, away)
            road.standing = (0.1, self.metres // 2)  # on each side of them
            return
        siding = self.stub(road, side * (half - 1), opposite(side), away)
        if self.has("fan of sidings", 0.25):
            self.stub(siding, side * (half - 2.6 - GAP), opposite(side), away)

    def branch(self, main: Road, x: float, side: Side, away: Side, reach: float) -> None:
        y = main.y + away * (GAP + 0.6)
        leg = self.track.points(main, x, side, 60)
        self.track.road(y, leg, self.track.end(self.towns[2], side * reach, y))


def _single_line_station(site: _Site) -> None:
    count, away, side = site.dice.choice((1, 1, 2, 2, 3)), site.side(), site.side()
    half = 6.5 + count * (GAP + 1)
    main = site.line(0, half + 14)
    outer, level = site.loops(main, count, away, half)
    if site.has("siding", 0.55):
        site.sidings(outer, level, away)
    if site.has("bay", 0.3):
        site.stub(main, side * (half + 1.4), opposite(side), opposite(away), is_bay=True)
    elif site.chance(0.25):
        site.loops(main, 1, opposite(away), half - 1.4)
    if site.has("branch", 0.3):
        site.branch(main, side * (half + 3), side, site.side(), half + 14)
    if site.has("level crossing", 0.3):
        site.track.level_crossing(main.left if side == 1 else main.right)


def _double_line_station(site: _Site) -> None:
    half, is_central = 10.5, site.has("central loop", 0.25)
    upper, lower = site.double_line(half + 18, 2 * GAP if is_central else GAP)
    if is_central:
        mouths = [site.track.wye(it * (half - 1), GAP) for it in _SIDES]
        site.track.road(GAP, *(f"{it}.toe" for it in mouths)).standing = (0.1, site.metres - 100)
        for side, mouth in zip(_SIDES, mouths, strict=True):
            for road, leg in ((upper, "normal"), (lower, "reverse")):
                turnout = site.track.points(road, side * (half - 1 + GAP), opposite(side))
                site.track.link(turnout, f"{mouth}.{leg}")
    looped = [it for it in _SIDES if site.chance(0.6)] or ([] if is_central else [site.side()])
    for away in looped:
        outer, level = site.loops(upper if away == -1 else lower, 1, away, half)
        if site.has("siding", 0.35):
            site.sidings(outer, level, away)
    for side in (it for it in _SIDES if not is_central and site.has("crossover", 0.6)):
        if site.chance(0.6):  # trailing
            site.track.crossover(lower, upper, side * (half + 2.7) - GAP / 2, 1)
        else:
            site.track.crossover(upper, lower, side * (half + 2.7) - GAP / 2, 1)
    if site.has("branch", 0.2):
        _double_junction(site, upper, lower, half + 6, half + 18)


def _double_junction(site: _Site, upper: Road, lower: Road, x: float, reach: float) -> None:
    """A double line leaves to the right and downwards, over a diamond."""
    near, far = site.track.diamond(lower, x + lower.y)
    site.track.link(site.track.points(upper, x, 1, 60), near)
    for leg, way, y in ((far, "out", GAP), (site.track.points(lower, x - 1, 1, 60), "in", 2 * GAP)):
        end = site.track.end(site.towns[2], reach + lower.y, lower.y + y, way)
        site.track.road(lower.y + y, leg, end)


def _terminus(site: _Site) -> None:
    count, away, side = site.dice.choice((1, 1, 2)), site.side(), site.side()
    half = 6.5 + count * (GAP + 1)
    end = site.track.end(site.towns[0], side * (half + 13), 0)
    main = site.track.road(0, end, site.track.buffer(-side * (half + 4.5), 0))
    main.standing = (0.1, site.metres)
    outer, level = site.loops(main, count, away, half)
    if site.has("siding", 0.5):
        site.sidings(outer, level, away)
    if site.has("bay", 0.4):
        site.stub(main, side * (half + 1.4), opposite(side), opposite(away), is_bay=True)


def _double_line_terminus(site: _Site) -> None:
    roads = []
    for y, way in ((0, "in"), (GAP, "out")):
        end = site.track.end(site.towns[0], -30, y, way)
        roads.append(site.track.road(y, end, site.track.buffer(6, y)))
        roads[-1].standing = (0.1, site.metres)
    upper, lower = roads
    site.track.crossover(upper, lower, -18, 1)
    site.track.crossover(lower, upper, -13.5, 1)
    for road, away in zip(roads, _SIDES, strict=True):
        if site.has("bay", 0.5):
            y = road.y + away * GAP
            bay = site.track.road(y, site.track.points(road, -9, 1), site.track.buffer(6, y))
            bay.standing = (0.1, site.metres - 60)


def _junction(site: _Site) -> None:
    if site.has("double line", 0.35):
        upper, lower = site.double_line(16)
        upper.standing = lower.standing = None
        _double_junction(site, upper, lower, -2, 16)
        return
    main = site.line(0, 20)
    main.standing = None
    if not site.has("triangle", 0.3):
        site.branch(main, 0, site.side(), site.side(), 20)
        return
    apex = site.track.wye(0, 2 * GAP)
    for side, leg in zip(_SIDES, ("normal", "reverse"), strict=True):
        site.track.link(site.track.points(main, side * 7, opposite(side)), f"{apex}.{leg}")
    site.track.link(f"{apex}.toe", site.track.end(site.towns[2], 0, 2 * GAP + 10))


def _plain_line(site: _Site) -> None:
    roads = site.double_line(16) if site.has("double line", 0.4) else (site.line(0, 16),)
    is_halt = site.has("halt", 0.7)
    for road in roads:
        road.has_platform = is_halt


_KINDS: Mapping[str, tuple[Callable[[_Site], None], int]] = {  # each with its share in a hundred
    "single-line station": (_single_line_station, 38),
    "double-line station": (_double_line_station, 28),
    "terminus": (_terminus, 14),
    "double-line terminus": (_double_line_terminus, 5),
    "junction": (_junction, 9),
    "plain line": (_plain_line, 6),
}


def bare_layout(seed: int) -> BareLayout:
    site = _Site(seed)
    (kind,) = site.dice.choices(list(_KINDS), [share for _, share in _KINDS.values()])
    _KINDS[kind][0](site)
    text = site.track.text(f"Impianto {seed}", site.dice.choice((60, 80, 90, 100, 120)))
    return BareLayout(text, kind, tuple(site.features))


if __name__ == "__main__":
    print(bare_layout(int(sys.argv[1])).text, end="")
