"""A text editor for TOML, with line numbers and marked lines."""

import re
from collections.abc import Collection

from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import (
    QColor,
    QFontDatabase,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QSyntaxHighlighter,
    QTextCursor,
    QTextFormat,
)
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit, QWidget

from widgets import paint, theme

_PARTS = re.compile(
    r"""(?P<string>"[^"]*"?|'[^']*'?)|(?P<comment>#.*)|(?P<header>^\s*\[[^=,]*\])"""
)
_COLOURS = {"string": QColor("#e3cd8b"), "comment": theme.FAINT, "header": theme.POINTED}


def is_claim_to_undo(event: QEvent) -> bool:
    """Qt offers each shortcut to the text field that has the keyboard, before the window."""
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    return QKeySequence(event.keyCombination()).toString() in ("Ctrl+Z", "Ctrl+Y", "Ctrl+Shift+Z")


def _alike(one: str, other: str) -> int:
    """How many letters the two have in common at their beginning."""
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _qt_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class CodeEditor(QPlainTextEdit):
    """Plain text, with line numbers and its problems marked. Undo is left to its window."""

    def __init__(self, text: str, name: str) -> None:
        super().__init__(text, tabChangesFocus=True, undoRedoEnabled=False)
        self.setAccessibleName(name)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        family = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
        self.setStyleSheet(f'font-family: "{family}", "DejaVu Sans Mono", monospace;')
        self.marked: Collection[int] = ()
        self._margin = _Margin(self)
        self._highlighter = _Highlighter(self.document())
        self.updateRequest.connect(lambda *_: self._margin.update())

    def text(self) -> str:
        """`toPlainText` would turn a no-break space into a plain one."""
        return self.document().toRawText().replace("\u2029", "\n").replace("\u2028", "\n")

    def show_text(self, new: str) -> None:
        """Only what differs is replaced, so that the reader keeps his place."""
        old = self.text()
        same = _alike(old, new)
        tail = _alike(old[same:][::-1], new[same:][::-1])
        if old != new:
            cursor = self.textCursor()
            cursor.setPosition(_qt_length(old[:same]))
            cursor.setPosition(_qt_length(old[: len(old) - tail]), cursor.MoveMode.KeepAnchor)
            cursor.insertText(new[same : len(new) - tail])
            self.setTextCursor(cursor)

    def event(self, event: QEvent) -> bool:
        return False if is_claim_to_undo(event) else super().event(event)

    def _cursor_at(self, line: int) -> QTextCursor:
        number = min(line, self.blockCount()) - 1
        return QTextCursor(self.document().findBlockByNumber(number))

    def go_to(self, line: int) -> None:
        self.setTextCursor(self._cursor_at(line))
        self.centerCursor()

    def mark_lines(self, lines: Collection[int]) -> None:
        self.marked, selections = lines, []
        for line in lines:
            selection = QTextEdit.ExtraSelection()
            selection.cursor = self._cursor_at(line)
            selection.format.setBackground(paint.faded(theme.BAD, 60))
            selection.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
            selections.append(selection)
        self.setExtraSelections(selections)
        self._margin.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        width = self.fontMetrics().horizontalAdvance("! 9999 ")
        self.setViewportMargins(width, 0, 0, 0)
        self._margin.setGeometry(1, 1, width, self.viewport().height())

    def paint_margin(self, painter: QPainter, width: int) -> None:
        block = self.firstVisibleBlock()
        while block.isValid():
            place = self.blockBoundingGeometry(block).translated(self.contentOffset()).toRect()
            if place.top() > self.height():
                break
            is_marked = (line := block.blockNumber() + 1) in self.marked
            painter.setPen(theme.BAD if is_marked else theme.FAINT.darker(125))
            box = QRect(0, place.top(), width - 6, place.height())
            painter.drawText(box, Qt.AlignmentFlag.AlignRight, "! " * is_marked + str(line))
            block = block.next()


class _Margin(QWidget):
    """The strip in which the editor draws its line numbers."""

    def __init__(self, editor: CodeEditor) -> None:
        super().__init__(editor)
        self._editor = editor

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._editor.paint_margin(painter, self.width())


class _Highlighter(QSyntaxHighlighter):
    """Colours TOML's strings, comments and headings."""

    def highlightBlock(self, text: str) -> None:
        for part in _PARTS.finditer(text[:1000]):
            self.setFormat(part.start(), len(part[0]), _COLOURS[part.lastgroup or ""])
