"""Help for the trainee: a lesson's steps, "what now?", and watching it done."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QFrame

from app.reports.command_text import in_words, where_to
from app.training.commands import read_command
from app.training.course.lesson import Lesson
from app.windows.cabin.highlights import Highlights
from app.windows.cabin.message_presenter import MessagePresenter
from app.windows.shell.realtime_clock import RealtimeClock
from interlocking.wording import sentence, tr
from widgets import controls

if TYPE_CHECKING:
    from app.training.dirigente import Step

BETWEEN_MOVES = 1400  # milliseconds at 1×, so that each move can be followed


class LessonStrip(QFrame):
    def __init__(self, lesson: Lesson) -> None:
        super().__init__()
        self.lesson = lesson
        self._count = controls.label(style="heading")
        self.words = controls.label(style="strong", wrap=True)
        layout = controls.row(self._count, self.words, margin=8)
        layout.setStretch(1, 1)
        layout.setSpacing(14)
        self.setLayout(layout)
        self.setObjectName("lesson")
        self.setAccessibleName(tr("Lesson"))

    def refresh(self) -> None:
        lesson = self.lesson
        lesson.catch_up()
        self._count.setText(f"{min(lesson.done + 1, len(lesson.steps))}/{len(lesson.steps)}")
        done = tr("The lesson is done. Choose End the shift from the menu to see how it went.")
        words = str(lesson.step.say) if lesson.step else done
        if lesson.only_waits:
            words += " " + tr("Now wait for the train: Next event hurries it along.")
        self.words.setText(words)


class Coach(QObject):
    def __init__(
        self, realtime: RealtimeClock, presenter: MessagePresenter, highlights: Highlights
    ) -> None:
        super().__init__()
        self._realtime, self._presenter, self._highlights = realtime, presenter, highlights
        self.strip = LessonStrip(Lesson(realtime.shift)) if realtime.shift.scenario.steps else None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.demonstrate_one_move)

    def refresh(self) -> None:
        if self.strip:
            self.strip.refresh()
            mark = self.strip.lesson.mark
            self._highlights.taught = [mark] if mark else []

    def _tell(self, headline: str, step: "Step") -> None:
        self._presenter.say(headline, sentence(step.why), "good")
        self._highlights.hinted = [step.mark] if step.mark else []
        self._realtime.ticked.emit()

    def what_now(self) -> None:
        from app.training import dirigente

        if (
            self.strip
            and self.strip.lesson.step
            and dirigente.has_only_tidying(self._realtime.shift)
        ):
            self._presenter.say(tr("Go on with the lesson."), self.strip.words.text(), "good")
            self._realtime.ticked.emit()
            return
        step = dirigente.advice(self._realtime.shift)
        words = (
            f"{sentence(in_words(step.line))} {where_to(step.line)}" if step.line else tr("Wait.")
        )
        self._tell(words.strip(), step)

    @property
    def is_demonstrating(self) -> bool:
        return self._timer.isActive()

    def demonstrate(self, on: bool) -> None:
        if on:
            self._timer.start(BETWEEN_MOVES)
            self._realtime.set_pace()
        else:
            self._timer.stop()

    def demonstrate_one_move(self) -> None:
        from app.training import dirigente

        realtime = self._realtime
        self._timer.setInterval(max(BETWEEN_MOVES // realtime.speed, 20))
        step = None if realtime.paused else dirigente.next_step(realtime.shift)
        if step and step.line:
            realtime.shift.helps.add("demonstrated")
            realtime.run(read_command(step.line, realtime.shift.vocabulary))
            self._tell(tr("The Dirigente: {deed}.", deed=in_words(step.line)), step)
