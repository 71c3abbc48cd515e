"""The preview of a timetable, in which what Banco proposes can be corrected."""

from collections.abc import Callable, Iterable
from datetime import date
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QWidget

from app.timetables.calls import Timetable
from app.timetables.cells import read_time
from app.timetables.columns import Meaning
from app.timetables.dates import read_date
from app.timetables.fitting import Fitting, Proposal
from app.timetables.gtfs.feed import Feed
from app.timetables.journeys import LineTimetable
from app.timetables.reading import read_file
from app.timetables.rehearsal import Rehearsal, rehearse
from app.timetables.sides import neighbours_of
from app.timetables.spreadsheet import Spreadsheet
from app.timetables.stop_names import likeliest_stop
from app.training.times import clock_face
from app.windows.common import dialogs
from app.windows.editing import import_tables as tables
from app.windows.editing.background_work import BackgroundWork
from interlocking.inputs import BadValueError, InputError, Problem, refusal
from interlocking.model import Station
from interlocking.parameters import MINUTE
from interlocking.wording import tr
from widgets import controls
from widgets.lettering import legible

PAUSE = 250  # milliseconds before trains are tried, since the user may still be typing


def _make_searchable(box: QComboBox) -> None:
    box.setEditable(True)
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    if field := box.lineEdit():
        field.editingFinished.connect(lambda: box.setEditText(box.itemText(box.currentIndex())))
    if completer := box.completer():
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setCompletionMode(completer.CompletionMode.PopupCompletion)


def _offer(box: QComboBox, names: list[str], likeliest: str | None = None) -> None:
    """What was chosen stays so, if it is still on offer."""
    chosen = box.itemText(box.currentIndex()) or likeliest
    with QSignalBlocker(box):
        box.clear()
        box.addItems(names)
        box.setCurrentIndex(names.index(chosen) if chosen in names else 0)


class ImportDialog(dialogs.Dialog):
    """Reads a timetable once, and shows the trains that it would give before they are taken."""

    def __init__(
        self, parent: QWidget, path: Path, station: Station, take: Callable[[Fitting], object]
    ) -> None:
        super().__init__(parent, tr("Import {file}", file=path.name))
        self._path, self._station = path, station
        self._source: Feed | Spreadsheet | None = None
        self._table: Timetable | LineTimetable | None = None  # of the chosen sheet
        self._said: dict[str | int, Meaning] = {}
        self._remarks: list[str] = []
        self._proposals: list[Proposal] = []
        self.fitting = Fitting(Timetable([]), station)
        self._make_controls()
        self._lay_out()
        self.sheet.currentIndexChanged.connect(self._change_sheet)
        self.stop.currentIndexChanged.connect(self._show_stop)
        self.day.textEdited.connect(self._show_stop)
        for field in (self.first, self.last):
            field.textEdited.connect(self._change_hours)
        self.turning.clicked.connect(self._change_turning)
        self.work.refused.connect(self._show_refusal)
        self.finished.connect(self.work.stop)
        self.accepted.connect(lambda: take(self.fitting))
        self.work.start(tr("Reading the file…"), read_file(path), self._take_source)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends the typing of a stop, a date or a time, and must not take the trains."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _make_controls(self) -> None:
        self.work = BackgroundWork()
        self.sheet, self.stop = QComboBox(), QComboBox()
        self.sheet.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        _make_searchable(self.stop)
        self.day, self.first, self.last = QLineEdit(), QLineEdit(), QLineEdit()
        self.turning = QCheckBox(tr("Trains that begin or end here come or go empty"))
        headings = [tr("Column"), tr("First value"), tr("Holds")]
        self.columns = tables.preview_table(tr("Columns"), headings)
        self.sides = tables.preview_table(tr("Places"), [tr("Place"), tr("Lies towards")])
        headings = [tr("Train"), tr("From"), tr("To"), tr("Arrival"), tr("Departure"), tr("Passes")]
        self.trains = tables.preview_table(tr("Trains"), [*headings, tr("Track"), tr("Remarks")])
        tables.TrackChooser(self.trains, self._station.track_numbers, self._change_track)
        self.notes = dialogs.page("", tr("Remarks"))

    def _lay_out(self) -> None:
        fields = {tr("Sheet"): self.sheet, tr("Stop"): self.stop, tr("Date"): self.day}
        self._form = dialogs.form({**fields, tr("Trains from"): self.first, tr("Until"): self.last})
        for field in fields.values():
            self._form.setRowVisible(field, False)
        self.columns.hide()
        self._choices = controls.holder(
            controls.column(self._form, self.columns, self.turning, self.sides)
        )
        self._choices.setEnabled(False)
        hint = controls.label(tr("To change a train's track, click on it."), "faint")
        right = controls.column(self.trains, hint, self.notes, self.work)
        body = controls.row(self._choices, right)
        for layout, shares in ((body, (3, 6)), (right, (3, 0, 1))):
            for index, share in enumerate(shares):
                layout.setStretch(index, share)
        note = tr("These trains replace the scenario's, and its start and end move to suit them.")
        self.fill(body, accept=tr("Take these trains"), other=controls.label(note, "faint"))
        self.accept_button.setEnabled(False)
        self.fit(185, 38)

    def _take_source(self, source: Feed | Spreadsheet) -> None:
        self._source = source
        self._choices.setEnabled(True)
        if isinstance(source, Feed):
            self._offer_stops(source.stop_names)
            self.day.setText(f"{source.calendar.first:%d/%m/%Y}")
            self._form.setRowVisible(self.day, True)
            self.stop.setFocus()
            self._show_stop()
        else:
            _offer(self.sheet, source.sheet_names)
            self._form.setRowVisible(self.sheet, any(source.sheet_names))
            self.columns.show()
            self._read_sheet()

    def _offer_stops(self, names: list[str]) -> None:
        _offer(self.stop, names, likeliest_stop(self._station.name, names))
        self._form.setRowVisible(self.stop, bool(names))

    def _change_sheet(self) -> None:
        self._said.clear()
        self._offer_stops([])
        self._read_sheet()

    def _say_column(self, number: int, meaning: Meaning) -> None:
        self._said[number] = meaning
        self._read_sheet()

    def _read_sheet(self) -> None:
        assert isinstance(self._source, Spreadsheet)
        sheet, said = self.sheet.currentText(), dict(self._said)
        self._table = None
        self._show_timetable(Timetable([]))
        tables.show_columns(self.columns, self._source.columns(sheet, said), self._say_column)
        self.work.start(tr("Reading the file…"), self._source.read(sheet, said), self._take_table)

    def _take_table(self, table: Timetable | LineTimetable) -> None:
        self._table = table
        self._offer_stops(table.stop_names if isinstance(table, LineTimetable) else [])
        self._show_stop()

    def _date(self) -> date:
        try:
            return read_date(self.day.text())
        except BadValueError as error:
            raise refusal(self._path, error.cause) from None

    def _show_stop(self) -> None:
        stop = self.stop.itemText(self.stop.currentIndex())
        try:
            if isinstance(self._source, Feed):
                self._show_timetable(self._source.timetable(stop, self._date()))
            elif isinstance(self._table, LineTimetable):
                self._show_timetable(self._table.timetable(stop or None))
            elif self._table:
                self._show_timetable(self._table)
        except InputError as error:
            self._show_refusal(error)

    def _show_refusal(self, error: InputError) -> None:
        self._show_timetable(Timetable([], error.problems))

    def _in_words(self, note: Problem) -> str:
        name = Path(note.file).name
        if name != self._path.name:  # a table of a feed
            return f"{name}:{note.line}: {note.cause}"
        if not isinstance(self._source, Spreadsheet) and note.line == 1:
            return str(note.cause)
        return tr("line {n}: {cause}", n=note.line, cause=note.cause)

    def _show_timetable(self, timetable: Timetable) -> None:
        self._remarks = list(map(self._in_words, timetable.notes))
        self.fitting = fitting = Fitting(timetable, self._station)
        for field, time in ((self.first, fitting.first), (self.last, fitting.last)):
            field.setText(clock_face(time, seconds=False))
        neighbours = list(neighbours_of(self._station))
        tables.show_sides(self.sides, fitting.sides, neighbours, self._change_side)
        self._change_hours()

    def _change_hours(self) -> None:
        try:
            first, last = (read_time(it.text()) for it in (self.first, self.last))
        except BadValueError as error:
            self._show_proposals([], [error.cause])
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

    def _change_track(self, row: int, track: str) -> None:
        self.fitting.tracks[self._proposals[row].call] = track
        self._show_trains()

    def _show_trains(self) -> None:
        self.turning.setChecked(self.fitting.turns_round)
        self._show_proposals(self.fitting.proposals(), self._remarks)

    def _show_proposals(self, proposals: list[Proposal], remarks: Iterable[object]) -> None:
        if self._proposals:
            self.work.stop()  # it was trying those trains
        self._proposals, self.fitting.overtime = proposals, 0
        self._show_notes(remarks)
        self.accept_button.setEnabled(bool(proposals))
        tables.show_trains(self.trains, proposals)
        if proposals:
            title = tr("The built-in Dirigente is trying these trains…")
            self.work.start(title, rehearse(self.fitting, proposals), self._show_rehearsal, PAUSE)

    def _show_rehearsal(self, rehearsal: Rehearsal) -> None:
        self.fitting.overtime = rehearsal.overtime
        summary = list(map(str, rehearsal.summary(self.fitting)))
        fits = tr("The built-in Dirigente can work all these trains.")
        self._show_notes([*(summary or [fits]), *self._remarks])
        tables.show_misfits(self.trains, self._proposals, rehearsal)

    def _show_notes(self, lines: Iterable[object]) -> None:
        self.notes.setPlainText(legible("\n".join(map(str, lines))))
