"""The form beside the drawing, with the keys of whatever is selected."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QFrame, QLineEdit, QWidget

from app.authoring.sketch import options
from app.authoring.sketch.alterations import alterations_of
from app.authoring.sketch.choices import Choices
from app.authoring.sketch.options import Option
from app.authoring.sketch.references import rename
from app.authoring.sketch.sketch import STATION, Sketch, Thing
from app.authoring.sketch.titles import title_on
from app.authoring.sketch.tools import Edit
from app.windows.editing.drawing.option_words import choice_of, label_of, placeholder_of
from interlocking.inputs import BadValueError
from interlocking.wording import sentence, tr
from widgets import controls
from widgets.code_editor import is_claim_to_undo

Field = QLineEdit | QComboBox | QCheckBox

ID = Option(("id",), "word", is_required=True)  # the name that the entry goes by
WIDTH = 21  # in heights of the type
_NAMELESS = ("", "buildings", "routes")


class SideForm(QFrame):
    """Each value goes into the file as soon as it is given. `apply` may raise BadValueError."""

    deletion_wanted = Signal()
    left = Signal()  # the keyboard is to go back to the drawing

    def __init__(self, apply: Callable[[Edit], None]) -> None:
        super().__init__()
        self._apply = apply
        self._sketch, self._things = Sketch({}), [STATION]
        self._pages: dict[
            str, tuple[QWidget, dict[str, Field]]
        ] = {}  # kept, as they are slow to make
        self._offered: list[Option] = []
        self._choices: Choices = {}
        self.fields: dict[str, Field] = {}  # by key, such as "frame.levers"
        self.heading = controls.ElidedLabel("", "strong")
        self.refusal = controls.label(style="refusal", wrap=True)
        self._edits: list[Edit] = []
        self.alterations = [controls.button("", partial(self._alter, it)) for it in range(2)]
        self.delete = controls.button(tr("Delete"), self.deletion_wanted.emit)
        self._body = controls.column(controls.column(), *self.alterations, self.delete, None)
        area = controls.scrolling(controls.holder(self._body))
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setObjectName("card")
        self.setLayout(controls.column(self.heading, self.refusal, area, margin=10))

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FontChange, QEvent.Type.Polish):
            self.setFixedWidth(WIDTH * max(self.fontInfo().pixelSize(), 12) + 40)
        return super().event(event)

    def show_things(self, sketch: Sketch, things: list[Thing]) -> None:
        """Several things show the keys that they all have, and are set together."""
        self._sketch, self._things, first = sketch, things, things[0]
        is_one = len(things) == 1
        offered = (
            options.options_for(sketch, first) if len({it.section for it in things}) == 1 else []
        )
        for other in things[1:] if offered else ():
            its = options.options_for(sketch, other)
            offered = [it for it in offered if it in its]
        if is_one and first.section not in _NAMELESS and first.corner is None:
            at = 1 if first.section == "ends" else 0  # the next station is what one comes to type
            offered = [*offered[:at], ID, *offered[at:]]
        self._turn_to(first.section, offered)
        self._offered = offered
        for option, field in zip(offered, self.fields.values(), strict=True):
            values = {
                it.name if option is ID else options.shown(sketch, it, option) for it in things
            }
            _show(field, option, values.pop() if len(values) == 1 else "")
        self.show_choices(self._choices)
        self.heading.show_words(
            title_on(sketch, first) if is_one else tr("{n} things", n=len(things))
        )
        self.refusal.hide()
        found = list(alterations_of(sketch, first)) if is_one else []
        self._edits = [edit for _, edit in found]
        for index, button in enumerate(self.alterations):
            button.setVisible(index < len(found))
            controls.rename(button, str(found[index][0]) if index < len(found) else "–")
        self.delete.setVisible(first.section not in ("", "routes"))

    def show_choices(self, choices: Choices) -> None:
        """An empty field says in grey what it comes to. What is being typed is left alone."""
        self._choices, first = choices, self._things[0]
        for option, field in zip(self._offered, self.fields.values(), strict=True):
            if isinstance(field, QLineEdit):
                chosen = choices.get((first, option.path[-1]), "") if len(self._things) == 1 else ""
                words = placeholder_of(first.section, option, chosen)
                field.setPlaceholderText(words or _default_of(option))

    def _turn_to(self, section: str, offered: list[Option]) -> None:
        key = repr((section, offered))
        if key not in self._pages:
            form = QFormLayout()
            form.setContentsMargins(0, 0, 4, 4)
            form.setVerticalSpacing(4)
            fields = {".".join(it.path): self._add_row(form, section, it) for it in offered}
            self._pages[key] = controls.holder(form), fields
            self._body.insertWidget(0, self._pages[key][0])
            order = [*fields.values(), *self.alterations, self.delete]
            for one, following in zip([self.heading, *order], order, strict=False):
                self.setTabOrder(one, following)
        for name, (page, _) in self._pages.items():
            page.setVisible(name == key)
        self.fields = self._pages[key][1]

    def _add_row(self, form: QFormLayout, section: str, option: Option) -> Field:
        label = label_of(section, option)
        field: Field
        if option.kind == "flag":
            field = QCheckBox(controls.no_mnemonic(label))
            field.clicked.connect(lambda is_on: self._set(option, lambda: is_on))
            form.addRow(field)
        elif option.kind == "choice":
            field = box = QComboBox()
            box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            values = [None] * (option.default is None and not option.is_required)
            for value in (*values, *option.choices):
                box.addItem("–" if value is None else choice_of(option, value), value)
            box.activated.connect(lambda _: self._set(option, box.currentData))
        else:
            field = line = QLineEdit(maxLength=2000)
            line.setProperty("is_in_cell", True)  # the window's buttons take its value first
            line.editingFinished.connect(lambda: self._take_typing(option, line))
        if option.kind != "flag":
            form.addRow(controls.label(label), field)
        field.setAccessibleName(label)
        field.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        field.installEventFilter(self)
        return field

    def eventFilter(self, field: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            self.show_things(self._sketch, self._things)
            self.left.emit()
            return True
        if event.type() == QEvent.Type.Wheel:  # it scrolls the form, and changes no choice
            event.ignore()
            return True
        return is_claim_to_undo(event) and not (isinstance(field, QLineEdit) and field.isModified())

    def begin_typing(self) -> None:
        if field := next(iter(self.fields.values()), None):
            field.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def _take_typing(self, option: Option, field: QLineEdit) -> None:
        if field.isModified():
            field.setModified(False)
            self._set(option, lambda: options.typed_value(option, field.text()))

    def _set(self, option: Option, value: Callable[[], object]) -> None:
        things = self._things

        def edit(sketch: Sketch) -> list[Thing]:
            if option is ID:
                return [rename(sketch, things[0], str(value() or ""))]
            for it in things:
                options.set_option(sketch, it, option, value())
            return things

        self._try(edit)

    def _alter(self, index: int) -> None:
        self._try(self._edits[index])

    def _try(self, edit: Edit) -> None:
        try:
            self._apply(edit)
        except BadValueError as error:
            self.show_things(self._sketch, self._things)
            self.refusal.setText(sentence(error.cause))
            self.refusal.show()


def _default_of(option: Option) -> str:
    return "" if option.default is None or option.kind in ("toml", "names") else str(option.default)


def _show(field: Field, option: Option, value: str) -> None:
    default = _default_of(option)
    if isinstance(field, QCheckBox):
        field.setChecked((value or default) == "True")
    elif isinstance(field, QComboBox):
        known = [str(field.itemData(it)).lower() for it in range(field.count())]
        wanted = (value or default or "None").lower()
        field.setCurrentIndex(known.index(wanted) if wanted in known else -1)
    else:
        field.setText(value)
        field.setCursorPosition(0)
