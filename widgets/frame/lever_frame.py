"""The row of levers. A long frame scrolls and zooms."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QElapsedTimer, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from interlocking.model import Frame, facts
from interlocking.terms import Fact, Key, KeyKind, LeverId, Position, Side, State
from interlocking.wording import tr
from widgets.casing import turn_wheel, zoom_buttons
from widgets.frame.column import LEAST_HEIGHT, LeverColumn

NARROWEST_READABLE = 62  # pixels for a column, at the least height
LEVERS_THAT_ALWAYS_FIT = 16
_OF_A_LEVER = ("lever", "yellow_lamp", "blue_lamp")
_KEY_LETTERS = {KeyKind.TB: "b", KeyKind.TF: "f", KeyKind.TL: "l", KeyKind.TZ: "z"}
TYPING_PAUSE = 900  # milliseconds after which a digit starts a new number


class LeverFrame(QScrollArea):
    """A column for each lever, and the keyboard's way along them."""

    lever_wish = Signal(object)  # a Side
    key_wish = Signal(object)  # a Key
    pointed = Signal(str)  # a lever, or "" for none

    def __init__(self, frame: Frame) -> None:
        super().__init__()
        self._frame = frame
        self._row = QWidget()
        self._width: float | None = None  # of a column, once the user has zoomed
        self._typed, self._since_typed = "", QElapsedTimer()
        self._marked: set[Fact] = set()
        self.columns: dict[LeverId, LeverColumn] = {}
        for name, lever in frame.station.levers.by_id.items():
            column = self.columns[name] = LeverColumn(frame, lever, self._row)
            column.handle.wish.connect(partial(self._aim, name))
            column.handle.focused.connect(partial(self._focus, name))
            column.pointed.connect(partial(self._point, name))
            for button in column.keys.values():
                button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # they have letters of their own
                button.clicked.connect(partial(self._press, button.key))
        self._keys = {
            facts.key(button.key): button
            for column in self.columns.values()
            for button in column.keys.values()
        }
        self.setWidget(self._row)
        self.setAccessibleName(tr("Lever frame"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self._current = next(iter(self.columns))
        self._make_tab_stop(self._current)
        if len(self.columns) > LEVERS_THAT_ALWAYS_FIT:
            self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
            buttons = zoom_buttons(self.zoom, self.accessibleName())
            self.addScrollBarWidget(buttons, Qt.AlignmentFlag.AlignRight)

    def _press(self, key: Key) -> None:
        self.key_wish.emit(key)

    def _aim(self, name: LeverId, position: Position) -> None:
        self.lever_wish.emit(Side(name, position))

    def _point(self, name: LeverId, inside: bool) -> None:
        self.pointed.emit(name if inside else "")

    def show_state(self, state: State, changed: set[Fact] | None = None) -> None:
        """With `changed`, only what shows those facts is looked at."""
        levers = self._frame.levers
        names = (
            levers
            if changed is None
            else {LeverId(it.id) for it in changed if it.kind in _OF_A_LEVER}
        )
        for name in names:
            column = self.columns[name]
            column.handle.show_position(state[facts.lever(name)])
            if levers[name].magnet:
                yellow, blue = state[facts.yellow_lamp(name)], state[facts.blue_lamp(name)]
                column.show_lamps(yellow == "lit", blue == "lit")
        for fact in self._keys if changed is None else changed & self._keys.keys():
            self._keys[fact].show_state(state[fact])

    def show_marks(self, marks: Mapping[Fact, QColor]) -> None:
        for fact in self._marked | marks.keys():
            if fact.kind == "lever":
                self.columns[LeverId(fact.id)].handle.show_mark(marks.get(fact))
            elif fact in self._keys:
                self._keys[fact].show_mark(marks.get(fact))
        self._marked = set(marks)

    def come_to_rest(self) -> None:
        for column in self.columns.values():
            column.handle.come_to_rest()

    def select(self, name: LeverId) -> None:
        self.columns[name].handle.setFocus(Qt.FocusReason.OtherFocusReason)
        self.ensureWidgetVisible(self.columns[name], 120, 0)

    def _make_tab_stop(self, name: LeverId) -> None:
        """The whole frame is one stop for Tab; the arrows move along it."""
        self.columns[self._current].handle.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.columns[name].handle.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._current = name

    def _focus(self, name: LeverId) -> None:
        self._make_tab_stop(name)
        self.pointed.emit(name)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        names, letter = list(self.columns), event.text().lower()
        here = names.index(self._current)
        steps: dict[int, int] = {
            Qt.Key.Key_Left: here - 1,
            Qt.Key.Key_Right: here + 1,
            Qt.Key.Key_Home: 0,
            Qt.Key.Key_End: -1,
        }
        keys = {_KEY_LETTERS[kind]: kind for kind in self.columns[self._current].keys}
        if event.key() in steps:
            self.select(names[steps[event.key()] % len(names)])
        elif letter.isdecimal():
            self._type_digit(letter)
        elif letter in keys:
            self.key_wish.emit(Key(keys[letter], self._current))
        else:
            event.ignore()

    def _type_digit(self, digit: str) -> None:
        goes_on = self._typed and not self._since_typed.hasExpired(TYPING_PAUSE)
        self._typed = (
            self._typed + digit if goes_on and self._typed + digit in self.columns else digit
        )
        self._since_typed.start()
        if self._typed in self.columns:
            self.select(LeverId(self._typed))

    def zoom(self, factor: float | None) -> None:
        bar, count = self.horizontalScrollBar(), len(self.columns)
        middle = (bar.value() + self.viewport().width() / 2) / max(self._row.width(), 1)
        self._width = self._row.width() / count * factor if factor else 0
        self._lay_out()
        bar.setValue(round(middle * self._row.width() - self.viewport().width() / 2))

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn_wheel(event, self, self.zoom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._lay_out()

    def _lay_out(self) -> None:
        room, count = self.maximumViewportSize(), len(self.columns)
        scale = room.height() / LEAST_HEIGHT
        wanted = self._width
        if wanted is None:
            nearly_fits = room.width() / count >= NARROWEST_READABLE * 0.8
            wanted = 0 if nearly_fits else NARROWEST_READABLE * max(scale, 1)
        width = max(min(wanted, 130 * scale), min(room.width() / count, 130 * scale), 8)
        self._row.resize(round(width * count), self._row.height())
        height = self.viewport().height()
        for index, column in enumerate(self.columns.values()):
            column.place(index * width, width, height)
        self._row.resize(round(width * count), height)
