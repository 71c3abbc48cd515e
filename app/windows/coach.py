"""Help for the trainee: a lesson's steps, "what now?", and watching it done."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QFrame

from app.reports.deeds import in_words, where_to
from app.training.commands import read_command
from app.training.lesson import Lesson
from app.windows.marks import Marks
from app.windows.narrator import Narrator
from app.windows.pacer import Pacer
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
    def __init__(self, pacer: Pacer, narrator: Narrator, marks: Marks) -> None:
        super().__init__()
        self._pacer, self._narrator, self._marks = pacer, narrator, marks
        self.strip = LessonStrip(Lesson(pacer.shift)) if pacer.shift.scenario.steps else None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.demonstrate_one_move)

    def refresh(self) -> None:
        if self.strip:
            self.strip.refresh()
            mark = self.strip.lesson.mark
            self._marks.taught = [mark] if mark else []

    def _tell(self, headline: str, step: "Step") -> None:
        self._narrator.say(headline, sentence(step.why), "good")
        self._marks.hinted = [step.mark] if step.mark else []
        self._pacer.ticked.emit()

    def what_now(self) -> None:
        from app.training import dirigente

        if self.strip and self.strip.lesson.step and dirigente.has_only_tidying(self._pacer.shift):
            self._narrator.say(tr("Go on with the lesson."), self.strip.words.text(), "good")
            self._pacer.ticked.emit()
            return
        step = dirigente.advice(self._pacer.shift)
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
            self._pacer.set_pace()
        else:
            self._timer.stop()

    def demonstrate_one_move(self) -> None:
        from app.training import dirigente

        pacer = self._pacer
        self._timer.setInterval(max(BETWEEN_MOVES // pacer.speed, 20))
        step = None if pacer.paused else dirigente.next_step(pacer.shift)
        if step and step.line:
            pacer.shift.helps.add("demonstrated")
            pacer.run(read_command(step.line, pacer.shift.vocabulary))
            self._tell(tr("The Dirigente: {deed}.", deed=in_words(step.line)), step)
