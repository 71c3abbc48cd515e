"""A simulated pupil, who takes a lesson on the clock that the window would give him."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.training import dirigente
from app.training.coached_pace import AT_WORK, HELD, CoachedPace
from app.training.lessons.progress import LessonProgress, Phase
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from interlocking.parameters import SECOND
from interlocking.terms import Command


class StuckError(Exception):
    """The lesson offers no way on."""


@dataclass(frozen=True)
class Tick:
    """He waited so many real seconds."""

    seconds: float


class Pupil:
    """He does what each step says, and in the task what each hint says."""

    def __init__(self, shift: Shift) -> None:
        self.take_up(shift)

    def take_up(self, shift: Shift) -> None:
        self.shift, self.post = shift, ShiftPost(shift)
        self.pace = CoachedPace(self.post)

    @property
    def lesson(self) -> LessonProgress:
        lesson = self.post.lesson()
        assert lesson
        return lesson

    def take_lesson(self) -> Iterator[LessonProgress | Command | Tick]:
        """Yields each page that he reads, each command that he gives and each wait."""
        while deed := self.do_next():
            yield deed

    def do_next(self) -> LessonProgress | Command | Tick | None:
        """None when he would press Finish."""
        lesson, post = self.lesson, self.post
        if post.is_over or (lesson.slip and lesson.is_guided):
            raise StuckError(f"step {lesson.done + 1} at {post.now // SECOND} s: {lesson.slip}")
        if lesson.phase.is_talk:
            post.go_on_with_lesson()
            return lesson
        speed = self.pace.speed()
        hint = dirigente.next_step(post) if speed == AT_WORK and not lesson.is_guided else None
        if command := lesson.asked or (hint and hint.command):
            post.run(command)
            return command
        is_done = lesson.phase is Phase.FINISHED or (
            lesson.phase is Phase.TASK and post.all_trains_worked
        )
        if is_done and not self.pace.is_anything_to_come():
            return None
        if speed == HELD:
            raise StuckError(f"step {lesson.done + 1} holds the clock, and asks for nothing")
        return self._wait(speed)

    def _wait(self, speed: int) -> Tick:
        """For a fifth of a real second, or until something happens."""
        post, began = self.post, self.post.now
        limit = began + max(speed * SECOND // 5, SECOND)
        if not post.wait_for_event(limit):
            post.wait_until(limit)
        return Tick((post.now - began) / speed / SECOND)
