"""Reads the terms off any widget: one that explains itself, or one of Qt's own with words in it."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractScrollArea,
    QComboBox,
    QLabel,
    QMenu,
    QPlainTextEdit,
    QTabBar,
    QTextEdit,
    QWidget,
)

from widgets.glossary.explanation import Explained, Explanation, terms_at
from widgets.glossary.mentions import mentions, terms_in
from widgets.glossary.running_text import spots_in_label
from widgets.glossary.terms import Term

FARTHEST = 14  # pixels from the pointer to the nearest letter of a page


def explanation_of(widget: QWidget, place: QPoint | None = None) -> Explanation:
    """Of what is at a place in a widget, or with no place of all that it shows."""
    if isinstance(area := widget.parentWidget(), QAbstractScrollArea) and area.viewport() is widget:
        widget = area  # which takes places in its viewport
    if isinstance(widget, Explained):
        return widget.explanation(place)
    if isinstance(widget, QTextEdit | QPlainTextEdit):
        return Explanation(_on_a_page(widget, place))
    if isinstance(widget, QLabel) and place is not None and not _is_markup(widget):
        found = terms_at(spots_in_label(widget), place)
    else:
        found = terms_in(_words_of(widget, place))
    return Explanation(found, _plain(widget.toolTip()) if found else "")


def _plain(markup: str) -> str:
    return QTextDocumentFragment.fromHtml(markup).toPlainText()


def _is_markup(label: QLabel) -> bool:
    return label.textFormat() == Qt.TextFormat.RichText


def _words_of(widget: QWidget, place: QPoint | None) -> str:
    if isinstance(widget, QLabel):
        return _plain(widget.text()) if _is_markup(widget) else widget.text()
    if isinstance(widget, QAbstractButton):
        return widget.text()
    if isinstance(widget, QComboBox):
        return widget.currentText()
    if isinstance(widget, QTabBar):
        return widget.tabText(widget.currentIndex() if place is None else widget.tabAt(place))
    if isinstance(widget, QMenu):
        action = widget.activeAction() if place is None else widget.actionAt(place)
        return action.text() if action else ""
    if isinstance(widget, QAbstractItemView):
        return str((widget.currentIndex() if place is None else widget.indexAt(place)).data() or "")
    return ""


def _on_a_page(page: QTextEdit | QPlainTextEdit, place: QPoint | None) -> tuple[Term, ...]:
    """With no place, the terms of as much of the page as is in view."""
    if place is None:
        view = page.viewport().rect()
        cursor = page.cursorForPosition(view.topLeft())
        last = page.cursorForPosition(view.bottomRight()).position()
        cursor.setPosition(last, cursor.MoveMode.KeepAnchor)
        return terms_in(cursor.selection().toPlainText())
    cursor = page.cursorForPosition(place)
    if not page.cursorRect(cursor).adjusted(-FARTHEST, 0, FARTHEST, 0).contains(place):
        return ()
    here = cursor.positionInBlock()
    return tuple(it.term for it in mentions(cursor.block().text()) if it.start <= here <= it.end)
