"""The log: a time, and what happened, newest last."""

from PySide6.QtGui import QTextBlockFormat, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QTextEdit

from interlocking.wording import tr
from widgets import theme

MOST_LINES = 300


class LogView(QTextEdit):
    def __init__(self) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self.setAccessibleName(tr("Log"))
        self.document().setMaximumBlockCount(MOST_LINES)
        self.setMinimumHeight(50)

    def write(self, time: str, words: str) -> None:
        indent = self.fontMetrics().horizontalAdvance(time + "  ")
        block = QTextBlockFormat()
        block.setLeftMargin(indent)
        block.setTextIndent(-indent)
        block.setBottomMargin(3)
        cursor = QTextCursor(self.document())
        cursor.movePosition(QTextCursor.MoveOperation.End)
        if not self.document().isEmpty():
            cursor.insertBlock()
        cursor.setBlockFormat(block)
        for text, colour in ((time + "  ", theme.FAINT), (words, theme.INK)):
            style = QTextCharFormat()
            style.setForeground(colour)
            cursor.insertText(text, style)
        self.show_latest()

    def show_latest(self) -> None:
        self.verticalScrollBar().setValue(self.verticalScrollBar().maximum())
