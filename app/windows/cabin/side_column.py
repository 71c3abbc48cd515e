"""The right-hand side of the cabin: trains, block instruments, log and telephone."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QGridLayout, QScrollArea, QWidget

from app.reports.books import fault_book, train_register
from app.reports.instruments import instrument_parts
from app.reports.log import log_line
from app.training.post import News, Post
from app.training.times import clock_face
from app.windows.cabin.order_form import WrittenOrderForm
from app.windows.cabin.telephone import Telephone
from app.windows.cabin.trains_card import TrainsCard
from app.windows.common.command_menus import Do
from app.windows.common.table_dialog import TableDialog
from interlocking.model import facts
from interlocking.terms import (
    BlockMove,
    CommandDone,
    EndId,
    Fact,
    Happening,
    Key,
    KeyKind,
    LineMessage,
    MoveLever,
    Press,
    SetAssistant,
    State,
    TrainReported,
    TurnHandle,
    Unseal,
)
from interlocking.wording import sentence, tr
from widgets import controls
from widgets.block_instrument import BlockInstrument
from widgets.log_view import MOST_LINES, LogView


class SideColumn(QWidget):
    """The trains, the block instruments and the log, one above the other."""

    rang = Signal(int)  # the beats of a block bell

    def __init__(self, post: Post, do: Do, use_key: Callable[[Key], None]) -> None:
        super().__init__()
        self._post, self._do = post, do
        self.trains = TrainsCard(post, do)
        self.log = LogView()
        self.instruments = {
            name: BlockInstrument(end)
            for name, end in post.briefing.station.plan.track.ends.items()
        }
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        for index, (name, instrument) in enumerate(self.instruments.items()):
            grid.addWidget(instrument, index // 2, index % 2)
            instrument.wish.connect(partial(self._turn, name))
            if instrument.key:
                instrument.key.clicked.connect(
                    lambda _=False, end=name: use_key(Key(KeyKind.TLA, end))
                )
        self._shelf = QScrollArea(widgetResizable=True)
        self._shelf.setWidget(controls.holder(grid))
        self._shelf.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._shelf.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.assistant = controls.button(tr("Assistant"), self._swap_assistant)
        self.assistant.setCheckable(True)
        self.assistant.setStyleSheet("padding: 1px 8px;")
        self.assistant.setToolTip(
            controls.tip(tr("While this is on, the assistant works the block."))
        )
        self.assistant.setEnabled(post.permissions.own_traffic)
        self.assistant.setVisible(post.briefing.has_assistant)
        self.call = controls.button(tr("Call…"), keys="C")
        self.call.setMenu(Telephone(self, post, do))
        self.m40 = controls.button(
            "M.40", lambda: WrittenOrderForm(self, post, do, self.trains.list.chosen).show(), "O"
        )
        self.books = controls.button(tr("Books"), self._open_books, "R")
        block = controls.card(tr("Block"), self._shelf, beside=self.assistant)
        paper = controls.card(
            tr("Telephone and log"), self.log, controls.row(self.call, self.m40, self.books)
        )
        layout = controls.column(self.trains, block, paper)
        for index, share in enumerate((4, 0, 5)):
            layout.setStretch(index, share)
        self.setLayout(layout)

    def rescale(self, scale: float, height: int) -> None:
        self.setFixedWidth(round(280 * scale))
        rows = min((len(self.instruments) + 1) // 2, 2 if height / scale > 700 else 1)
        self._shelf.setFixedHeight(round(124 * scale) * rows)

    def _swap_assistant(self) -> None:
        self._do(SetAssistant(not self._post.indications.has_assistant))

    def _turn(self, end: EndId, move: BlockMove) -> None:
        train = self.trains.chosen()
        for_goods = move is BlockMove.ASK and train is not None and train.service.is_goods
        self._do(TurnHandle(end, move, for_goods))

    def _open_books(self) -> None:
        TableDialog(self, tr("Books"), [fault_book(self._post), train_register(self._post)]).show()

    def show_news(self, news: News, everything: bool = False) -> None:
        indications = self._post.indications
        if everything or any(_concerns_the_trains(it) for _, it in news.happenings):
            self.trains.refresh()
        self.assistant.setChecked(indications.has_assistant)
        if everything or any(fact.kind in ("Mr", "Mc", "A1", "A3", "key") for fact in news.changed):
            self._show_instruments(indications.readings.state)
        lines = [(t, it, line) for t, it in news.happenings if (line := log_line(indications, it))]
        for time, happening, line in lines[-MOST_LINES:]:
            face = clock_face(self._post.briefing.start + time, seconds=False)
            self.log.write(face, sentence(line).rstrip("."))
            if isinstance(happening, LineMessage) and not everything:
                self._ring(happening)

    def _show_instruments(self, state: State) -> None:
        for end, instrument in self.instruments.items():
            instrument.show_parts(instrument_parts(state, end))
            if instrument.key:
                instrument.key.show_state(state[facts.key(instrument.key.key)])

    def _ring(self, message: LineMessage) -> None:
        if message.speaker == "neighbour" and (beats := message.says.beats):
            self.rang.emit(beats)
            self.instruments[message.end].ring(beats)
            self._shelf.ensureWidgetVisible(self.instruments[message.end])

    def show_marks(self, marks: Mapping[Fact, QColor]) -> None:
        for name, instrument in self.instruments.items():
            instrument.show_mark(
                marks.get(facts.instrument(name)) or marks.get(facts.key(Key(KeyKind.TLA, name)))
            )


def _concerns_the_trains(happening: Happening) -> bool:
    if isinstance(happening, CommandDone):
        return not isinstance(happening.command, MoveLever | Press | Unseal)
    return isinstance(happening, TrainReported)
