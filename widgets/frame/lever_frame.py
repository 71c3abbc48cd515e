"""The levers, in one row or two. A long frame scrolls under an overview of the whole."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QEasingCurve, QElapsedTimer, QPoint, QPropertyAnimation, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from interlocking.model import Frame, facts
from interlocking.terms import Fact, Key, KeyKind, LeverId, Position, Side, State
from interlocking.wording import tr
from widgets import theme
from widgets.casing import turn_wheel, zoom_buttons
from widgets.frame.arrangement import Arrangement, arrange, fits_in_a_row, height_for_two_rows
from widgets.frame.column import LeverColumn
from widgets.frame.overview import Overview
from widgets.frame.turned_lever import TurnedHandle

GLIDE_TIME = 220  # milliseconds, so that the eye can follow the frame to a lever
_OF_A_LEVER = ("lever", "drive", "yellow_lamp", "blue_lamp")
_KEY_LETTERS = {KeyKind.TB: "b", KeyKind.TF: "f", KeyKind.TL: "l", KeyKind.TZ: "z"}
TYPING_PAUSE = 900  # milliseconds after which a digit starts a new number


class LeverFrame(QScrollArea):
    """A column for each lever, and the keyboard's way along them."""

    lever_wish = Signal(object)  # a Side
    key_wish = Signal(object)  # a Key
    pointed = Signal(str)  # a lever, or "" for none
    menu_wanted = Signal(str, QPoint)  # a lever, and where on the screen

    def __init__(self, frame: Frame) -> None:
        super().__init__()
        self._frame = frame
        self._row = QWidget()
        self._width: float | None = None  # of a column, once the user has zoomed
        self._typed, self._since_typed = "", QElapsedTimer()
        self._marked: set[Fact] = set()
        self._awaited: Sequence[LeverId] = ()  # to be shown once the hand lets go
        self.columns: dict[LeverId, LeverColumn] = {}
        for name, lever in frame.station.levers.by_id.items():
            column = self.columns[name] = LeverColumn(frame, lever, self._row)
            column.handle.wish.connect(partial(self._aim, name))
            column.handle.focused.connect(partial(self._focus, name))
            column.handle.let_go.connect(self._reveal_awaited)
            column.menu_wanted.connect(partial(self.menu_wanted.emit, name))
            column.pointed.connect(partial(self._point, name))
            for button in column.keys.values():
                button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # they have letters of their own
                button.clicked.connect(partial(self._press, button.key))
        self._keys = {
            facts.key(button.key): button
            for column in self.columns.values()
            for button in column.keys.values()
        }
        self.arrangement = Arrangement(1, len(self.columns), 0, 0, 0)
        self.overview = Overview([it.handle for it in self.columns.values()], self)
        self.overview.chosen.connect(self._go_to)
        self._glide = QPropertyAnimation(self.horizontalScrollBar(), b"value", self)
        self._glide.setDuration(GLIDE_TIME)
        self._glide.setEasingCurve(QEasingCurve.Type.OutCubic)
        self.horizontalScrollBar().valueChanged.connect(self._show_what_is_in_view)
        self.setWidget(self._row)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setAccessibleName(tr("Lever frame"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._current = next(iter(self.columns))
        self._make_tab_stop(self._current)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._zoom_buttons = zoom_buttons(self.zoom, self.accessibleName())
        self._zoom_buttons.setParent(self)

    @property
    def current(self) -> LeverColumn:
        """The column that the keyboard works."""
        return self.columns[self._current]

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
            if (position := state[facts.lever(name)]) != column.handle.position:
                column.handle.show_position(position)
                self.overview.redraw(name)
            if isinstance(column.handle, TurnedHandle):
                column.handle.show_drive(state[column.lever.drive])
            if levers[name].magnet:
                yellow, blue = state[facts.yellow_lamp(name)], state[facts.blue_lamp(name)]
                column.show_lamps(yellow == "lit", blue == "lit")
        for fact in self._keys if changed is None else changed & self._keys.keys():
            self._keys[fact].show_state(state[fact])

    def show_marks(self, marks: Mapping[Fact, QColor]) -> None:
        for fact in self._marked | marks.keys():
            if fact.kind == "lever":
                self.columns[LeverId(fact.id)].handle.show_mark(marks.get(fact))
                self.overview.redraw(LeverId(fact.id))
            elif fact in self._keys:
                self._keys[fact].show_mark(marks.get(fact))
        self._marked = set(marks)

    def come_to_rest(self) -> None:
        for column in self.columns.values():
            column.handle.come_to_rest()
        if self._is_gliding:
            self._glide.setCurrentTime(GLIDE_TIME)

    def select(self, name: LeverId) -> None:
        self.columns[name].handle.setFocus(Qt.FocusReason.OtherFocusReason)
        self._scroll_to(self._offset_showing([name]))

    def _go_to(self, name: LeverId) -> None:
        column = self.columns[name]
        column.handle.setFocus(Qt.FocusReason.MouseFocusReason)
        self._scroll_to(self._on_a_column(column.geometry().center().x() - self.width() / 2))

    def lever_of(self, fact: Fact) -> LeverId | None:
        """In whose column a lever or a key is, if it is on the frame at all."""
        if fact in self._keys:
            return LeverId(self._keys[fact].key.place)
        return LeverId(fact.id) if fact.kind == "lever" else None

    def reveal(self, names: Sequence[LeverId]) -> None:
        """Glide to the first lever, and to as many of the others as can be seen with it."""
        if self.current.handle.is_held:  # the frame must not move from under the hand
            self._awaited = names
        elif (offset := self._offset_showing(names)) != self._offset:
            self._glide.stop()
            self._glide.setStartValue(self.horizontalScrollBar().value())
            self._glide.setEndValue(offset)
            self._glide.start()

    def _reveal_awaited(self) -> None:
        names, self._awaited = self._awaited, ()
        self.reveal(names)

    @property
    def _is_gliding(self) -> bool:
        return self._glide.state() == QPropertyAnimation.State.Running

    @property
    def _offset(self) -> int:
        """How far the frame is scrolled, or soon will be."""
        bar = self.horizontalScrollBar()
        return int(self._glide.endValue()) if self._is_gliding else bar.value()

    def _scroll_to(self, offset: int) -> None:
        self._glide.stop()
        self.horizontalScrollBar().setValue(offset)

    def _on_a_column(self, offset: float) -> int:
        width = self.arrangement.width or 1
        return round(round(offset / width) * width)

    def _offset_showing(self, names: Sequence[LeverId]) -> int:
        room, limit = self.viewport().width(), self.horizontalScrollBar().maximum()
        least, most = 0, limit  # of the offsets that show all the levers taken so far
        for name in names:
            place = self.columns[name].geometry()
            start, end = max(least, place.right() + 1 - room), min(most, place.left())
            if start <= end:
                least, most = start, end
        if least <= self._offset <= most:
            return self._offset
        # Two columns farther than need be, so that a neighbour is in sight too.
        spare = 2 * self.arrangement.width
        wanted = least + spare if self._offset < least else most - spare
        return min(max(self._on_a_column(wanted), least), most)

    def _make_tab_stop(self, name: LeverId) -> None:
        """The whole frame is one stop for Tab; the arrows move along it."""
        self.columns[self._current].handle.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.columns[name].handle.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._current = name

    def _focus(self, name: LeverId, is_chosen: bool) -> None:
        self._make_tab_stop(name)
        if is_chosen:
            self.pointed.emit(name)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        names, letter = list(self.columns), event.text().lower()
        here, page = names.index(self._current), round(self._levers_in_view)
        steps: dict[int, int] = {
            Qt.Key.Key_Left: here - 1,
            Qt.Key.Key_Right: here + 1,
            Qt.Key.Key_PageUp: max(here - page, 0),
            Qt.Key.Key_PageDown: min(here + page, len(names) - 1),
            Qt.Key.Key_Home: 0,
            Qt.Key.Key_End: -1,
        }
        keys = {_KEY_LETTERS[kind.effect]: kind for kind in self.columns[self._current].keys}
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
        bar, half = self.horizontalScrollBar(), self.viewport().width() / 2
        middle = (bar.value() + half) / max(self._row.width(), 1)
        self._width = self.arrangement.width * factor if factor else 0
        self._lay_out()
        self._scroll_to(round(middle * self._row.width() - half))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._glide.stop()
        turn_wheel(event, self, self.zoom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._lay_out()

    @property
    def _type_scale(self) -> float:
        """The frame grows later than the type does, for more levers matter more than larger."""
        size = self.fontInfo().pixelSize()
        return max(size / 16, 1) if size >= theme.TYPE_SIZE else size / theme.TYPE_SIZE

    def height_for_two_rows(self, width: int) -> int | None:
        """None if one row shows every lever."""
        count, scale = len(self.columns), self._type_scale
        if fits_in_a_row(count, width, scale):
            return None
        return height_for_two_rows(count, width, scale)

    def _lay_out(self) -> None:
        count = len(self.columns)
        layout = arrange(count, self.width(), self.height(), self._type_scale, self._width)
        if layout != self.arrangement:
            self.arrangement = layout
            for index, column in enumerate(self.columns.values()):
                column.place(*layout.place_of(index), layout.width, layout.height)
            self._row.resize(round(layout.width * layout.per_row), layout.height * layout.rows)
            self.setViewportMargins(0, layout.overview_height, 0, 0)
        self._place_overview(layout.overview_height)
        self._show_what_is_in_view()

    def _place_overview(self, height: int) -> None:
        buttons = self._zoom_buttons.sizeHint().width()
        self.overview.setGeometry(0, 0, self.width() - buttons - 6, height)
        self._zoom_buttons.setGeometry(self.width() - buttons, 0, buttons, height - 3)
        for part in (self.overview, self._zoom_buttons):
            part.setVisible(height > 0)

    @property
    def _levers_in_view(self) -> float:
        """In each row."""
        return min(self.width() / (self.arrangement.width or 1), self.arrangement.per_row)

    def _show_what_is_in_view(self) -> None:
        layout = self.arrangement
        first = self.horizontalScrollBar().value() / (layout.width or 1)
        starts = (first + row * layout.per_row for row in range(layout.rows))
        count = len(self.columns)
        self.overview.show_in_view([(it, min(it + self._levers_in_view, count)) for it in starts])
