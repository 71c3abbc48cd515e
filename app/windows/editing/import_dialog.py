"""The preview of a timetable, in which what Banco proposes can be corrected."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QDate, QSignalBlocker, Qt, QTime
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QTableWidgetItem,
    QTimeEdit,
    QWidget,
)

from app.timetables.calls import Call, Timetable
from app.timetables.feed import Feed
from app.timetables.fitting import Fitting
from app.timetables.gtfs import Gtfs
from app.timetables.reading import kind_of, read_timetable
from app.timetables.sides import neighbours_of
from app.timetables.workbook import Workbook
from app.training.times import MINUTE
from app.windows import dialogs
from interlocking.files.problems import InputError
from interlocking.plan.station import Station
from interlocking.wording import tr
from widgets import controls

_KEYS = ("number", "from", "to", "arrival", "departure", "passes", "track")


class ImportDialog(dialogs.Dialog):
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
        self.day = QDateEdit()
        self.day.setCalendarPopup(True)
        self.day.setDisplayFormat("yyyy-MM-dd")
        if days:
            self.day.setDateRange(*(QDate(it.year, it.month, it.day) for it in days))
        self.first, self.last = QTimeEdit(), QTimeEdit()
        self.turning = QCheckBox(tr("Trains that begin or end here come or go empty"))
        self.sides = controls.table(tr("Places"), [tr("Place"), tr("Lies towards")])
        headings = [tr("Train"), tr("From"), tr("To"), tr("Arrival"), tr("Departure"), tr("Passes")]
        self.trains = controls.table(tr("Trains"), [*headings, tr("Track"), tr("Remarks")])
        self.notes = dialogs.page("", tr("Remarks"))
        self._lay_out()
        self.part.currentIndexChanged.connect(self._read)
        self.day.dateChanged.connect(self._read)
        for field in (self.first, self.last):
            field.setDisplayFormat("HH:mm")
            field.timeChanged.connect(self._change_hours)
        self.turning.clicked.connect(self._change_turning)
        self.accepted.connect(lambda: take(self.fitting))
        self._read()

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

    def _read(self) -> None:
        chosen = self.part.currentText()
        try:
            if self._feed:
                timetable = self._feed.timetable(
                    chosen, date.fromisoformat(self.day.date().toString(Qt.DateFormat.ISODate))
                )
            else:
                timetable = read_timetable(self._path, sheet=chosen or None)
            notes = timetable.notes
        except InputError as error:
            timetable, notes = Timetable([]), error.problems
        lines = (tr("line {n}: {cause}", n=it.line, cause=it.cause) for it in notes)
        self.notes.setPlainText(
            "\n".join(map(str, (it.cause for it in notes) if self._feed else lines))
        )
        self.fitting = fitting = Fitting(timetable, self._station)
        for field, time in ((self.first, fitting.first), (self.last, fitting.last)):
            with QSignalBlocker(field):
                field.setTime(QTime.fromMSecsSinceStartOfDay(time - time % MINUTE))
        self.sides.setRowCount(len(fitting.sides))
        for row, (place, side) in enumerate(fitting.sides.items()):
            self.sides.setItem(row, 0, QTableWidgetItem(place))
            box = self._box(place, list(neighbours_of(self._station)), side)
            box.textActivated.connect(partial(self._change_side, place))
            controls.put_in_cell(self.sides, row, 1, box)
        self._change_hours()

    @staticmethod
    def _box(name: str, choices: list[str], chosen: str) -> QComboBox:
        box = dialogs.choice(choices)
        box.setAccessibleName(name)
        box.setCurrentIndex(box.findText(chosen, Qt.MatchFlag.MatchExactly))
        return box

    def _change_hours(self) -> None:
        self.fitting.first = self.first.time().msecsSinceStartOfDay()
        self.fitting.last = self.last.time().msecsSinceStartOfDay() + MINUTE - 1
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
