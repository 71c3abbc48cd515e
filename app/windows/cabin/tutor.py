"""Takes the pupil through a lesson in the cabin: its strip, its answers, and its wrong moves."""

from PySide6.QtCore import QObject, Signal

from app.reports import lesson_words
from app.training.lessons.progress import LessonProgress, Phase, SlipKind
from app.windows.cabin.highlights import Highlights
from app.windows.cabin.lesson_strip import LessonStrip
from app.windows.cabin.message_presenter import MessagePresenter
from app.windows.cabin.pace import Pace
from app.windows.common.preferences import Preferences
from interlocking.terms import MoveLever
from interlocking.wording import tr


class Tutor(QObject):
    """Shows what the lesson wants, and passes the pupil's clicks on to it."""

    finished = Signal()

    def __init__(
        self,
        pace: Pace,
        presenter: MessagePresenter,
        highlights: Highlights,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._pace, self._post, self._station = pace, pace.post, pace.post.briefing.station
        self._presenter, self._highlights, self._preferences = presenter, highlights, preferences
        self._shown: tuple[LessonProgress, str, bool] | None = None
        self.strip = strip = LessonStrip(self.lesson)
        strip.answered.connect(self._answer)
        strip.go_on.clicked.connect(self._go_on)
        strip.take_back.clicked.connect(self._take_back)
        strip.to_task.clicked.connect(pace.skip_to_task)

    @property
    def lesson(self) -> LessonProgress:
        lesson = self._post.lesson()
        assert lesson
        return lesson

    @property
    def can_finish(self) -> bool:
        phase = self.lesson.phase
        return phase is Phase.FINISHED or (phase is Phase.TASK and self._post.all_trains_worked)

    def refresh(self) -> None:
        lesson, can_finish = self.lesson, self.can_finish
        shown = (lesson._replace(awaited=None), str(lesson.awaited), can_finish)
        if shown == self._shown:
            return
        slip_before, self._shown = self._shown[0].slip if self._shown else None, shown
        self.strip.show_progress(lesson, self._note(lesson, can_finish), can_finish)
        self._highlights.teach(None if lesson.is_astray else lesson.control)
        # The frame's own refusal is in the bar, and says more than the lesson could.
        if lesson.slip and lesson.slip != slip_before and lesson.slip.kind is not SlipKind.BLOCKED:
            self.name_the_slip()
        elif slip_before and slip_before.stops_the_lesson and not lesson.slip:
            self._presenter.say(tr("That puts it right."), self._note(lesson, can_finish), "good")

    def _note(self, lesson: LessonProgress, can_finish: bool) -> str:
        if lesson.slip:
            return lesson_words.slip_headline(lesson.slip, self._station)
        if lesson.phase is Phase.TASK and can_finish:
            return tr(
                "Free the routes (points may stay), see to faults and seals, and press Finish."
            )
        if lesson.phase in (Phase.TASK_SET, Phase.TASK):
            mark = self._post.briefing.pass_mark
            return tr("No prompts now. To pass, score {mark} out of 100 on this task.", mark=mark)
        # A lever is marked on the frame, and the pupil should think which way it must go.
        is_marked = isinstance(lesson.asked, MoveLever) and not lesson.is_to_be_refused
        if lesson.awaited or (lesson.asked and not is_marked):
            return lesson_words.what_is_wanted(lesson, self._station)
        return ""

    def name_the_slip(self) -> None:
        lesson = self.lesson
        if slip := lesson.slip:
            self._presenter.say(
                lesson_words.slip_headline(slip, self._station),
                lesson_words.slip_detail(slip, lesson, self._station),
                "refusal",
            )

    def _answer(self, index: int) -> None:
        if not (question := self.lesson.question):
            return
        answer = question.answers[index]
        headline = lesson_words.answer_headline(answer, question)
        self._presenter.say(headline, str(answer.why), "good" if answer.is_right else "refusal")
        if answer.is_right:
            self.turn_the_page()
        else:
            self.strip.answers[index].setEnabled(False)

    def _go_on(self) -> None:
        if self.can_finish:
            self.finished.emit()
        elif danger := self.lesson.danger:
            from app.windows.cabin.danger_dialog import DangerDialog  # QProcess is slow to load

            is_still = self._preferences.is_on("outside_still", default=False)
            dialog = DangerDialog(self.strip.window(), self._post, danger, is_still)
            dialog.finished.connect(self._leave_the_danger)
            dialog.open()
        else:
            self._read_on()

    def _leave_the_danger(self) -> None:
        if self.lesson.danger and self.strip.isVisible():
            self._read_on()

    def _read_on(self) -> None:
        """What the bar said was about the last page."""
        self._presenter.say(tr("Follow the green strip."))
        self.turn_the_page()

    def turn_the_page(self) -> None:
        self._post.go_on_with_lesson()
        self._pace.set_pace(paused=self._pace.paused)

    def _take_back(self) -> None:
        lesson = self.lesson
        if moment := lesson.slip.back_to if lesson.slip else lesson.task_began:
            self._pace.taken_back.emit(moment)
