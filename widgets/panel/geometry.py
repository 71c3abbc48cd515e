"""From the plan's grid to the scene."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainterPath, QPainterPathStroker, QTransform

from interlocking.model import Point, Pose, length_of, pose_on

UNIT = 27  # scene units in one step of the grid
TRACK_WIDTH = 7


def at(point: Point | Pose) -> QPointF:
    return QPointF(point[0] * UNIT, point[1] * UNIT)


def facing(pose: Pose) -> QTransform:
    """A frame of reference with x the way of travel, and y to the driver's right."""
    return QTransform(pose.dx, pose.dy, -pose.dy, pose.dx, pose.x * UNIT, pose.y * UNIT)


def part_of(line: Sequence[Point], start: float, end: float) -> list[Point]:
    """The stretch of a line between two fractions of its length."""
    whole, run, corners = length_of(line), 0.0, []
    for before, corner in pairwise(line[:-1]):
        run += length_of((before, corner))
        if start < run / whole < end:
            corners.append(corner)
    return [pose_on(line, start)[:2], *corners, pose_on(line, end)[:2]]


def path_of(lines: Iterable[Sequence[Point]]) -> QPainterPath:
    path = QPainterPath()
    for line in lines:
        if path.isEmpty() or path.currentPosition() != at(line[0]):
            path.moveTo(at(line[0]))
        for point in line[1:]:
            path.lineTo(at(point))
    return path


def outline(path: QPainterPath, width: float) -> QPainterPath:
    stroker = QPainterPathStroker()
    stroker.setWidth(width)
    stroker.setCapStyle(Qt.PenCapStyle.FlatCap)
    stroker.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    return stroker.createStroke(path)
