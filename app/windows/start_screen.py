"""The start screen: what ships with Banco, and a way to the user's own files."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFileDialog, QTreeWidget, QTreeWidgetItem

from app.training import catalogue
from app.training.shift import Shift
from app.windows.cabin_menu import LANGUAGE_NAMES
from app.windows.scaled_window import ScaledWindow
from interlocking.wording import language, tr
from widgets import controls, theme
from widgets.casing import Casing
from widgets.panel.view import PanelView

_TARGET = Qt.ItemDataRole.UserRole


class StartScreen(ScaledWindow):
    chosen = Signal(str)  # an id or a path
    language_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Banco")
        self.tree = QTreeWidget()
        self.tree.setHeaderHidden(True)
        self.tree.setRootIsDecorated(False)
        self.tree.setAccessibleName(tr("Stations and scenarios"))
        self.tree.setStyleSheet("QTreeView::item { padding: 3px; }")
        self._title = controls.label(style="title", wrap=True)
        self._words = controls.label(wrap=True)
        self._preview = controls.column()
        self.start = controls.button(tr("Take the shift"), self._start, style="primary")
        self.browse = controls.button(tr("Open a file…"), self._browse, "Ctrl+O")
        languages = []
        for code, name in LANGUAGE_NAMES.items():
            languages.append(controls.button(name, partial(self.language_chosen.emit, code)))
            languages[-1].setCheckable(True)
            languages[-1].setChecked(code == language())
        banner = controls.column(
            controls.label("Banco", "banner"),
            controls.label(
                tr("A trainer for the ACE lever frame of the Italian State Railways"), "faint"
            ),
        )
        shelf = controls.card(tr("Stations and scenarios"), self.tree, self.browse)
        about = controls.column(
            self._preview, self._title, self._words, controls.row(self.start, None), None
        )
        about.setSpacing(14)
        about.setStretch(0, 2)
        body = controls.row(shelf, about)
        body.setSpacing(20)
        body.setStretch(0, 3)
        body.setStretch(1, 8)
        heading = controls.row(banner, None, *languages)
        self.setCentralWidget(controls.holder(controls.column(heading, body, margin=24)))
        self._fill()
        self.tree.itemActivated.connect(lambda *_: self._start())
        self.tree.setFocus()

    def _fill(self) -> None:
        rows = {}
        for name, path in catalogue.shipped_stations().items():
            rows[name] = self._row(None, catalogue.station_heading(path).name, name)
            font = rows[name].font(0)
            font.setBold(True)
            rows[name].setFont(0, font)
        items = [
            self._row(rows[catalogue.station_of(name)], str(catalogue.heading(path).title), name)
            for name, path in catalogue.shipped_scenarios().items()
        ]
        self.tree.expandAll()
        self.tree.currentItemChanged.connect(self._describe)
        self.tree.setCurrentItem(items[0])

    def _row(self, parent: QTreeWidgetItem | None, words: str, target: str) -> QTreeWidgetItem:
        item = QTreeWidgetItem(parent or self.tree.invisibleRootItem(), [words])
        item.setData(0, _TARGET, target)
        return item

    def _describe(self, item: QTreeWidgetItem) -> None:
        scenario = catalogue.open_target(item.data(0, _TARGET))
        railway = Shift(scenario).railway
        self._title.setText(str(scenario.title) or tr("Free practice"))
        self._words.setText(str(scenario.briefing))
        for old in self.findChildren(Casing):
            old.hide()
            old.deleteLater()
        panel = PanelView(railway.frame)
        panel.show_state(railway.state, railway.showing)
        panel.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        panel.zoom(None)
        self._preview.addWidget(Casing(panel, theme.BOARD, railway.station.name))

    def _start(self) -> None:
        if item := self.tree.currentItem():
            self.chosen.emit(item.data(0, _TARGET))

    def _browse(self) -> None:
        dialog = QFileDialog(
            self, tr("Open a file"), "", tr("Stations and scenarios") + " (*.toml)"
        )
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.fileSelected.connect(self.chosen)
        dialog.open()
