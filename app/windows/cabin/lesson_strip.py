"""The green strip: a lesson's present step, its answers, and its buttons."""

from functools import partial

from PySide6.QtCore import QEvent, QRect, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QPushButton, QSizePolicy

from app.training.lessons.progress import LessonProgress, Phase, SlipKind
from interlocking.wording import tr
from widgets import controls
from widgets.lettering import legible

MARGIN, GAP = 7, 8
BUTTON_PADDING = 30  # pixels of a button's width that are not for its words
_IGNORED, _FIXED = QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed


class LessonStrip(QFrame):
    """It is as tall as the longest step, so the frame never jumps."""

    answered = Signal(int)

    def __init__(self, lesson: LessonProgress) -> None:
        super().__init__()
        self._pages = lesson.pages
        self._shown: tuple[str, ...] = ()  # the answers
        self._done = tr("The lesson is done. Press Finish to see how it went.")
        self._count = controls.label(style="heading")
        self.words = controls.label(style="strong", wrap=True)
        self.words.setSizePolicy(_IGNORED, _FIXED)
        self.words.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.note = controls.ElidedLabel("")
        most = max(len(page.answers) for page in lesson.pages)
        self.answers = [self._answer_button(index) for index in range(most)]
        self.to_task = controls.button(tr("Go straight to the task"))
        self.take_back = controls.button(tr("Take it back"), keys="Ctrl+Z")
        self.go_on = controls.button(tr("Continue"), keys="Ctrl+Return", style="primary")
        row = controls.row(*self.answers, self.note, self.to_task, self.take_back, self.go_on)
        row.setSpacing(GAP)
        for index in range(most + 1):
            row.setStretch(index, 1)
        self._row = controls.holder(row)
        self._row.setSizePolicy(_IGNORED, _FIXED)
        page = controls.column(self.words, self._row)
        page.setSpacing(4)
        layout = controls.row(self._count, page, margin=MARGIN)
        layout.setStretch(1, 1)
        layout.setSpacing(GAP)
        self.setLayout(layout)
        self.setObjectName("lesson")
        self.setAccessibleName(tr("Lesson"))

    def _answer_button(self, index: int) -> QPushButton:
        button = controls.button("", partial(self.answered.emit, index), f"Alt+{index + 1}")
        button.setToolTip(f"Alt+{index + 1}")
        button.setSizePolicy(_IGNORED, QSizePolicy.Policy.Preferred)
        button.hide()
        return button

    def resizeEvent(self, _: QResizeEvent) -> None:
        self._keep_room()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._keep_room()  # only now is its type of the window's size
        return super().event(event)

    def _width(self) -> int:
        return self.contentsRect().width() - self._count.width() - 2 * MARGIN - GAP

    def _keep_room(self) -> None:
        steps = len(self._pages)
        self._count.setFixedWidth(self._count.fontMetrics().horizontalAdvance(f"{steps}/{steps} "))
        room, metrics = QRect(0, 0, self._width(), 0), self.words.fontMetrics()
        texts = (self._done, *(str(page.words) for page in self._pages))
        boxes = (metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, legible(it)) for it in texts)
        self.words.setFixedHeight(max(box.height() for box in boxes))
        answers = (
            self._wrapped(str(it), len(page.answers)) for page in self._pages for it in page.answers
        )
        more_lines = max((it.count("\n") for it in answers), default=0)
        pitch = self.go_on.fontMetrics().lineSpacing()
        self._row.setFixedHeight(self.go_on.sizeHint().height() + more_lines * pitch)
        self._label_answers()

    def _wrapped(self, words: str, among: int) -> str:
        """A button does not wrap its own words."""
        width = (self._width() - GAP * (among - 1)) // among - BUTTON_PADDING
        metrics, lines = self.go_on.fontMetrics(), [""]
        for word in words.split():
            longer = f"{lines[-1]} {word}".strip()
            if lines[-1] and metrics.horizontalAdvance(longer) > width:
                lines.append(word)
            else:
                lines[-1] = longer
        return "\n".join(lines)

    def _label_answers(self) -> None:
        for button, words in zip(self.answers, self._shown, strict=False):
            controls.rename(button, self._wrapped(words, len(self._shown)))
            button.setAccessibleName(words)

    def show_progress(self, lesson: LessonProgress, note: str, can_finish: bool) -> None:
        self._count.setText(f"{min(lesson.done + 1, lesson.steps)}/{lesson.steps}")
        words = self._done if lesson.phase is Phase.FINISHED else str(lesson.words or note)
        self.words.setText(words)
        self.setAccessibleDescription(f"{words} {note}")
        question = None if lesson.is_astray else lesson.question
        self._show_answers(tuple(str(it.words) for it in question.answers) if question else ())
        self.note.show_words(note if note != words else "")
        self.note.setVisible(not question)
        self._show_buttons(lesson, can_finish)

    def _show_answers(self, answers: tuple[str, ...]) -> None:
        self._shown = answers
        self._label_answers()
        for index, button in enumerate(self.answers):
            button.setVisible(index < len(answers))
            button.setEnabled(True)

    def _show_buttons(self, lesson: LessonProgress, can_finish: bool) -> None:
        names = {
            Phase.READING: tr("Continue"),
            Phase.DANGER: tr("Show me"),
            Phase.TASK_SET: tr("Begin"),
        }
        is_in_task = lesson.phase is Phase.TASK
        name = None if lesson.is_astray else names.get(lesson.phase)
        if can_finish or is_in_task:  # it keeps its place, so that no click meant for it undoes all
            name = tr("Finish")
        self.go_on.setEnabled(can_finish or not is_in_task)
        controls.rename(self.go_on, name or "")
        self.go_on.setToolTip(controls.tip(f"{name} (Ctrl+Return)"))
        self.go_on.setVisible(name is not None)
        back = tr("Begin the task again") if is_in_task else tr("Take it back")
        controls.rename(self.take_back, back)
        self.take_back.setToolTip(controls.tip(f"{back} (Ctrl+Z)"))
        self.take_back.setVisible(is_in_task or lesson.slip is not None)
        style = "alarm" if lesson.slip and lesson.slip.kind is not SlipKind.BLOCKED else ""
        if style != self.take_back.objectName():
            self.take_back.setObjectName(style)
            self.take_back.style().unpolish(self.take_back)
            self.take_back.style().polish(self.take_back)
        is_at_the_start = not lesson.done and lesson.phase in names and not lesson.is_astray
        self.to_task.setVisible(is_at_the_start and lesson.can_skip_to_task)
