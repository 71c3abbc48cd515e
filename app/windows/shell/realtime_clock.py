"""Ties railway time to the wall clock. It only decides how far to advance, never what happens."""

import time
from collections import deque
from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt, QTimer

from app.training.coached_pace import HELD, CoachedPace
from app.training.commands.verbs import read_command
from app.training.exam_pace import exam_speed
from app.training.guided_part import moves_up_to_the_task
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from app.windows.cabin.pace import Pace
from interlocking.model import DONE, Outcome
from interlocking.parameters import SECOND
from interlocking.terms import Command, Wait, WaitForEvent

FRAME_TIME = 40  # milliseconds between pictures while something moves
WARM_UP_AFTER = 200  # milliseconds, so that the window is drawn first
SLICE = SECOND  # of railway time, after which a clock that chooses its own speed looks again
LONGEST_STEP = 2.0  # seconds: a longer gap means that the computer slept


class RealtimeClock(Pace):
    """Advances a shift as the wall clock runs, and gives it the commands of the moment."""

    def __init__(self, shift: Shift, wall_clock: Callable[[], float] = time.monotonic) -> None:
        super().__init__(ShiftPost(shift))
        self.shift = shift
        self.wall_clock = wall_clock
        self._coached = None if shift.scenario.kind == "exam" else CoachedPace(self.post)
        self._seen = 0.0  # the wall time that railway time has caught up with
        self._script: deque[Command] = deque()
        self._script_resumes = 0
        self._timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self.tick)
        self._chores = shift.railway.warm_up()
        self._idler = QTimer(self)
        self._idler.timeout.connect(self._warm_up)
        self._idler.start(WARM_UP_AFTER)

    def _warm_up(self) -> None:
        self._idler.setInterval(0)
        if next(self._chores, False) is False:
            self._idler.stop()

    def play(self, script: Iterable[Command]) -> None:
        """Give a script's commands as their times come. The clock stops at its end."""
        self._script.extend(script)
        self._script_resumes = self.shift.now
        if self._script and self._coached:
            self.is_automatic = False

    @property
    def is_playing(self) -> bool:
        return bool(self._script) or self._script_resumes > self.shift.now

    def set_pace(self, speed: int | None = None, paused: bool = False) -> None:
        self._catch_up()
        self.speed, self.paused = speed or self.speed, paused
        self.is_automatic &= speed is None
        self._seen = self.wall_clock()
        self.tick()

    def stop(self) -> None:
        self.paused = True
        self._timer.stop()

    def skip_to_task(self) -> None:
        for command in moves_up_to_the_task(self.post):
            self.post.run(command)
        self.set_pace(paused=self.paused)

    def run(self, command: Command) -> Outcome:
        self._catch_up()
        lesson = self.post.lesson()
        is_skipping = isinstance(command, WaitForEvent) and lesson and lesson.is_guided
        outcome = self._skip_within_a_step() if is_skipping else self._answer(command)
        self._tell()
        return outcome

    def _skip_within_a_step(self) -> Outcome:
        """A step may need the pupil sooner than the railway's next event."""
        while not (self.lesson_needs_the_pupil or self.shift.is_over):
            if self.post.wait_for_event(limit := self.shift.now + SLICE):
                break
            self.shift.advance_to(limit)
        return DONE

    def do(self, line: str) -> Outcome:
        return self.run(read_command(line, self.shift.vocabulary))

    def tick(self) -> None:
        self._catch_up()
        self._tell()

    def _answer(self, command: Command) -> Outcome:
        outcome = self.post.run(command)
        self.answered.emit(command, outcome)
        return outcome

    def _catch_up(self) -> None:
        if self.paused:
            return
        now = self.wall_clock()
        self._seen = max(self._seen, now - LONGEST_STEP)
        if self._coached and not self.is_playing and (self.is_automatic or self.shift.lesson):
            self._catch_up_by_slices(now)
            return
        step = int((now - self._seen) * self.speed * SECOND)
        self._seen += step / self.speed / SECOND
        goal, was_playing = self.shift.now + step, self.is_playing
        while self._script and self._script_resumes <= goal:
            self.shift.advance_to(self._script_resumes)
            command = self._script.popleft()
            if isinstance(command, Wait):
                self._script_resumes = min(self.shift.now + command.time, self.shift.end)
            else:
                self._answer(command)
                self._script_resumes = self.shift.now
        if was_playing and not self._script and self._script_resumes <= goal:
            goal, self.paused = self._script_resumes, True
        self.shift.advance_to(goal)
        self.paused |= self.shift.is_over

    def _catch_up_by_slices(self, now: float) -> None:
        """However fast it runs, it drops back within a slice of when the pupil is needed."""
        while not (self.is_held or self.shift.is_over):
            step = min(int((now - self._seen) * self.speed * SECOND), SLICE)
            self._seen += step / self.speed / SECOND
            self.shift.advance_to(self.shift.now + step)
            if step < SLICE:
                break
            self._choose_speed()
        if self.is_held:
            self._seen = now
        self.paused |= self.shift.is_over

    def _choose_speed(self) -> None:
        if not self._coached:
            journal = self.shift.journal
            if self.is_automatic:
                self.speed = exam_speed(self.post, journal[-1].t if journal else 0)
            return
        # A speed chosen by hand in a lesson lasts until a step needs the pupil.
        self.is_automatic |= self.lesson_needs_the_pupil and not self.is_playing
        speed = self._coached.speed() if self.is_automatic else self.speed
        self.is_held, self.speed = speed == HELD, speed or 1

    def _tell(self) -> None:
        self._choose_speed()
        self.ticked.emit()
        if self.paused or self.is_held:
            self._timer.stop()
            return
        railway = self.shift.railway
        due = [railway.now - railway.now % SECOND + SECOND, railway.clock.next_time()]
        delay = (min(filter(None, due)) - railway.now) // self.speed + 1
        is_lively = self.is_playing or any(it.is_moving for it in railway.traffic.about.values())
        is_lively = is_lively or railway.lineside.is_moving
        frame_time = self.frame_time or FRAME_TIME
        self._timer.start(frame_time if is_lively else max(delay, FRAME_TIME))
