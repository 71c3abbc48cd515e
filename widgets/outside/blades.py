"""The moving parts of points and slips, and the machines that drive them."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from PySide6.QtGui import QColor, QPainter, QPainterPath

from interlocking.model import Course, Element, Point, Spot, Survey
from interlocking.terms import Lie
from widgets.outside.camera import Lens
from widgets.outside.shapes import Model, bar, block, path_of
from widgets.outside.track import (
    BLADE_END,
    BLADE_START,
    RAIL_ASIDE,
    RAIL_TOP,
    RAIL_WIDTH,
    blade_side,
    strip,
)
from widgets.outside.track_coats import RAIL_FOOT, RUST, STEEL

THROW = 0.3  # twice a real blade's, so that the gap can be seen in a small picture
MACHINE_ASIDE = 2.25
MARKED, WAY_SET = QColor("#ffd24a"), QColor(70, 235, 140, 105)
ROD = QColor("#1f2021")
_SAMPLES = 8


class Blade(NamedTuple):
    """One switch rail. It lies against its stock rail when the points are set for its road."""

    course: Course
    side: int  # 1 if it is the left rail of its road
    lie: Lie

    def gap(self, share: float | None) -> float:
        """At the tip. Blades whose lie may not be known are both drawn closed."""
        return 0.0 if share is None else THROW * (share if self.lie == "N" else 1 - share)

    def line(self, share: float | None) -> list[Spot]:
        """From the tip to the heel, about which it swings."""
        spots = []
        for along in (it / _SAMPLES for it in range(_SAMPLES + 1)):
            metres = self.course.length * (BLADE_START + (BLADE_END - BLADE_START) * along)
            inwards = (self.gap(share) + RAIL_WIDTH * 0.7) * (1 - along)
            spots.append(self.course.at(metres).moved(left=self.side * (RAIL_ASIDE - inwards)))
        return spots


class Switch:
    """The blades of one set of points or of a slip, and where its machine stands."""

    def __init__(self, survey: Survey, element: Element) -> None:
        self.blades = [
            Blade(survey.courses[way], side, way.lie)
            for way in element.passages
            if way.lie and (side := blade_side(survey, way))
        ]
        self._roads = [
            (survey.courses[it], it.lie) for it in element.passages[: len(element.passages) // 2]
        ]
        self._drawn: tuple[float | None, QPainterPath, QPainterPath] | None = None
        self.length, self.is_a_derailer = element.length, element.kind == "derailer"
        self.tips = survey.on(element, element.length * BLADE_START + 0.4)
        self.middle = survey.on(element, element.length / 2)
        places = [self.tips.moved(left=it * MACHINE_ASIDE) for it in (-1, 1)]
        self.machine = max(places, key=lambda it: _room(survey, it, self.tips))

    def paint(self, painter: QPainter, lens: Lens, share: float | None, is_marked: bool) -> None:
        if self.is_a_derailer:
            return  # it has no blades, and stands as a solid
        if self._drawn is None or self._drawn[0] != share:
            self._drawn = share, *self._outlines(share)
        _, rods, rails = self._drawn
        painter.setTransform(lens.level(0.06))
        if is_marked and share in (0, 1):
            painter.fillPath(path_of(self._arrows("R" if share else "N")), WAY_SET)
        coats = [(0.06, RAIL_FOOT), (0.115, RUST), (RAIL_TOP, MARKED if is_marked else STEEL)]
        if lens.distance(self.tips.x, self.tips.y) < lens.focal / 12:
            painter.fillPath(rods, ROD)
        elif not is_marked:
            coats = coats[1:2]
        for z, colour in coats:
            painter.setTransform(lens.level(z))
            painter.fillPath(rails, colour)
        painter.resetTransform()

    def _outlines(self, share: float | None) -> tuple[QPainterPath, QPainterPath]:
        """Of the rods, and of the blades."""
        lines = [it.line(share) for it in self.blades]
        rods = [bar(self.machine[:2], lines[0][0].moved(0.4)[:2], 0.06)]
        rods += [
            bar(one[n].moved(0.4)[:2], other[n].moved(0.4)[:2], 0.09)
            for one, other in _pairs(self.blades, lines)
            for n in (0, 2)
        ]
        return path_of(rods), path_of(strip(it, 0, RAIL_WIDTH * 1.15) for it in lines)

    def _arrows(self, lie: Lie) -> Iterator[list[Point]]:
        """Along each road that is set, between its rails."""
        for course, its_lie in self._roads:
            if its_lie == lie:
                neck = course.length - 3
                band = list(strip(course.between(0, neck), 0, 0.42))
                head = [course.at(neck).moved(*it)[:2] for it in ((0, -0.55), (3, 0), (0, 0.55))]
                yield band[: len(band) // 2] + head + band[len(band) // 2 :]

    def beside_blade(self, lie: Lie, share: float) -> Spot:
        """Between the stock rail and the blade that closes at that lie."""
        blade = next((it for it in self.blades if it.lie == lie), None)
        if blade is None:
            return self.middle.moved(1.0, RAIL_ASIDE)
        return blade.line(share)[0].moved(1.0, blade.side * blade.gap(share) / 2)


def _room(survey: Survey, place: Spot, tips: Spot) -> float:
    others = (it for it in survey.tracks_at(place.x) if abs(it - tips.y) > 0.5)
    return min((abs(it - place.y) for it in others), default=99)


def _pairs(blades: list[Blade], lines: list[list[Spot]]) -> Iterator[tuple[list[Spot], list[Spot]]]:
    """The two blades that face each toe."""
    for index, blade in enumerate(blades):
        for other in range(index):
            if blades[other].course.spots[0][:2] == blade.course.spots[0][:2]:
                yield lines[index], lines[other]


@cache
def point_machine() -> Model:
    return Model(
        [
            *block("#8f8a7d", (-0.7, -0.36, 0), (0.7, 0.36, 0.08)),
            *block("#6c7678", (-0.55, -0.26, 0.08), (0.55, 0.26, 0.4), top="#8d9799"),
        ]
    )


@cache
def ground_lever(is_reverse: bool) -> Model:
    """Of hand points. Its weight lies on the side to which it has been thrown."""
    side = 1 if is_reverse else -1
    arm, weight = sorted((0.0, side * 0.8)), sorted((side * 0.5, side * 0.82))
    return Model(
        [
            *block("#8f8a7d", (-0.45, -0.3, 0), (0.45, 0.3, 0.08)),
            *block("#2b2d2e", (-0.09, -0.09, 0.08), (0.09, 0.09, 0.5)),
            *block("#2b2d2e", (arm[0], -0.03, 0.5), (arm[1], 0.03, 0.56)),
            *block("#ecebe4", (weight[0], -0.07, 0.56), (weight[1], 0.07, 0.86)),
        ]
    )


@cache
def derailer(is_on_the_rail: bool) -> Model:
    near, foot = (RAIL_ASIDE - 0.16, RAIL_TOP) if is_on_the_rail else (RAIL_ASIDE - 0.62, 0.02)
    return Model(
        block("#e0392c", (-0.5, near, foot), (0.5, near + 0.32, foot + 0.2), top="#f4f1e8")
    )


@cache
def clamp() -> Model:
    return Model(block("#e0392c", (-0.12, -0.24, 0.02), (0.12, 0.24, 0.27)))


@cache
def stone() -> Model:
    return Model(block("#d9d5cb", (-0.13, -0.08, 0.04), (0.13, 0.08, 0.24)))
