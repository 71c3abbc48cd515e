"""The routes of a station, as rows that can be chosen."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem

from app.reports.locking import Sheet
from interlocking.model import UNDERLINED
from interlocking.wording import tr
from widgets import controls
from widgets.lettering import legible

WIDEST_COLUMN = 34  # letters
_LOW_LINE = "\u0332"


class RouteTable(QTableWidget):
    """Routes that the file omits come last, so that they can be brought back."""

    chosen = Signal(str)

    def __init__(self, sheet: Sheet, omitted: list[str]) -> None:
        rows = [*sheet.rows, *([[name], [tr("left out")]] for name in omitted)]
        super().__init__(len(rows), len(sheet.headings))
        self._names = [row[0][0] for row in rows]
        self.setAccessibleName(sheet.title)
        self.setHorizontalHeaderLabels(sheet.headings)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self._letters = [len(it) for it in sheet.headings]
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                words = legible(", ".join(map(_term, cell) if column > 1 else cell))
                self.setItem(row, column, item := QTableWidgetItem(words))
                self._letters[column] = max(self._letters[column], len(words))
                if len(words) > WIDEST_COLUMN:
                    item.setToolTip(controls.tip(words))
        self.itemSelectionChanged.connect(self._tell)
        self.cellClicked.connect(self._tell)

    def showEvent(self, event: object) -> None:
        """Counting letters is far quicker than having Qt measure every cell."""
        metrics = self.fontMetrics()
        self.verticalHeader().setDefaultSectionSize(metrics.height() + 8)
        for column, letters in enumerate(self._letters):
            self.setColumnWidth(
                column, metrics.horizontalAdvance("n" * min(letters, WIDEST_COLUMN)) * 9 // 10 + 20
            )

    def _tell(self) -> None:
        if self.currentRow() >= 0:
            self.chosen.emit(self._names[self.currentRow()])


def _term(term: str) -> str:
    words = (
        "".join(letter + _LOW_LINE for letter in it[1:]) if it.startswith(UNDERLINED) else it
        for it in term.split(" ")
    )
    return " ".join(words)
