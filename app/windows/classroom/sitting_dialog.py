"""Asks what a new sitting is to be, and sets its papers."""

import datetime
from itertools import count
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QPlainTextEdit, QSpinBox, QWidget

from app.authoring import library
from app.classroom.open_class import locked
from app.classroom.setting import plan_of, setting
from app.classroom.sitting import MOST_SEATS, Plan, has_sitting
from app.training import catalogue
from app.training.exams import LEVELS
from app.training.work import Work
from app.user_files import own_folder
from app.windows.classroom.progress import work_behind_a_bar
from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from interlocking.inputs import InputError, is_folder, refusal
from interlocking.wording import Text, tr
from widgets import controls
from widgets.lettering import legible

USUAL_SEATS = 15


def _new_folder() -> Path:
    stem = f"{tr('sitting')}-{datetime.date.today()}"
    folders = (own_folder() / (stem if it == 1 else f"{stem}-{it}") for it in count(1))
    return next(it for it in folders if not is_folder(it))


def _setting_in(folder: Path, plan: Plan) -> Work[None]:
    sitting = yield from setting(plan)
    with locked(folder):
        _require_no_sitting(folder)
        sitting.save(folder)


def _require_no_sitting(folder: Path) -> None:
    if has_sitting(folder):
        raise refusal(folder, Text("this folder holds a sitting already: choose another"))


class SittingDialog(dialogs.Dialog):
    """Every field begins with an answer that will do."""

    ready = Signal(object)  # the folder of a sitting, new or earlier

    def __init__(self, parent: QWidget, preferences: Preferences) -> None:
        super().__init__(parent, tr("Hold a sitting"))
        self._own = list(library.own_files(preferences.own_files()))
        self.station, self.paper, self.kind = QComboBox(), QComboBox(), QComboBox()
        for name, path in catalogue.shipped_stations().items():
            self.station.addItem(library.describe(path).title, name)
        for file in (it for it in self._own if not it.is_scenario):
            self.station.addItem(legible(file.title), str(file.path))
        self.station.setCurrentIndex(
            max(self.station.findData(preferences.get("class_station", "roccalta")), 0)
        )
        self.station.activated.connect(
            lambda: preferences.put("class_station", self.station.currentData())
        )
        self.kind.addItems([tr("Exam"), tr("Practice")])
        self.is_one_paper = QCheckBox()
        self.seats = QSpinBox(minimum=1, maximum=MOST_SEATS, value=USUAL_SEATS)
        self.names = QPlainTextEdit(tabChangesFocus=True)
        self.names.setPlaceholderText(tr("One on each line. Or leave this empty."))
        self.folder = QLineEdit(str(_new_folder()))
        browse = controls.button(
            tr("Choose…"), lambda: dialogs.choose_folder(self, own_folder(), self.folder.setText)
        )
        self.folder.setAccessibleName(tr("Folder"))
        self.earlier = controls.button(
            tr("Open an earlier sitting…"),
            lambda: dialogs.choose_folder(self, own_folder(), lambda it: self._finish(Path(it))),
        )
        self.problem = controls.label(style="strong", wrap=True)
        fields: dict[str, QWidget] = {
            tr("Station"): self.station,
            tr("Paper"): self.paper,
            tr("Kind"): self.kind,
            tr("One paper for all"): self.is_one_paper,
            tr("Seats"): self.seats,
            tr("Names"): self.names,
            tr("Folder"): controls.holder(controls.row(self.folder, browse)),
        }
        words = tr(
            "At a level, each seat gets a different paper of the same difficulty. "
            "The records will arrive in the folder."
        )
        self.fill(
            controls.label(tr("Hold a sitting"), "title"),
            controls.label(words, wrap=True),
            dialogs.form(fields),
            self.problem,
            accept=tr("Set the papers"),
            other=self.earlier,
        )
        self.station.currentIndexChanged.connect(self._list_papers)
        self.paper.currentIndexChanged.connect(self._fit_the_kind)
        self.names.textChanged.connect(self._count_names)
        self._list_papers()
        self.fit(95, 30)

    def _list_papers(self) -> None:
        """An item's data is a level, a scenario, or nothing for free practice."""
        station = self.station.currentData()
        self.paper.clear()
        for level in LEVELS:
            self.paper.addItem(tr("Level {level}", level=level), level)
        self.paper.addItem(tr("Free practice"), "")
        lessons = set(catalogue.lessons())
        for name, path in catalogue.shipped_scenarios().items():
            if catalogue.station_of(name) == station and name not in lessons:
                self.paper.addItem(library.describe(path).title, name)
        for file in (it for it in self._own if it.is_scenario):
            self.paper.addItem(legible(f"{file.title} ({file.path.name})"), str(file.path))

    def _fit_the_kind(self) -> None:
        is_free = self.paper.currentData() == ""
        if is_free:
            self.kind.setCurrentIndex(1)
        self.kind.setEnabled(not is_free)

    def _listed(self) -> list[str]:
        return [it for it in self.names.toPlainText().splitlines() if it.strip()][:MOST_SEATS]

    def _count_names(self) -> None:
        self.seats.setMinimum(len(self._listed()) or 1)
        self.seats.setValue(len(self._listed()) or self.seats.value())

    def _plan(self) -> Plan:
        chosen = self.paper.currentData()
        level = chosen if isinstance(chosen, int) else None
        target = self.station.currentData() if level or not chosen else chosen
        source = catalogue.open_target(target)
        catalogue.require_drawing(source, target)
        names = [*self._listed(), *[""] * (self.seats.value() - len(self._listed()))]
        is_exam = self.kind.currentIndex() == 0
        return plan_of(source, level, names, is_exam, self.is_one_paper.isChecked())

    def accept(self) -> None:
        folder = own_folder() / (self.folder.text().strip() or _new_folder())
        try:
            _require_no_sitting(folder)
            work = _setting_in(folder, self._plan())
        except InputError as error:
            self.problem.setText(str(error)[:400])
            return
        words = tr("Setting the papers, and trying each to see that it is fair…")
        work_behind_a_bar(self, words, work, lambda _: self._finish(folder))

    def _finish(self, folder: Path) -> None:
        if not has_sitting(folder):
            self.problem.setText(tr("There is no sitting in {folder}.", folder=folder))
            return
        super().accept()
        self.ready.emit(folder)
