"""Help for the trainee: a lesson's steps, "what now?", and watching it done."""

from PySide6.QtCore import QObject, QRect, Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

from app.reports.command_text import in_words, where_to
from app.training.post import LessonProgress
from app.windows.cabin.highlights import Highlights
from app.windows.cabin.message_presenter import MessagePresenter
from app.windows.cabin.pace import Pace
from interlocking.terms import Fact
from interlocking.wording import Text, sentence, tr
from widgets import controls
from widgets.lettering import legible

BETWEEN_MOVES = 1400  # milliseconds at 1×, so that each move can be followed


class LessonStrip(QFrame):
    """The present step of a lesson. It is as tall as the longest, so the frame never jumps."""

    def __init__(self, lesson: LessonProgress) -> None:
        super().__init__()
        self._count = controls.label(style="heading")
        self.words = controls.label(style="strong", wrap=True)
        self.words.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._done = tr(
            "The lesson is done. Choose End the shift from the menu to see how it went."
        )
        self._wait = tr("Now wait for the train: Next event hurries it along.")
        self._all = [self._done]
        self._all += [
            f"{words} {self._wait}" if waits else str(words) for words, waits in lesson.outline
        ]
        layout = controls.row(self._count, self.words, margin=8)
        layout.setStretch(1, 1)
        layout.setSpacing(14)
        self.setLayout(layout)
        self.setObjectName("lesson")
        self.setAccessibleName(tr("Lesson"))
        self._steps = lesson.steps

    def resizeEvent(self, _: QResizeEvent) -> None:
        count = self._count.fontMetrics().horizontalAdvance(f"{self._steps}/{self._steps} ")
        self._count.setFixedWidth(count)
        room = QRect(0, 0, self.contentsRect().width() - count - 2 * 8 - 14, 0)
        metrics = self.words.fontMetrics()
        boxes = (
            metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, legible(it)) for it in self._all
        )
        self.words.setFixedHeight(max(box.height() for box in boxes))

    def show_progress(self, lesson: LessonProgress) -> None:
        self._count.setText(f"{min(lesson.done + 1, lesson.steps)}/{lesson.steps}")
        words = str(lesson.words) if lesson.words else self._done
        self.words.setText(f"{words} {self._wait}" if lesson.only_waits else words)


class Coach(QObject):
    """Shows a lesson's step, gives hints, and has the built-in Dirigente demonstrate."""

    spoke = Signal()  # what it names must be shown again, even if it was named before

    def __init__(self, pace: Pace, presenter: MessagePresenter, highlights: Highlights) -> None:
        super().__init__()
        self._pace, self._presenter, self._highlights = pace, presenter, highlights
        lesson = pace.post.lesson()
        self.strip = LessonStrip(lesson) if lesson else None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.demonstrate_one_move)

    def refresh(self) -> None:
        if self.strip and (lesson := self._pace.post.lesson()):
            self.strip.show_progress(lesson)
            self._highlights.taught = [lesson.control] if lesson.control else []

    def _tell(self, headline: str, why: Text, mark: Fact | None) -> None:
        self._presenter.say(headline, sentence(why), "good")
        self._highlights.hinted = [mark] if mark else []
        self.spoke.emit()
        self._pace.ticked.emit()

    def what_now(self) -> None:
        from app.training import dirigente

        lesson = self._pace.post.lesson()
        if self.strip and lesson and lesson.words and dirigente.has_only_tidying(self._pace.post):
            self._presenter.say(tr("Go on with the lesson."), self.strip.words.text(), "good")
            self.spoke.emit()
            self._pace.ticked.emit()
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
        step = None if pace.paused else dirigente.next_step(pace.post)
        if step and step.command:
            pace.post.note_demonstration()
            pace.run(step.command)
            self._tell(
                tr("The Dirigente: {deed}.", deed=in_words(step.command)), step.why, step.mark
            )
