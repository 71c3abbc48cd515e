"""The cabin's hold on a running shift: its post, its speed, and word of each tick."""

from PySide6.QtCore import QObject, Signal

from app.training.post import Post
from interlocking.model import Outcome
from interlocking.terms import Command

SPEEDS = (1, 4, 16, 60)


class Pace(QObject):
    """What the cabin needs of the real-time clock. The clock itself holds the whole shift."""

    ticked = Signal()
    answered = Signal(object, object)  # Command, Outcome
    taken_back = Signal(object)  # the Moment to which a lesson's pupil wants to return

    def __init__(self, post: Post) -> None:
        super().__init__()
        self.post = post
        self.speed = 1
        self.paused = True
        self.frame_time: int | None = None  # milliseconds between ticks that the outside view wants
        self.is_automatic = post.briefing.kind != "practice"  # the clock chooses its own speed
        self.is_held = False  # it stands, because a lesson waits for its pupil

    @property
    def lesson_needs_the_pupil(self) -> bool:
        lesson = self.post.lesson()
        return bool(lesson and lesson.needs_the_pupil)

    def set_pace(self, speed: int | None = None, paused: bool = False) -> None:
        """To give a speed stops the clock choosing its own."""
        raise NotImplementedError

    def make_automatic(self) -> None:
        self.is_automatic = True
        self.set_pace()

    def skip_to_task(self) -> None:
        """Does all that a lesson's steps ask, at once."""
        raise NotImplementedError

    def run(self, command: Command) -> Outcome:
        raise NotImplementedError
