"""The log: a time, and what happened, newest last."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QResizeEvent, QTextBlockFormat, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QTextEdit

from interlocking.wording import tr
from widgets import theme
from widgets.lettering import legible

MOST_LINES = 300


class LogView(QTextEdit):
    """The latest lines of the log."""

    def __init__(self) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self.setAccessibleName(tr("Log"))
        self.document().setMaximumBlockCount(MOST_LINES)
        self.setMinimumHeight(36)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keyboard at the levers

    def _hanging_indent(self) -> QTextBlockFormat:
        indent = self.fontMetrics().horizontalAdvance("00:00  ")
        block = QTextBlockFormat()
        block.setLeftMargin(indent)
        block.setTextIndent(-indent)
        block.setBottomMargin(3)
        return block

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            cursor = QTextCursor(self.document())
            cursor.select(QTextCursor.SelectionType.Document)
            cursor.setBlockFormat(self._hanging_indent())

    def resizeEvent(self, event: QResizeEvent) -> None:
        bar = self.verticalScrollBar()
        was_at_the_end = bar.value() == bar.maximum()
        super().resizeEvent(event)
        if was_at_the_end:
            self.show_latest()

    def write(self, time: str, words: str) -> None:
        cursor = QTextCursor(self.document())
        cursor.movePosition(QTextCursor.MoveOperation.End)
        if not self.document().isEmpty():
            cursor.insertBlock()
        cursor.setBlockFormat(self._hanging_indent())
        for text, colour in ((time + "  ", theme.FAINT), (legible(words), theme.INK)):
            style = QTextCharFormat()
            style.setForeground(colour)
            cursor.insertText(text, style)
        self.show_latest()

    def show_latest(self) -> None:
        self.verticalScrollBar().setValue(self.verticalScrollBar().maximum())
