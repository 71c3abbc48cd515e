"""Explains the term under the pointer, or with Shift+F1 those of the control that has the focus."""

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QHelpEvent, QShortcut
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QLabel,
    QMenu,
    QPushButton,
    QTextBrowser,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from interlocking.wording import tr
from widgets.glossary.explanation import Explanation, without_repeats
from widgets.glossary.reading import explanation_of

EXPLAIN_KEYS = "Shift+F1"
MOST_IN_A_TIP = 4  # terms
TIP_WIDTH = 60  # letters: Qt would make a tip narrow and tall
_IS_WATCHED, _SPEAKS = "glossary_watched", "glossary_speaks"


def explanation_at(container: QWidget, place: QPoint) -> Explanation:
    """From the innermost widget there that has anything to say."""
    widget: QWidget | None = container.childAt(place) or container
    while widget:
        if found := explanation_of(widget, widget.mapFrom(container, place)):
            everyday_last = sorted(found.terms, key=lambda it: it.is_everyday)
            return found._replace(terms=tuple(everyday_last[:MOST_IN_A_TIP]))
        widget = None if widget is container else widget.parentWidget()
    return Explanation()


def _as_tip(found: Explanation, widget: QWidget) -> str:
    if not found.terms:
        return found.html
    width = TIP_WIDTH * widget.fontMetrics().averageCharWidth()
    return f'<table width="{width}"><tr><td>{found.html}</td></tr></table>'


class _Pointer(QObject):
    """Qt passes a request for a tool tip up from child to parent, so one filter serves them all."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            assert isinstance(watched, QWidget)
            if found := explanation_at(watched, event.pos()):
                QToolTip.showText(event.globalPos(), _as_tip(found, watched), watched)
                event.accept()
                return True
            QToolTip.hideText()
        elif kind == QEvent.Type.Show and isinstance(watched, QMenu):
            for submenu in watched.findChildren(QMenu):
                explain_within(submenu)
        return False


def explain_within(container: QWidget) -> None:
    """Pointing at a term explains it, in this widget and in all that it holds or comes to hold.

    A menu or a dialog is a window of its own, and must ask for itself.
    """
    if not container.property(_IS_WATCHED):
        container.setProperty(_IS_WATCHED, True)
        container.installEventFilter(_Pointer(container))


def explain_window(window: QWidget) -> None:
    """The same for a whole window, and from the keyboard too."""
    explain_within(window)
    QShortcut(EXPLAIN_KEYS, window).activated.connect(_Keyboard(window).explain)


class _Keyboard(QObject):
    """Answers a window's shortcut, and goes when the window does."""

    def explain(self) -> None:
        window = self.parent()
        assert isinstance(window, QWidget)
        explain_focus(window)


def counts_as_label(widget: QWidget) -> None:
    """For one that paints running text but takes no focus, so that the keyboard reaches it."""
    widget.setProperty(_SPEAKS, True)


def explain_focus(window: QWidget) -> "TermsDialog":
    """The terms of the control that has the focus, and then those of the window's messages."""
    focus = QApplication.focusWidget() or window.focusWidget()  # which may be on another screen
    chosen = explanation_of(focus) if focus else Explanation()
    texts = (
        it
        for it in window.findChildren(QWidget)
        if (isinstance(it, QLabel) or it.property(_SPEAKS))
        and it.isVisible()
        and it.window() is window
    )
    said = without_repeats(
        term for it in texts for term in explanation_of(it).terms if term not in chosen.terms
    )
    dialog = TermsDialog(window, Explanation(chosen.terms + said, chosen.note))
    dialog.show()
    return dialog


class TermsDialog(QDialog):
    """Explanations as a page, which the keyboard and a screen reader can move through."""

    def __init__(self, parent: QWidget, explanation: Explanation) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("What these words mean"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        nothing = Explanation(
            note=tr("There is no railway term here. Help has the whole glossary.")
        )
        self.page = QTextBrowser()
        self.page.setTabChangesFocus(True)
        self.page.setAccessibleName(self.windowTitle())
        self.page.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByKeyboard
            | Qt.TextInteractionFlag.TextSelectableByMouse
        )
        self.page.document().setDocumentMargin(12)
        self.page.setHtml((explanation or nothing).html)
        close = QPushButton(tr("Close"))
        close.clicked.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.page)
        layout.addWidget(close, alignment=Qt.AlignmentFlag.AlignRight)
        self.ensurePolished()
        metrics = self.fontMetrics()
        self.resize(80 * metrics.averageCharWidth(), 30 * metrics.lineSpacing())
