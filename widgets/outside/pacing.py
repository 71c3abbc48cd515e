"""Keeps the view's work within bounds on any machine, by watching what its pictures cost."""

from widgets.outside.coats import Finish

MOVING_CAMERA = 21  # milliseconds between pictures
USUAL, SLOWEST = 40, 100  # while the camera rests
SHARE_OF_A_CORE = 0.19  # that the view may take while only trains move
MOST_SMOOTHED = 420_000  # pixels
SMOOTHING_TIME = 0.016  # seconds


class Pacing:
    """Says how often to ask for a scene, and how well the ground can be painted in motion."""

    def __init__(self) -> None:
        self._cost = 0.0  # of a picture on the kept ground, in seconds: a running mean
        self._can_smooth = True

    @property
    def frame_time(self) -> int:
        """A train that fills a large screen is painted less often, at an even pace."""
        return min(max(round(self._cost / SHARE_OF_A_CORE * 1000), USUAL), SLOWEST)

    def note_change(self, seconds: float) -> None:
        self._cost += (seconds - self._cost) / 4

    def finish_for(self, pixels: float) -> Finish:
        return "smooth" if pixels <= MOST_SMOOTHED and self._can_smooth else "rough"

    def note_ground(self, seconds: float) -> None:
        """Once too slow, it stays rough until the camera rests, and so does not flicker."""
        self._can_smooth &= seconds <= SMOOTHING_TIME

    def note_rest(self) -> None:
        self._can_smooth = True
