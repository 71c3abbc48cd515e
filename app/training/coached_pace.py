"""How fast the clock runs by itself outside an exam: through the waits, and not past the pupil.

Unlike an exam's pace, it goes by all that the cabin shows, so a dark circuit slows it at once.
"""

from app.training import dirigente
from app.training.lessons.conditions import strokes_end
from app.training.lessons.progress import LessonProgress, Phase
from app.training.post import Post
from interlocking.parameters import SECOND
from interlocking.terms import CommandGiven, Status

HELD, AT_WORK, STROKE, WATCHING, BRISK, FAST, RACING = 0, 1, 3, 10, 20, 50, 150
AFTER_A_COMMAND = 3 * SECOND
WAITS_AFTER = 4 * SECOND  # then a step that is not done holds the clock; a key lasts longer
# With nothing new for so long, the clock takes the next speed up.
DULL_AFTER = 40 * SECOND
_IN_THE_STATION = (Status.RUNNING, Status.SHUNTING)


class CoachedPace:
    """Chooses the speed for this moment."""

    def __init__(self, post: Post) -> None:
        self._post = post
        self._bookmark = 0
        self._last_news = self._last_command = 0

    def speed(self) -> int:
        """HELD while a lesson waits for its pupil."""
        post = self._post
        self._read_the_news()
        lesson = post.lesson()
        if lesson and lesson.is_guided:
            return self._in_a_step(lesson)
        if lesson and lesson.phase is Phase.OPEN and lesson.is_his_turn:
            return AT_WORK
        if post.now < self._last_command + AFTER_A_COMMAND or dirigente.next_step(post):
            return AT_WORK
        return self._through_a_wait() if self.is_anything_to_come() else AT_WORK

    def _read_the_news(self) -> None:
        news = self._post.news_since(self._bookmark)
        self._bookmark = news.bookmark
        for time, happening in news.happenings:
            self._last_news = time
            if isinstance(happening, CommandGiven):
                self._last_command = time

    def _in_a_step(self, lesson: LessonProgress) -> int:
        now = self._post.now
        if lesson.is_astray:
            return STROKE if self._is_a_stroke_young() else HELD
        if lesson.phase is Phase.WAITING:
            return self._through_a_wait()
        if lesson.slip:
            return AT_WORK  # time may yet free what was refused
        is_fresh = lesson.phase is Phase.DOING and now < lesson.since + WAITS_AFTER
        return AT_WORK if is_fresh else HELD

    def _is_a_stroke_young(self) -> bool:
        post = self._post
        return post.now < strokes_end(post.notebook, post.briefing.station)

    def is_anything_to_come(self) -> bool:
        post = self._post
        if post.notebook.ground.errands:
            return True
        if post.briefing.services:
            return not post.all_trains_worked
        moving = (Status.ON_LINE, Status.APPROACHING, *_IN_THE_STATION)
        return any(it.status in moving for it in post.indications.trains_about())

    def _through_a_wait(self) -> int:
        post = self._post
        statuses = {it.status for it in post.indications.trains_about()}
        is_dull = post.now >= self._last_news + DULL_AFTER
        if self._is_a_stroke_young():
            return STROKE
        if not statuses.isdisjoint(_IN_THE_STATION):
            return FAST if is_dull else WATCHING
        if Status.APPROACHING in statuses or post.notebook.ground.errands:
            return FAST if is_dull else BRISK
        return RACING if is_dull else FAST
