"""Where the viewer stands, and how metres on the ground become pixels. z is up."""

import math
from typing import NamedTuple

from PySide6.QtGui import QTransform

Vector = tuple[float, float, float]
Box = tuple[float, float, float, float]  # on the screen: left, top, right, bottom

NEAR = 0.6  # metres: nothing closer is drawn
# Qt cuts a path off where its divisor falls to 1e-6. Scaled by this, that happens at NEAR.
CUT_AT_NEAR = 1e-6 / NEAR
LOWEST_EYE = 1.7
STEEPEST = math.radians(65)
CLOSEST, FARTHEST = 5.0, 700.0


class Camera(NamedTuple):
    """Looks at a place from a distance. Angles are radians, and a positive pitch looks down."""

    x: float
    y: float
    z: float
    yaw: float
    pitch: float
    distance: float

    @property
    def forward(self) -> Vector:
        level = math.cos(self.pitch)
        return level * math.cos(self.yaw), level * math.sin(self.yaw), -math.sin(self.pitch)

    @property
    def eye(self) -> Vector:
        (dx, dy, dz), back = self.forward, self.distance
        return self.x - dx * back, self.y - dy * back, self.z - dz * back

    def adjusted(self, turn: float, tilt: float, zoom: float) -> "Camera":
        """Kept above the ground, and within reach of what it looks at."""
        distance = min(max(self.distance / zoom, CLOSEST), FARTHEST)
        lowest = math.asin(min(max((LOWEST_EYE - self.z) / distance, -0.5), 0.5))
        pitch = min(max(self.pitch + tilt, lowest), STEEPEST)
        return self._replace(yaw=self.yaw + turn, pitch=pitch, distance=distance)

    def seen_from(self, eye: Vector) -> "Camera":
        """Facing the same way, from there."""
        x, y, z = (it + on * self.distance for it, on in zip(eye, self.forward, strict=True))
        return self._replace(x=x, y=y, z=z)

    def towards(self, goal: "Camera", share: float) -> "Camera":
        """Part of the way through a flight. It eases at each end, and rises if it is long."""
        share = share * share * (3 - 2 * share)
        turn = (goal.yaw - self.yaw + math.pi) % math.tau - math.pi
        ends = zip(self, goal._replace(yaw=self.yaw + turn), strict=True)
        between = Camera(*(start + (end - start) * share for start, end in ends))
        rise = 4 * share * (1 - share) * min(math.dist(self[:2], goal[:2]) / 400, 1)
        return between._replace(
            pitch=between.pitch + 0.14 * rise, distance=between.distance + 110 * rise
        )


class Lens:
    """A camera and the size of its picture."""

    def __init__(self, camera: Camera, width: int, height: int, focal: float = 0) -> None:
        self.camera, self.width, self.height = camera, width, height
        self.focal = focal = focal or max(min(height * 1.55, width * 1.15), width * 0.4)
        self.eye = camera.eye
        self.horizon = height / 2 - focal * math.tan(camera.pitch)
        forward, lift = camera.forward, math.sin(camera.pitch)
        right = (math.sin(camera.yaw), -math.cos(camera.yaw), 0.0)
        up = (-right[1] * lift, right[0] * lift, math.cos(camera.pitch))
        self._rows = (
            *(focal * it + width / 2 * on for it, on in zip(right, forward, strict=True)),
            *(-focal * it + height / 2 * on for it, on in zip(up, forward, strict=True)),
            *forward,
        )
        self._slant_x, self._slant_y = math.hypot(focal, width / 2), math.hypot(focal, height / 2)

    def is_like(self, other: "Lens") -> bool:
        return (self.camera, self.width, self.height) == (other.camera, other.width, other.height)

    def direction(self, x: float, y: float, z: float) -> Vector:
        """A vector in the picture's terms: x and y, each times the depth, and the depth."""
        a, b, c, d, e, f, g, h, i = self._rows
        return a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z

    def place(self, x: float, y: float, z: float) -> Vector:
        eye_x, eye_y, eye_z = self.eye
        return self.direction(x - eye_x, y - eye_y, z - eye_z)

    def project(self, x: float, y: float, z: float) -> Vector | None:
        """The pixel, and the pixels to a metre there. None behind the viewer."""
        across, down, depth = self.place(x, y, z)
        return (across / depth, down / depth, self.focal / depth) if depth > NEAR else None

    def sees(self, x: float, y: float, z: float, radius: float) -> bool:
        """Whether any of a ball may be in the picture."""
        across, down, depth = self.place(x, y, z)
        wide, tall = radius * self._slant_x, radius * self._slant_y
        return (
            depth > -radius
            and -wide < across < self.width * depth + wide
            and -tall < down < self.height * depth + tall
        )

    def distance(self, x: float, y: float) -> float:
        return math.dist(self.eye, (x, y, 0))

    def level(self, z: float, scale: float = CUT_AT_NEAR) -> QTransform:
        """Draws a plan, in metres, on the level plane at that height."""
        rows = (*self._rows[0::3], *self._rows[1::3], *self.place(0, 0, z))
        return QTransform(*(it * scale for it in rows))

    def box_round(self, corners: list[Vector]) -> Box | None:
        """Of corners that `place` has given. None if they are out of the picture."""
        ahead = [it for it in corners if it[2] > NEAR]
        if len(ahead) < len(corners):  # add where each line between them passes the viewer
            ahead += [
                (x + (to[0] - x) * share, y + (to[1] - y) * share, NEAR)
                for x, y, depth in ahead
                for to in corners
                if to[2] <= NEAR and (share := (depth - NEAR) / (depth - to[2]))
            ]
        if not ahead:
            return None
        xs, ys = [x / depth for x, _, depth in ahead], [y / depth for _, y, depth in ahead]
        left, top = max(min(xs), 0), max(min(ys), 0)
        right, bottom = min(max(xs), self.width), min(max(ys), self.height)
        return (left, top, right, bottom) if left < right and top < bottom else None
