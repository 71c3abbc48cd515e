"""The preview of a timetable, in which what Banco proposes can be corrected."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QLineEdit,
    QTableWidgetItem,
    QWidget,
)

from app.timetables.calls import Call, Timetable
from app.timetables.cells import read_date, read_time
from app.timetables.feed import Feed
from app.timetables.fitting import Fitting
from app.timetables.gtfs import Gtfs
from app.timetables.reading import kind_of, read_timetable
from app.timetables.sides import neighbours_of
from app.timetables.workbook import Workbook
from app.training.times import clock_face
from app.windows.common import dialogs
from interlocking.inputs import BadValueError, InputError, refusal
from interlocking.model import Station
from interlocking.parameters import MINUTE
from interlocking.wording import tr
from widgets import controls

_KEYS = ("number", "from", "to", "arrival", "departure", "passes", "track")


def _make_searchable(box: QComboBox) -> None:
    box.setEditable(True)
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    if field := box.lineEdit():
        field.editingFinished.connect(lambda: box.setEditText(box.itemText(box.currentIndex())))
    if completer := box.completer():
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setCompletionMode(completer.CompletionMode.PopupCompletion)


class ImportDialog(dialogs.Dialog):
    """Shows the trains that a timetable would give, before they are taken."""

    def __init__(
        self, parent: QWidget, path: Path, station: Station, take: Callable[[Fitting], object]
    ) -> None:
        """Raises InputError if the file is no timetable at all."""
        kind = kind_of(path)
        self._feed = Gtfs(Feed(path)) if kind == "gtfs" else None
        parts = [*self._feed.stop_names] if self._feed else []
        days = self._feed.days if self._feed else None
        parts += Workbook(path).timetables if kind == "workbook" else ()
        super().__init__(parent, tr("Import {file}", file=path.name))
        self._path, self._station = path, station
        self.fitting = Fitting(Timetable([]), station)
        self.part = dialogs.choice(parts)  # a stop of a feed, or a sheet of a workbook
        if self._feed:
            _make_searchable(self.part)
        self.day = QLineEdit(str(days[0]) if days else "")
        self.first, self.last = QLineEdit(), QLineEdit()
        self._remarks: list[object] = []
        self.turning = QCheckBox(tr("Trains that begin or end here come or go empty"))
        self.sides = controls.table(tr("Places"), [tr("Place"), tr("Lies towards")])
        headings = [tr("Train"), tr("From"), tr("To"), tr("Arrival"), tr("Departure"), tr("Passes")]
        self.trains = controls.table(tr("Trains"), [*headings, tr("Track"), tr("Remarks")])
        self.notes = dialogs.page("", tr("Remarks"))
        self._lay_out()
        self.part.currentIndexChanged.connect(self._read)
        self.day.textEdited.connect(self._read)
        for field in (self.first, self.last):
            field.textEdited.connect(self._change_hours)
        self.turning.clicked.connect(self._change_turning)
        self.accepted.connect(lambda: take(self.fitting))
        self._read()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends the typing of a stop, a date or a time, and must not take the trains."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _lay_out(self) -> None:
        fields: dict[str, QWidget] = {}
        if self.part.count():
            fields[tr("Stop") if self._feed else tr("Sheet")] = self.part
        if self._feed:
            fields[tr("Date")] = self.day
        fields |= {tr("Trains from"): self.first, tr("Until"): self.last}
        for table in (self.sides, self.trains):
            table.setEditTriggers(table.EditTrigger.NoEditTriggers)
        left = controls.column(dialogs.form(fields), self.turning, self.sides)
        right = controls.column(self.trains, self.notes)
        body = controls.row(left, right)
        for layout, shares in ((body, (3, 5)), (right, (6, 1))):
            for index, share in enumerate(shares):
                layout.setStretch(index, share)
        note = tr("These trains replace the scenario's, and its start and end move to suit them.")
        self.fill(body, accept=tr("Take these trains"), other=controls.label(note, "faint"))
        self.fit(185, 38)

    def _date(self) -> date:
        try:
            return read_date(self.day.text())
        except BadValueError as error:
            raise refusal(self._path, error.cause) from None

    def _read(self) -> None:
        chosen = self.part.itemText(self.part.currentIndex())
        try:
            if self._feed:
                timetable = self._feed.timetable(chosen, self._date())
            else:
                timetable = read_timetable(self._path, sheet=chosen or None)
            notes = timetable.notes
        except InputError as error:
            timetable, notes = Timetable([]), error.problems
        lines = (tr("line {n}: {cause}", n=it.line, cause=it.cause) for it in notes)
        self._remarks = [it.cause for it in notes] if self._feed else [*lines]
        self.fitting = fitting = Fitting(timetable, self._station)
        for field, time in ((self.first, fitting.first), (self.last, fitting.last)):
            field.setText(clock_face(time, seconds=False))
        self.sides.setRowCount(len(fitting.sides))
        for row, (place, side) in enumerate(fitting.sides.items()):
            self.sides.setItem(row, 0, QTableWidgetItem(place))
            box = self._box(place, list(neighbours_of(self._station)), side)
            box.textActivated.connect(partial(self._change_side, place))
            controls.put_in_cell(self.sides, row, 1, box)
        self._change_hours()

    @staticmethod
    def _box(name: str, choices: Sequence[str], chosen: str) -> QComboBox:
        box = dialogs.choice(choices)
        box.setAccessibleName(name)
        box.setCurrentIndex(box.findText(chosen, Qt.MatchFlag.MatchExactly))
        return box

    def _change_hours(self) -> None:
        try:
            first, last = (read_time(it.text()) for it in (self.first, self.last))
        except BadValueError as error:
            self.notes.setPlainText(str(error.cause))
            self.trains.setRowCount(0)
            self.accept_button.setEnabled(False)
            return
        self.fitting.first, self.fitting.last = first, last + MINUTE - 1
        self.fitting.propose_turning()
        self._show_trains()

    def _change_turning(self, on: bool) -> None:
        self.fitting.turns_round = on
        self._show_trains()

    def _change_side(self, place: str, side: str) -> None:
        self.fitting.sides[place] = side
        self._show_trains()

    def _change_track(self, call: Call, track: str) -> None:
        self.fitting.tracks[call] = track
        self._show_trains()

    def _show_trains(self) -> None:
        proposals = self.fitting.proposals()
        self.notes.setPlainText("\n".join(map(str, self._remarks)))
        self.turning.setChecked(self.fitting.turns_round)
        self.accept_button.setEnabled(bool(proposals))
        self.trains.setRowCount(len(proposals))
        for row, (call, entry, remarks) in enumerate(proposals):
            cells = [*(str(entry.get(key, "")) for key in _KEYS), "; ".join(map(str, remarks))]
            for column, words in enumerate(cells):
                self.trains.setItem(row, column, QTableWidgetItem(words))
            name = f"{tr('Track')}: {call.number}"
            box = self._box(name, self._station.track_numbers, str(entry.get("track")))
            box.textActivated.connect(partial(self._change_track, call))
            controls.put_in_cell(self.trains, row, _KEYS.index("track"), box)
