"""Help for the trainee: a lesson's steps, "what now?", and watching it done."""

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication

from app.reports import lesson_words
from app.reports.command_text import in_words, where_to
from app.training.lessons.progress import LessonProgress, Phase, SlipKind
from app.windows.cabin.highlights import Highlights
from app.windows.cabin.message_presenter import MessagePresenter
from app.windows.cabin.pace import Pace
from app.windows.cabin.tutor import Tutor
from app.windows.common.preferences import Preferences
from interlocking.terms import Fact
from interlocking.wording import Text, sentence, tr

BETWEEN_MOVES = 1400  # milliseconds at 1×, so that each move can be followed
LONG_SILENCE = 25_000  # milliseconds in which a lesson has wanted something, and nothing was done


class Coach(QObject):
    """Gives hints, nudges a silent pupil, and has the built-in Dirigente demonstrate."""

    spoke = Signal()  # what it names must be shown again, even if it was named before

    def __init__(
        self,
        pace: Pace,
        presenter: MessagePresenter,
        highlights: Highlights,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._pace, self._presenter, self._highlights = pace, presenter, highlights
        self.tutor = Tutor(pace, presenter, highlights, preferences) if pace.post.lesson() else None
        self.strip = self.tutor.strip if self.tutor else None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.demonstrate_one_move)
        self.silence = QTimer(self, singleShot=True, interval=LONG_SILENCE)
        self.silence.timeout.connect(self._nudge)
        self._wanted: object = None
        pace.answered.connect(self._listen_afresh)

    def refresh(self) -> None:
        if self.tutor:
            self.tutor.refresh()
            lesson = self.tutor.lesson
            is_needed = not self._pace.paused and (self._pace.is_held or self._pace.speed == 1)
            wanted = (lesson.done, lesson.phase, lesson.asked, lesson.slip, is_needed)
            if wanted != self._wanted:
                self._wanted = wanted
                self.silence.stop()
                if is_needed:
                    self.silence.start()

    def _listen_afresh(self) -> None:
        self._wanted = None

    def stop(self) -> None:
        self.demonstrate(False)
        self.silence.stop()
        self._pace.answered.disconnect(self._listen_afresh)

    def _nudge(self) -> None:
        """It waits while he is busy with a film or a form."""
        from app.training import dirigente

        assert self.tutor
        lesson, post = self.tutor.lesson, self._pace.post
        if QApplication.activeWindow() not in (None, self.tutor.strip.window()):
            self.silence.start()
        elif lesson.is_astray:
            self.tutor.name_the_slip()
        elif self.tutor.can_finish and not dirigente.next_step(post):
            self._presenter.say(tr("Need a hand?"), tr("Press Finish, in the green strip."), "good")
        elif not lesson.awaited and (lesson.phase is not Phase.TASK or dirigente.next_step(post)):
            self._say_what_is_wanted(tr("Need a hand?"), lesson)

    def say_taken_back(self) -> None:
        if self.tutor:
            self._say_what_is_wanted(tr("Taken back: all is as it was."), self.tutor.lesson)

    def _say_what_is_wanted(self, headline: str, lesson: LessonProgress) -> None:
        wanted = lesson_words.what_is_wanted(lesson, self._pace.post.briefing.station)
        self._presenter.say(headline, wanted, "good")
        self.spoke.emit()
        self._pace.ticked.emit()

    def _tell(self, headline: str, why: Text, mark: Fact | None) -> None:
        self._presenter.say(headline, sentence(why), "good")
        self._highlights.hinted = [mark] if mark else []
        self.spoke.emit()
        self._pace.ticked.emit()

    def what_now(self) -> None:
        from app.training import dirigente

        if self.tutor:
            lesson = self.tutor.lesson
            if lesson.slip and lesson.slip.kind is not SlipKind.FINDING:
                self.tutor.name_the_slip()
                return
            is_open = lesson.phase is Phase.OPEN and dirigente.has_only_tidying(self._pace.post)
            if lesson.is_guided or is_open:
                self._say_what_is_wanted(tr("Go on with the lesson."), lesson)
                return
        step, names = dirigente.advice(self._pace.post), self._pace.post.briefing.station.names
        words = (
            f"{sentence(in_words(step.command))} {where_to(step.command, names)}"
            if step.command
            else tr("Wait.")
        )
        self._tell(words.strip(), step.why, step.mark)

    def demonstrate(self, on: bool) -> None:
        if on:
            self._timer.start(BETWEEN_MOVES)
            self._pace.set_pace()
        else:
            self._timer.stop()

    def demonstrate_one_move(self) -> None:
        from app.training import dirigente

        pace = self._pace
        self._timer.setInterval(max(BETWEEN_MOVES // pace.speed, 20))
        if self.tutor and self.tutor.lesson.is_guided and not pace.paused:
            self._demonstrate_a_step(self.tutor)
            return
        step = None if pace.paused else dirigente.next_step(pace.post)
        if step and step.command:
            pace.post.note_demonstration()
            pace.run(step.command)
            self._tell(
                tr("The Dirigente: {deed}.", deed=in_words(step.command)), step.why, step.mark
            )

    def _demonstrate_a_step(self, tutor: Tutor) -> None:
        """A lesson's moves are its own, and not always those that the Dirigente would choose."""
        lesson = tutor.lesson
        if lesson.slip:
            tutor.name_the_slip()
        elif lesson.phase.is_talk:
            tutor.turn_the_page()
        elif lesson.asked:
            self._pace.run(lesson.asked)
