"""Chooses which of a class's records are shown, and so which are counted and saved."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QWidget

from app.reports.class_results import Row
from app.training.records.sittings import person
from app.windows.common import dialogs
from interlocking.wording import tr
from widgets import controls


def _kinds() -> dict[str, Callable[[Row], object]]:
    return {
        tr("All records"): lambda _: True,
        tr("Only those passed"): lambda it: it.report.result.mark.passed,
        tr("Only those not passed"): lambda it: not it.report.result.mark.passed,
        tr("With a dangerous finding"): lambda it: it.dangers,
        tr("With a remark"): lambda it: it.report.remarks,
        tr("Only exams"): lambda it: it.report.scenario.kind == "exam",
    }


class Filters(QWidget):
    """Some words to look for, and a kind of record."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._kinds = _kinds()
        self.words = QLineEdit(clearButtonEnabled=True)
        self.words.setPlaceholderText(tr("Find a name, a scenario, a date or a folder"))
        self.words.setAccessibleName(self.words.placeholderText())
        self.kind = dialogs.choice(self._kinds)
        self.kind.setAccessibleName(tr("Records to show"))
        self.words.textChanged.connect(self.changed)
        self.kind.currentIndexChanged.connect(self.changed)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.words.setFocus)
        self.setLayout(controls.row(self.words, self.kind))

    def among(self, rows: Sequence[Row]) -> list[Row]:
        is_of_the_kind, wanted = self._kinds[self.kind.currentText()], self.words.text()
        return [it for it in rows if is_of_the_kind(it) and _has_every_word(it, wanted)]


def _has_every_word(row: Row, wanted: str) -> bool:
    """As names are compared: with no regard to capitals, accents or order."""
    report, scenario = row.report, row.report.scenario
    own = (report.candidate, report.date, str(scenario.title), scenario.station.name, row.folder)
    return not wanted or all(word in person(" ".join(own)) for word in person(wanted).split())
