"""The Help window: a search box, the list of pages, and the chosen page."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QListWidgetItem, QWidget

from app.windows.common.dialogs import Dialog
from app.windows.help.contents import Contents, Page
from app.windows.help.page_view import PageView
from interlocking.wording import tr
from widgets import controls, theme
from widgets.lettering import legible

LONGEST_QUERY = 80  # letters


class HelpWindow(Dialog):
    """It does not block, so the railway can be worked beside it."""

    def __init__(self, parent: QWidget, briefing: str, has_guide: bool) -> None:
        super().__init__(parent, tr("Help"))
        self._contents = Contents(briefing, has_guide)
        self._pages: dict[int, Page] = {}  # by their rows in the list
        self.search = QLineEdit(maxLength=LONGEST_QUERY)
        self.search.setAccessibleName(tr("Search, in English or Italian"))
        self.search.setPlaceholderText(self.search.accessibleName())
        self.list = controls.wrapping_list(tr("Contents"))
        self.list.setSpacing(1)
        self.page = PageView()
        left = controls.column(self.search, self.list)
        body = controls.row(left, self.page)
        body.setSpacing(10)
        body.setStretch(0, 2)
        body.setStretch(1, 5)
        note = (
            tr("Point at a word, a letter or a lamp in the cabin to have it explained there.")
            if has_guide
            else tr("In an exam, Help has only the briefing, the keyboard and the glossary.")
        )
        self.fill(body, other=controls.label(note, "faint"))
        self.close_button.setDefault(False)  # Enter in the search box must not close it
        self.fit(160, 44)
        self.search.textChanged.connect(self._list_pages)
        self.search.returnPressed.connect(self.page.setFocus)
        self.list.currentRowChanged.connect(self._show_row)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.begin_search)
        self._list_pages()

    def begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The arrows go through what is found, while the search box keeps the focus."""
        if self.search.hasFocus() and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def _list_pages(self) -> None:
        self._pages = {}
        self.list.clear()
        for title, pages in self._contents.chapters(self.search.text()):
            self._add_heading(title)
            for page in pages:
                self._pages[self.list.count()] = page
                self.list.addItem(legible(page.title))
        if self._pages:
            self.list.setCurrentRow(min(self._pages))
        else:
            words = tr("Nothing was found. Try one word, or its first letters.")
            self.page.show_page(Page(words, words, is_markdown=False))

    def _add_heading(self, title: str) -> None:
        heading, font = QListWidgetItem(title.upper()), self.list.font()
        font.setBold(True)
        heading.setFont(font)
        heading.setForeground(theme.FAINT)
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        self.list.addItem(heading)

    def _show_row(self, row: int) -> None:
        if row in self._pages:
            self.page.show_page(self._pages[row], self.search.text())


def open_help(
    parent: QWidget, query: str = "", briefing: str = "", has_guide: bool = True
) -> HelpWindow:
    """From any window. If that window's Help is open already, it comes to the front."""
    shown = (it for it in parent.findChildren(HelpWindow) if it.isVisible())
    window = next(shown, None) or HelpWindow(parent, briefing, has_guide)
    window.show()
    window.raise_()
    window.activateWindow()
    if query:
        window.search.setText(query)
    window.begin_search()
    return window
