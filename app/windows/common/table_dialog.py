"""Tables in a window: the locking table, or the books."""

from PySide6.QtGui import QTextOption
from PySide6.QtWidgets import QTabWidget, QTextEdit, QWidget

from app.reports.locking import Sheet
from app.reports.markup import sheet_html
from app.windows.common.dialogs import Dialog
from widgets import controls
from widgets.lettering import legible


def sheet_view(sheet: Sheet) -> QTextEdit:
    view = QTextEdit(readOnly=True, tabChangesFocus=True)
    view.setAccessibleName(sheet.title)
    view.setWordWrapMode(QTextOption.WrapMode.WordWrap)
    view.setHtml(legible(sheet_html(sheet, rule_colour="#59635e")))
    return view


class TableDialog(Dialog):
    """Shows sheets, a tab to each."""

    def __init__(self, parent: QWidget, title: str, sheets: list[Sheet]) -> None:
        super().__init__(parent, title)
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName(title)
        for sheet in sheets:
            self.tabs.addTab(sheet_view(sheet), controls.no_mnemonic(sheet.title))
        self.fill(self.tabs)
        self.fit(min(60 + 18 * len(sheets[0].headings), 175), 40)
