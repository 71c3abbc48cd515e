"""The workshop's first tab: the tools, the sheet, and the form beside it."""

from collections.abc import Callable, Collection, Sequence
from functools import partial

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QButtonGroup, QMenu, QToolButton, QWidget

from app.authoring.sketch.alterations import alterations_of
from app.authoring.sketch.arranging import arrange
from app.authoring.sketch.sketch import STATION, Thing
from app.authoring.sketch.titles import title_of
from app.authoring.sketch.tools import Edit
from app.authoring.station_draft import StationDraft
from app.windows.editing.drawing.figures import marks_of, rails_of, rings_of
from app.windows.editing.drawing.hand import Hand, Held
from app.windows.editing.drawing.side_form import SideForm
from app.windows.editing.drawing.tool_words import TOOL_WORDS
from interlocking.inputs import BadValueError, Problem
from interlocking.model import Point
from interlocking.wording import sentence, tr
from widgets import controls, theme
from widgets.casing import zoom_buttons
from widgets.drawing import icons
from widgets.drawing.canvas import Canvas
from widgets.drawing.figure import Figure

READING_TIME = 6000  # milliseconds
_STYLE = f"""
    QToolButton {{ border: 1px solid transparent; border-radius: 5px; padding: 2px 3px; }}
    QToolButton:hover {{ background: #48504d; }}
    QToolButton:checked {{ background: #54705f; }}
    QToolButton:focus {{ border-color: {theme.POINTED.name()}; }}
    #refusal {{ color: {theme.BLAME.name()}; font-weight: bold; }}
"""


class DrawingPage(QWidget):
    """Shows a draft as a drawing, and edits it."""

    edited = Signal()
    text_wanted = Signal(object)  # at this Thing's line, or with None at the fault in the text

    def __init__(self, draft: StationDraft) -> None:
        super().__init__()
        self._draft = draft
        self._problems: tuple[Sequence[Problem], Collection[Problem]] = ((), ())
        self.canvas = Canvas()
        self.hand = Hand(self.canvas)
        self.form = SideForm(self._apply)
        self._reading = QTimer(self, singleShot=True, interval=READING_TIME)
        self._group = QButtonGroup(self)
        self.tools = {it: self._tool_button(it) for it in TOOL_WORDS}
        self.hint, self.refusal = (controls.ElidedLabel("", it) for it in ("faint", "refusal"))
        self.notice = controls.label(style="refusal", wrap=True)
        self.remedy = controls.button("", self._mend, style="primary")
        self._banner = controls.holder(controls.row(self.notice, self.remedy))
        self._lay_out()
        self._connect()
        self.show_draft()
        self.take("select" if draft.sketch.table("tracks") else "track")

    def _tool_button(self, tool: Held) -> QToolButton:
        words = TOOL_WORDS[tool]
        button = QToolButton(self)
        button.setText(str(words.name))
        button.setCheckable(True)
        button.setIcon(icons.icon_of(tool))
        button.setIconSize(icons.SIZE)
        button.setMinimumWidth(icons.SIZE.width() + 12)  # a small screen shortens the names
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        button.setAccessibleName(str(words.name))
        button.setToolTip(controls.tip(f"{words.name} ({words.key})\n{words.hint}"))
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(lambda: self.take(tool))
        self._group.addButton(button)
        return button

    def _lay_out(self) -> None:
        self.setStyleSheet(_STYLE)
        strip = controls.row(*self.tools.values(), None)
        strip.setSpacing(2)
        self.notice.setSizePolicy(self.hint.sizePolicy())
        zoom = zoom_buttons(self.canvas.zoom, self.canvas.accessibleName())
        foot = controls.row(self.hint, self.refusal, zoom)
        sheet = controls.column(strip, self._banner, self.canvas, foot)
        sheet.setStretch(2, 1)
        sheet.setContentsMargins(0, 4, 0, 0)
        self.setLayout(controls.row(sheet, self.form))

    def _connect(self) -> None:
        self.hand.edit_wanted.connect(self._do)
        self.hand.selected.connect(self._show_form)
        self.hand.told.connect(self._hint)
        self.canvas.pressed.connect(self._reading.stop)
        self._reading.timeout.connect(self.tell)
        self.canvas.double_clicked.connect(self._rename_what_is_pointed_at)
        self.canvas.menu_wanted.connect(self._offer_menu)
        self.form.deletion_wanted.connect(self.hand.delete)
        self.form.left.connect(self.canvas.setFocus)
        keys: dict[str, Callable[[], object]] = {
            "Del": self.hand.delete,
            "Backspace": self.hand.delete,
            "Esc": self._back_out,
            "F2": self.form.begin_typing,
            "Ctrl+A": lambda: self.hand.select(self.hand.places.in_order()),
            "PgDown": partial(self.hand.select_next, 1),
            "PgUp": partial(self.hand.select_next, -1),
        }
        keys |= {it.key: partial(self.take, tool) for tool, it in TOOL_WORDS.items()}
        for key, action in keys.items():
            shortcut = QShortcut(key, self.canvas)
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
            shortcut.activated.connect(action)

    def take(self, tool: Held) -> None:
        self.tools[tool].setChecked(True)
        self.hand.take(tool)
        if not self.tools[tool].hasFocus():  # the arrow keys may be going along the tools
            self.canvas.setFocus()
        self.tell()

    def _back_out(self) -> None:
        if not self.hand.let_go():
            self.hand.select([]) if self.hand.tool == "select" else self.take("select")

    def _hint(self, words: str, is_a_refusal: bool) -> None:
        """A message stays for long enough to be read, though the mouse moves on."""
        if is_a_refusal or not self._reading.isActive():
            self.tell(words, is_a_refusal)

    def tell(self, words: str = "", is_pressing: bool = False) -> None:
        """With no words, how to use the tool."""
        self._reading.start() if is_pressing else self._reading.stop()
        words = words or str(TOOL_WORDS[self.hand.tool].hint)
        for label, is_shown in ((self.hint, not is_pressing), (self.refusal, is_pressing)):
            label.setVisible(is_shown)
            label.show_words(words)
        self.canvas.setAccessibleDescription(words)

    def _do(self, edit: Edit) -> None:
        try:
            if edit is not arrange and self._is_undrawn():
                self.tell(self.notice.text(), True)
            else:
                self._apply(edit)
        except BadValueError as error:
            self.tell(sentence(error.cause), True)

    def _apply(self, edit: Edit) -> None:
        """Raises BadValueError."""
        self.hand.selection = self._draft.edit(edit)
        self.show_draft()
        self.edited.emit()

    def _is_undrawn(self) -> bool:
        return bool(self._draft.sketch.table("tracks")) and not self.hand.places.lines

    def show_draft(self) -> None:
        sketch, fault = self._draft.sketch, self._draft.syntax_problem
        self.hand.show_sketch(sketch)
        places = self.hand.places
        invitation = tr("Drag from left to right to lay the line through your station.")
        self.canvas.show_figure(
            Figure(
                list(rails_of(sketch, places)),
                list(marks_of(sketch, places)),
                rings_of(sketch, *self._problems),
                "" if sketch.table("tracks") or fault else invitation,
            )
        )
        self.hand.select(self.hand.selection)
        self.form.setEnabled(fault is None)
        self._banner.setVisible(bool(fault) or sketch.unplaced())
        if fault:
            words = tr("The drawing waits until line {n} of the text is mended.", n=fault.line)
        else:
            words = tr("Some track is not shown, because its ends have no place on the drawing.")
        self.notice.setText(words)
        controls.rename(self.remedy, tr("Show the line") if fault else tr("Lay it out"))

    def show_problems(self, problems: Sequence[Problem], warnings: Collection[Problem]) -> None:
        self._problems = problems, warnings
        rings = rings_of(self._draft.sketch, problems, warnings)
        self.canvas.show_figure(self.canvas.figure._replace(rings=rings))

    def _mend(self) -> None:
        if self._draft.syntax_problem:
            self.text_wanted.emit(None)
        else:
            self._do(arrange)
            self.canvas.zoom(None)

    def _show_form(self) -> None:
        self.form.show_things(self._draft.sketch, self.hand.selection or [STATION])

    def _rename_what_is_pointed_at(self) -> None:
        if self.hand.tool in ("select", "track") and self.hand.thing_at(self.canvas.pointer):
            self.form.begin_typing()

    def _offer_menu(self, at: Point, on_screen: QPoint) -> None:
        if self.hand.let_go() or not (thing := self.hand.thing_at(at)):
            self.take("select")
            return
        if thing not in self.hand.selection:
            self.hand.select([thing])
        self._menu_for(thing).popup(on_screen)

    def _menu_for(self, thing: Thing) -> QMenu:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.setAccessibleName(title_of(thing))
        if len(self.hand.selection) == 1:
            menu.addAction(tr("Rename"), self.form.begin_typing)
            for words, edit in alterations_of(self._draft.sketch, thing):
                menu.addAction(str(words), partial(self._do, edit))
            menu.addAction(tr("Show it in the text"), lambda: self.text_wanted.emit(thing))
        menu.addAction(tr("Delete"), self.hand.delete)
        return menu
