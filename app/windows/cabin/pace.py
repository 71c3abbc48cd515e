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

    def __init__(self, post: Post) -> None:
        super().__init__()
        self.post = post
        self.speed = 1
        self.paused = True
        self.frame_time: int | None = None  # milliseconds between ticks that the outside view wants

    def set_pace(self, speed: int | None = None, paused: bool = False) -> None:
        raise NotImplementedError

    def run(self, command: Command) -> Outcome:
        raise NotImplementedError
