"""The scenario editor's pages for the shift and for its marking."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QGridLayout,
    QLineEdit,
    QPlainTextEdit,
    QSpinBox,
    QTableWidgetItem,
    QWidget,
)

from app.authoring.draft import Draft
from app.authoring.library import OwnFile
from app.reports.result import severity_name
from app.training import catalogue
from app.training.marking_rules import PASS_MARK, RULES, RuleId
from app.training.scenario import ScenarioEntry
from app.windows.common import dialogs
from app.windows.common.preferences import LANGUAGE_NAMES
from app.windows.editing.entry_table import as_number, shown
from interlocking.wording import tr
from widgets import controls


class ShiftForm(QWidget):
    """The station, the hours, the title and the briefing."""

    changed = Signal()

    def __init__(self, draft: Draft, stations: list[OwnFile]) -> None:
        super().__init__()
        self._draft = draft
        names = {
            it: catalogue.station_heading(path).name
            for it, path in catalogue.shipped_stations().items()
        }
        names |= {it.path.as_posix(): f"{it.title} ({it.path.name})" for it in stations}
        kinds = {"drill": tr("Drill"), "exam": tr("Exam"), "lesson": tr("Lesson")}
        blocks = {"assistant": tr("The assistant"), "manual": tr("The trainee")}
        self.choices = {
            key: self._choice(key, it)
            for key, it in {"station": names, "kind": kinds, "block": blocks}.items()
        }
        self.fields = {
            key: self._field(key, read)
            for key, read in (("start", str), ("end", str), ("repair_minutes", as_number))
        }
        self.titles = {code: QLineEdit() for code in LANGUAGE_NAMES}
        self.briefings = {code: QPlainTextEdit(tabChangesFocus=True) for code in LANGUAGE_NAMES}
        facts: dict[str, QWidget] = {
            tr("Station"): self.choices["station"],
            tr("Kind"): self.choices["kind"],
            tr("Start"): self.fields["start"],
            tr("End"): self.fields["end"],
            tr("Who works the block"): self.choices["block"],
            tr("Minutes for a repair"): self.fields["repair_minutes"],
        }
        layout = controls.row(dialogs.form(facts), self._words(), margin=10)
        layout.setSpacing(24)
        layout.setStretch(1, 1)
        self.setLayout(controls.column(controls.scrolling(controls.holder(layout))))

    def _choice(self, key: str, words: dict[str, str]) -> QComboBox:
        box = QComboBox()
        for value, text in words.items():
            box.addItem(text, value)
        box.activated.connect(lambda: self._change(key, box.currentData()))
        return box

    def _field(self, key: str, read: Callable[[str], object]) -> QLineEdit:
        field = QLineEdit()
        field.textEdited.connect(lambda it: self._change(key, read(it) if it else None, True))
        return field

    def _words(self) -> QGridLayout:
        grid = QGridLayout()
        for row, heading in enumerate((tr("Title"), tr("Briefing")), 1):
            grid.addWidget(controls.label(heading), row, 0, Qt.AlignmentFlag.AlignTop)
        for column, (code, name) in enumerate(LANGUAGE_NAMES.items(), 1):
            title, briefing = self.titles[code], self.briefings[code]
            title.setAccessibleName(f"{tr('Title')}, {name}")
            briefing.setAccessibleName(f"{tr('Briefing')}, {name}")
            briefing.setPlaceholderText(tr("One language is enough."))
            title.textEdited.connect(partial(self._reword, "title", code, title.text))
            briefing.textChanged.connect(
                partial(self._reword, "briefing", code, briefing.toPlainText)
            )
            for row, widget in enumerate((controls.label(name, "heading"), title, briefing)):
                grid.addWidget(widget, row, column)
        return grid

    def _change(self, key: str, value: object, is_typing: bool = False) -> None:
        self._draft.change({(key,): value}, is_typing)
        self.changed.emit()

    def _reword(self, key: str, language: str, words: Callable[[], str], *_: object) -> None:
        self._draft.set_words(key, language, words())
        self.changed.emit()

    def refresh(self) -> None:
        draft, defaults = self._draft, ScenarioEntry.model_fields
        for key, box in self.choices.items():
            value = (
                draft.station_name
                if key == "station"
                else draft.get(key, default=defaults[key].default)
            )
            if box.findData(shown(value)) < 0:
                box.addItem(shown(draft.get(key)), shown(value))
            box.setCurrentIndex(box.findData(shown(value)))
        self.fields["repair_minutes"].setPlaceholderText(f"{defaults['repair_minutes'].default:g}")
        for key, field in self.fields.items():
            field.setText(shown(draft.get(key)))
        for code in LANGUAGE_NAMES:
            self.titles[code].setText(draft.words("title")[code])
            with QSignalBlocker(self.briefings[code]):
                self.briefings[code].setPlainText(draft.words("briefing")[code])


class MarkingForm(QWidget):
    """The pass mark, and the points for each rule."""

    changed = Signal()

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self.pass_mark = self._points(("marking", "pass_mark"), PASS_MARK)
        self.weights: dict[RuleId, QSpinBox] = {}
        headings = [tr("Points lost"), tr("Rule"), tr("Severity"), tr("What should have been done")]
        table = controls.table(tr("Marking"), headings)
        table.setEditTriggers(table.EditTrigger.NoEditTriggers)
        table.setRowCount(len(RULES))
        for row, (name, rule) in enumerate(RULES.items()):
            self.weights[name] = self._points(("marking", "weights", name), rule.points)
            self.weights[name].setAccessibleName(f"{tr('Points lost')}: {rule.title}")
            controls.put_in_cell(table, row, 0, self.weights[name])
            for column, words in enumerate(
                (rule.title, severity_name(rule.severity), rule.remedy), 1
            ):
                table.setItem(row, column, QTableWidgetItem(str(words)))
        note = controls.label(
            tr("A dangerous finding fails the shift whatever the score."), "faint"
        )
        top = controls.row(dialogs.form({tr("Pass mark"): self.pass_mark}), note, None)
        self.setLayout(
            controls.column(
                controls.scrolling(controls.holder(controls.column(top, table, margin=6)))
            )
        )

    def _points(self, path: tuple[str, ...], usual: int) -> QSpinBox:
        def change(value: int) -> None:
            self._draft.change({path: None if value == usual else value})
            self.changed.emit()

        box = QSpinBox(minimum=0, maximum=100)
        box.valueChanged.connect(change)
        return box

    def refresh(self) -> None:
        boxes: list[tuple[QSpinBox, tuple[str, ...], int]] = [
            (self.pass_mark, ("pass_mark",), PASS_MARK)
        ]
        boxes += [(box, ("weights", it), RULES[it].points) for it, box in self.weights.items()]
        for box, path, usual in boxes:
            value = self._draft.get("marking", *path)
            with QSignalBlocker(box):
                box.setValue(int(value) if value in range(101) else usual)
