"""The tables of the import's preview: a file's columns, its places, and its trains."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from app.timetables.columns import Column, Meaning
from app.timetables.fitting import Proposal
from app.timetables.rehearsal import Rehearsal
from app.windows.common import dialogs
from interlocking.wording import Text, tr
from widgets import controls
from widgets.lettering import legible

Index = QModelIndex | QPersistentModelIndex
_KEYS = ("number", "from", "to", "arrival", "departure", "passes", "track")
_ROWS_MEASURED = 30  # to size the columns
_MEANINGS: dict[Meaning, Text] = {
    "number": Text("Train"),
    "station": Text("Station"),
    "arrival": Text("Arrival"),
    "departure": Text("Departure"),
    "passes": Text("Passes"),
    "time": Text("Time"),
    "track": Text("Track"),
    "origin": Text("From"),
    "destination": Text("To"),
    "category": Text("Category"),
    "length": Text("Length"),
    "sequence": Text("Order of stops"),
    "unused": Text("Not used"),
}


def preview_table(name: str, headings: list[str]) -> QTableWidget:
    table = controls.table(name, headings)
    table.setEditTriggers(table.EditTrigger.NoEditTriggers)
    table.setWordWrap(False)
    # Columns that size themselves would do so again for each cell that is filled.
    table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
    table.horizontalHeader().setResizeContentsPrecision(_ROWS_MEASURED)
    return table


def _fill(table: QTableWidget, rows: Sequence[Sequence[str]]) -> None:
    table.setRowCount(len(rows))
    for row, cells in enumerate(rows):
        for column, words in enumerate(cells):
            if item := table.item(row, column):
                item.setText(legible(words))
            else:
                table.setItem(row, column, QTableWidgetItem(legible(words)))
    for column in range(table.columnCount() - 1):
        table.resizeColumnToContents(column)


def _put_choice(
    table: QTableWidget, row: int, name: str, choices: Sequence[str], chosen: str
) -> QComboBox:
    if old := table.cellWidget(row, table.columnCount() - 1):
        old.hide()  # it is deleted only later
    box = dialogs.choice(choices)
    box.setAccessibleName(name)
    box.setCurrentIndex(box.findText(chosen, Qt.MatchFlag.MatchExactly))
    controls.put_in_cell(table, row, table.columnCount() - 1, box)
    return box


def show_columns(
    table: QTableWidget, columns: list[Column], say: Callable[[int, Meaning], object]
) -> None:
    """If the columns are the same, their boxes stay, and so does the keyboard's place."""
    names = [it.heading[:24] or tr("Column {number}", number=it.number) for it in columns]
    is_new = table.property("columns") != (shown := repr([it[:3] for it in columns]))
    table.setProperty("columns", shown)
    _fill(table, [[name, it.sample[:24]] for name, it in zip(names, columns, strict=True)])

    def choose(column: Column, index: int) -> None:
        say(column.number, column.choices[index])

    for row, (name, it) in enumerate(zip(names, columns, strict=True)):
        box, chosen = table.cellWidget(row, 2), str(_MEANINGS[it.meaning])
        if isinstance(box, QComboBox) and not is_new:
            box.setCurrentText(chosen)
        else:
            choices = [str(_MEANINGS[meaning]) for meaning in it.choices]
            _put_choice(table, row, name, choices, chosen).activated.connect(partial(choose, it))


def show_sides(
    table: QTableWidget,
    sides: Mapping[str, str],
    neighbours: list[str],
    change: Callable[[str, str], object],
) -> None:
    _fill(table, [[place[:40]] for place in sides])
    for row, (place, side) in enumerate(sides.items()):
        _put_choice(table, row, place, neighbours, side).textActivated.connect(
            partial(change, place)
        )


def show_trains(table: QTableWidget, proposals: list[Proposal]) -> None:
    rows = [
        [*(str(it.entry.get(key, "")) for key in _KEYS), "; ".join(map(str, it.remarks))]
        for it in proposals
    ]
    _fill(table, rows)


def show_misfits(table: QTableWidget, proposals: list[Proposal], rehearsal: Rehearsal) -> None:
    for row, proposal in enumerate(proposals):
        if item := table.item(row, len(_KEYS)):
            item.setText(legible("; ".join(map(str, rehearsal.remarks_on(proposal)[::-1]))))


class TrackChooser(QStyledItemDelegate):
    """Offers the station's tracks in a train's row. A box in every row would be slow to make."""

    def __init__(
        self, table: QTableWidget, tracks: Sequence[str], change: Callable[[int, str], object]
    ) -> None:
        super().__init__(table)
        self._tracks, self._change = tracks, change
        table.setItemDelegate(self)
        table.setEditTriggers(table.EditTrigger.EditKeyPressed | table.EditTrigger.AnyKeyPressed)
        table.clicked.connect(partial(self._open, table))

    @staticmethod
    def _open(table: QTableWidget, index: QModelIndex) -> None:
        if index.column() == _KEYS.index("track"):
            table.edit(index)

    def createEditor(self, parent: QWidget, _: QStyleOptionViewItem, index: Index) -> QWidget:
        if index.column() != _KEYS.index("track"):
            return None  # type: ignore[return-value]  # as Qt has it, for a cell that is not edited
        box = dialogs.choice(self._tracks)
        box.setParent(parent)
        box.setAccessibleName(f"{tr('Track')}: {index.sibling(index.row(), 0).data()}")
        box.textActivated.connect(partial(self._change, index.row()))
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findText(index.data(), Qt.MatchFlag.MatchExactly))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """The table has been filled again already, when the track was chosen."""
