"""The form for one step of a lesson. It shows the fields that a step of that kind has."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from typing import Any

from PySide6.QtCore import QSignalBlocker, QSize, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QSizePolicy,
    QWidget,
)

from app.authoring.lesson_steps import KEYS_OF, LessonSteps, Part, StepKind, by_language
from app.training.marking_rules import RULES
from app.windows.common.preferences import LANGUAGE_NAMES
from app.windows.editing.entry_table import as_list, shown
from app.windows.editing.step_parts import MakeButton, PartsTable
from interlocking.wording import Text, tr
from widgets import controls

KIND_NAMES: dict[StepKind, Text] = {
    "say": Text("Something to read"),
    "film": Text("A danger to watch"),
    "ask": Text("A question"),
    "do": Text("Moves to make"),
    "task": Text("The task"),
}
_OF_EVERY_KIND = ("when", "mark")
_LINES_OF_WORDS, _LINES_OF_COMMANDS = 3, 4


class _LinesEdit(QPlainTextEdit):
    """It is so many lines tall, whatever the size of the window's type."""

    def __init__(self, lines: int, hint: str) -> None:
        super().__init__(tabChangesFocus=True, placeholderText=hint)
        self._lines = lines
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, (self._lines + 1) * self.fontMetrics().lineSpacing())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()


class StepForm(QWidget):
    """Each field writes its key as it is typed in."""

    changed = Signal()

    def __init__(self, steps: LessonSteps, button: MakeButton) -> None:
        super().__init__()
        self._steps, self._index = steps, 0
        self.kind = self._choice({it: str(name) for it, name in KIND_NAMES.items()})
        self.kind.activated.connect(self._change_kind)
        self.say = {code: self._words(code, name) for code, name in LANGUAGE_NAMES.items()}
        self.scripts = {
            "do": self._script("do", "lever 5 R"),
            "film": self._script("film", "train 99 at SF stop"),
        }
        examples = {"until": "2841 arrives", "when": "2841 comes", "mark": "lever 5"}
        self.lines = {key: self._line(key, it) for key, it in examples.items()}
        self.without = QComboBox(editable=True)
        self.without.setCompleter(None)  # type: ignore[arg-type]
        self.without.editTextChanged.connect(self._change_locks)
        self.rule = self._choice({"": "", **{it: str(rule.title) for it, rule in RULES.items()}})
        self.rule.activated.connect(lambda: self._set("rule", self.rule.currentData() or None))
        parts: tuple[Part, ...] = ("answers", "mistakes")
        self.parts = {it: PartsTable(steps, it, button) for it in parts}
        for table in self.parts.values():
            table.changed.connect(self.changed)
        self._lay_out()

    def _lay_out(self) -> None:
        rows: dict[str, tuple[str, QWidget]] = {
            "answers": (tr("Answers"), self.parts["answers"]),
            "rule": (tr("The rule that it is about"), self.rule),
            "without": (tr("Lock to take out"), self.without),
            "film": (tr("Or a script to play"), self.scripts["film"]),
            "do": (tr("Moves, one on each line"), self.scripts["do"]),
            "when": (tr("It begins when"), self.lines["when"]),
            "until": (tr("It ends when"), self.lines["until"]),
            "mark": (tr("Control to light up"), self.lines["mark"]),
            "mistakes": (tr("Wrong moves foreseen"), self.parts["mistakes"]),
        }
        self._form = QFormLayout(self)
        self.kind.setAccessibleName(tr("Kind"))
        self._form.addRow(controls.label(tr("Kind")), controls.row(self.kind, None))
        self._form.addRow(controls.label(tr("Words")), controls.row(*self.say.values()))
        self._fields = {key: field for key, (_, field) in rows.items()}
        for name, field in rows.values():
            field.setAccessibleName(name)
            self._form.addRow(controls.label(name), field)
        fields = [self.kind, *self.say.values()]
        for field in self._fields.values():
            fields += field.in_order if isinstance(field, PartsTable) else [field]
        for one, following in pairwise(fields):
            self.setTabOrder(one, following)

    def _choice(self, words: dict[Any, str]) -> QComboBox:
        box = QComboBox()
        for value, text in words.items():
            box.addItem(text, value)
        return box

    def _text(self, lines: int, hint: str, take: Callable[[str], None]) -> QPlainTextEdit:
        field = _LinesEdit(lines, hint)
        field.textChanged.connect(lambda: take(field.toPlainText()))
        return field

    def _words(self, code: str, name: str) -> QPlainTextEdit:
        def take(words: str) -> None:
            self._steps.set_words((self._index,), "say", code, words, (self._index, code))
            self.changed.emit()

        field = self._text(_LINES_OF_WORDS, f"{name}. {tr('One language is enough.')}", take)
        field.setAccessibleName(f"{tr('Words')}, {name}")
        return field

    def _script(self, key: str, example: str) -> QPlainTextEdit:
        def take(text: str) -> None:
            self._set(key, [it.strip() for it in text.splitlines() if it.strip()], is_typing=True)

        hint = tr("For example: {example}", example=example)
        return self._text(_LINES_OF_COMMANDS, hint, take)

    def _line(self, key: str, example: str) -> QLineEdit:
        field = QLineEdit(placeholderText=tr("For example: {example}", example=example))
        field.textEdited.connect(partial(self._type, key))
        return field

    def _type(self, key: str, words: str) -> None:
        self._set(key, words.strip() or None, is_typing=True)

    def _change_locks(self, words: str) -> None:
        self._set("without", as_list(words), is_typing=True)

    def _set(self, key: str, value: object, is_typing: bool = False) -> None:
        self._steps.set_value((self._index,), key, value, (self._index, key) if is_typing else None)
        self.changed.emit()

    def _change_kind(self) -> None:
        self._steps.set_kind(self._index, self.kind.currentData())
        self.show_step(self._index)
        self.changed.emit()

    def offer_locks(self, locks: Iterable[str]) -> None:
        with QSignalBlocker(self.without):
            written = self.without.currentText()
            self.without.clear()
            self.without.addItems(["", *locks])
            self.without.setEditText(written)

    def show_step(self, index: int) -> None:
        """A key of another kind is shown too, so that it can be emptied."""
        self._index, entry, kind = index, self._steps.entries[index], self._steps.kind_of(index)
        self.kind.setCurrentIndex(self.kind.findData(kind))
        self.rule.setCurrentIndex(self.rule.findData(shown(entry.get("rule"))))
        texts = {self.say[code]: it for code, it in by_language(entry.get("say")).items()}
        for key, field in self.scripts.items():
            lines = entry.get(key)
            texts[field] = "\n".join(map(shown, lines if isinstance(lines, list) else [lines]))
        for field, text in texts.items():
            with QSignalBlocker(field):
                field.setPlainText(text)
        for key, line in self.lines.items():
            line.setText(shown(entry.get(key)))
        with QSignalBlocker(self.without):
            self.without.setEditText(shown(entry.get("without")))
        for table in self.parts.values():
            table.show_step(index)
        wanted = {*KEYS_OF[kind], *_OF_EVERY_KIND, *(key for key, it in entry.items() if it)}
        for key, row in self._fields.items():
            self._form.setRowVisible(row, key in wanted)

    def field_for(self, key: object) -> QWidget:
        field = self._fields.get(str(key), next(iter(self.say.values())))
        return field.table if isinstance(field, PartsTable) else field
