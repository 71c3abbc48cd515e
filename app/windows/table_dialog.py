"""The locking table, in a window."""

from PySide6.QtWidgets import QTabWidget, QTextEdit, QWidget

from app.reports.locking import lever_sheet, route_sheet
from app.reports.markup import sheet_html
from app.windows.dialogs import Dialog
from interlocking.frame.frame import Frame
from interlocking.wording import tr
from widgets import controls


class TableDialog(Dialog):
    def __init__(self, parent: QWidget, frame: Frame) -> None:
        super().__init__(parent, tr("Locking table of {station}", station=frame.station.name))
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName(self.windowTitle())
        for sheet in (route_sheet(frame), lever_sheet(frame)):
            view = QTextEdit(readOnly=True, tabChangesFocus=True)
            view.setAccessibleName(sheet.title)
            view.setHtml(sheet_html(sheet, rule_colour="#59635e"))
            self.tabs.addTab(view, controls.no_mnemonic(sheet.title))
        self.fill(self.tabs)
        self.fit(170, 42)
