"""The block instruments. While the assistant works them, they fold away to a line each."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QGridLayout, QScrollArea, QWidget

from app.reports.instruments import instrument_parts
from app.training.post import Post
from app.windows.common.command_menus import Do
from interlocking.model import facts
from interlocking.terms import EndId, Fact, Key, KeyKind, SetAssistant
from interlocking.wording import tr
from widgets import controls
from widgets.block_instrument import FOLDED_HEIGHT, HEIGHT, BlockInstrument
from widgets.glossary.pointing import explain_within

GAP = 4  # pixels between instruments
MOST_FOLDED_ROWS = 4
ROOM_FOR_THE_REST = 400  # pixels at scale 1, which the trains and the log keep


class _Shelf(QScrollArea):
    """Asks for the height of its rows, but lets a small window squeeze it."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self._wanted = 0
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def ask_for(self, pitch: int, rows: int) -> None:
        self._wanted = (pitch + GAP) * rows - GAP
        self.setMinimumHeight(pitch)
        self.setMaximumHeight(self._wanted)
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        return QSize(0, self._wanted)


class BlockCard(QWidget):
    """An instrument for each line end, two to a row."""

    turned = Signal(str, object)  # a line end, and a BlockMove
    key_wish = Signal(object)  # a Key

    def __init__(self, post: Post, do: Do) -> None:
        super().__init__()
        self._post = post
        self._scale, self._height = 1.0, 0
        ends = post.briefing.station.plan.track.ends
        self.instruments = {name: BlockInstrument(end) for name, end in ends.items()}
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(GAP)
        for index, (name, instrument) in enumerate(self.instruments.items()):
            grid.addWidget(instrument, index // 2, index % 2)
            instrument.wish.connect(partial(self.turned.emit, name))
            instrument.opened.connect(partial(self.open_at, name))
            if instrument.key:
                instrument.key.clicked.connect(partial(self._press, instrument.key.key))
        self._shelf = _Shelf()
        self._shelf.setWidget(controls.holder(grid))
        self.assistant = controls.button(
            tr("Assistant"), lambda: do(SetAssistant(not post.indications.has_assistant))
        )
        self.assistant.setCheckable(True)
        self.assistant.setToolTip(
            controls.tip(tr("While this is on, the assistant works the block."))
        )
        explain_within(self.assistant)
        self.assistant.setEnabled(post.permissions.own_traffic)
        self.fold = controls.button("", lambda: self.set_folded(not self.is_folded))
        buttons = controls.holder(controls.row(self.assistant, self.fold))
        buttons.setStyleSheet("QPushButton { padding: 1px 8px; }")
        self.assistant.setVisible(post.briefing.has_assistant)
        self.setLayout(controls.column(controls.card(tr("Block"), self._shelf, beside=buttons)))
        self._has_assistant = self.is_folded = post.indications.has_assistant
        self.set_folded(self.is_folded)

    def _press(self, key: Key) -> None:
        self.key_wish.emit(key)

    def set_folded(self, is_folded: bool) -> None:
        self.is_folded = is_folded
        for instrument in self.instruments.values():
            instrument.set_folded(is_folded)
        words = tr("Show the block instruments") if is_folded else tr("Fold the instruments away")
        self.fold.setText("▾" if is_folded else "▴")
        self.fold.setAccessibleName(words)
        self.fold.setToolTip(controls.tip(words))
        self.rescale(self._scale, self._height)

    def open_at(self, end: EndId) -> None:
        self.set_folded(False)
        self._scroll_to(end)

    def _scroll_to(self, end: EndId) -> None:
        # Later, for instruments that have just unfolded have yet to take their places.
        instrument = self.instruments[end]
        QTimer.singleShot(0, self, lambda: self._shelf.ensureWidgetVisible(instrument, 0, 0))

    def rescale(self, scale: float, height: int) -> None:
        """`height` is that of the whole window."""
        self._scale, self._height = scale, height
        pitch = FOLDED_HEIGHT if self.is_folded else HEIGHT - 10
        fitting = max(int((height / scale - ROOM_FOR_THE_REST) // HEIGHT), 1)
        rows = min(
            (len(self.instruments) + 1) // 2, MOST_FOLDED_ROWS if self.is_folded else fitting
        )
        self._shelf.ask_for(round(pitch * scale), rows)

    def show_assistant(self) -> None:
        has_assistant = self._post.indications.has_assistant
        self.assistant.setChecked(has_assistant)
        if has_assistant != self._has_assistant:
            self._has_assistant = has_assistant
            self.set_folded(has_assistant)

    def show_instruments(self) -> None:
        state = self._post.indications.readings.state
        for end, instrument in self.instruments.items():
            instrument.show_parts(instrument_parts(state, end))
            if instrument.key:
                instrument.key.show_state(state[facts.key(instrument.key.key)])

    def ring(self, end: EndId, beats: int) -> None:
        self.instruments[end].ring(beats)
        self._scroll_to(end)

    def show_marks(self, marks: Mapping[Fact, QColor]) -> None:
        for end, instrument in self.instruments.items():
            instrument.show_mark(marks.get(facts.instrument(end)) or marks.get(_key_of(end)))

    def reveal(self, named: Fact) -> None:
        """The key is the Dirigente's own even with an assistant, so naming it unfolds them."""
        for end in self.instruments:
            if named == _key_of(end):
                self.open_at(end)
            elif named == facts.instrument(end):
                self._scroll_to(end)


def _key_of(end: EndId) -> Fact:
    return facts.key(Key(KeyKind.TLA, end))
