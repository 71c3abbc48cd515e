"""Decides where the camera is at each moment: its subject, its flight there, the viewer's turns."""

from interlocking.model import Scene
from widgets.outside.camera import Camera
from widgets.outside.site import Site
from widgets.outside.subjects import STATION, Subject
from widgets.outside.viewpoints import camera_for

FLIGHT_TIME = 0.9  # seconds


class Steering:
    """With `is_still`, the camera cuts instead of flying, and does not keep up with a train."""

    def __init__(self, site: Site, scene: Scene) -> None:
        self._site = site
        self.subject, self.is_still = STATION, False
        first = camera_for(site, STATION, scene)
        assert first
        self.camera = self._aim = first
        self._turns = (0.0, 0.0, 1.0)  # the viewer's own turn, tilt and zoom
        self._flight: tuple[Camera, float] | None = None  # from where, and since when

    @property
    def is_flying(self) -> bool:
        return self._flight is not None

    @property
    def rides(self) -> bool:
        return self.subject.kind == "cab" or (self.subject.kind == "train" and not self.is_still)

    def go_to(self, subject: Subject, scene: Scene, start: float | None) -> bool:
        """The flight begins at `start`; with None it cuts. False if the subject is not there."""
        if (aim := camera_for(self._site, subject, scene)) is None:
            return False
        self.subject, self._aim, self._turns = subject, aim, (0.0, 0.0, 1.0)
        cuts = self.is_still or aim == self.camera
        self._flight = None if start is None or cuts else (self.camera, start)
        return True

    def adjust(self, turn: float = 0, tilt: float = 0, zoom: float = 1) -> None:
        old_turn, old_tilt, old_zoom = self._turns
        aim = self._aim
        held = aim.adjusted(old_turn + turn, old_tilt + tilt, old_zoom * zoom)
        self._turns = (held.yaw - aim.yaw, held.pitch - aim.pitch, aim.distance / held.distance)

    def reset(self) -> None:
        self._turns = (0.0, 0.0, 1.0)

    def advance(self, scene: Scene, now: float) -> None:
        if self.rides:
            if aim := camera_for(self._site, self.subject, scene):
                self._aim = aim
            else:  # the train has left the plan: look on from where it was last seen
                self.subject = STATION
        goal = self._aim.adjusted(*self._turns)
        if self.subject.kind == "cab":
            goal = goal.seen_from(self._aim.eye)
        if self._flight and (share := (now - self._flight[1]) / FLIGHT_TIME) < 1:
            self.camera = self._flight[0].towards(goal, share) if share > 0 else self._flight[0]
        else:
            self.camera, self._flight = goal, None
