"""The right-hand side of the cabin: trains, block instruments, log and telephone."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QGridLayout, QScrollArea, QWidget

from app.reports.books import fault_book, train_register
from app.reports.log import log_line
from app.reports.snapshots import instrument_json
from app.training.shift import Shift
from app.training.times import clock_face
from app.windows.cabin.telephone import Telephone, WrittenOrderForm
from app.windows.cabin.trains_card import TrainsCard
from app.windows.common.table_dialog import TableDialog
from interlocking.apparatus import facts
from interlocking.events import Event
from interlocking.logic.guards import Fact
from interlocking.wording import sentence, tr
from widgets import controls
from widgets.block_instrument import BlockInstrument
from widgets.log_view import MOST_LINES, LogView

_OF_AN_INSTRUMENT = ("Mr", "Mc", "A1", "A3", "key")
_BEATS = {"rings_twice": 2, "rings_three": 3}


class SideColumn(QWidget):
    rang = Signal(int)  # the beats of a block bell

    def __init__(
        self, shift: Shift, do: Callable[[str], object], use_key: Callable[[str, str], None]
    ) -> None:
        super().__init__()
        self._shift, self._do = shift, do
        self.trains = TrainsCard(shift, do)
        self.log = LogView()
        self.instruments = {
            name: BlockInstrument(end)
            for name, end in shift.railway.station.plan.track.ends.items()
        }
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        for index, (name, instrument) in enumerate(self.instruments.items()):
            grid.addWidget(instrument, index // 2, index % 2)
            instrument.wish.connect(partial(self._turn, name))
            if instrument.key:
                instrument.key.clicked.connect(lambda _=False, end=name: use_key("TlA", end))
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
        self.assistant.setEnabled(shift.scenario.duration is None)
        self.assistant.setVisible(shift.scenario.has_assistant)
        self.call = controls.button(tr("Call…"), keys="C")
        self.call.setMenu(Telephone(self, shift, do))
        self.m40 = controls.button(
            "M.40", lambda: WrittenOrderForm(self, shift, do, self.trains.list.chosen).show(), "O"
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
        self._do(f"assistant {'off' if self._shift.railway.traffic.has_assistant else 'on'}")

    def _turn(self, end: str, move: str) -> None:
        train = self._shift.railway.traffic.trains.get(self.trains.list.chosen or "")
        self._do(
            f"block {end} {move}"
            + " goods" * bool(move == "ask" and train and train.service.is_goods)
        )

    def _open_books(self) -> None:
        TableDialog(
            self, tr("Books"), [fault_book(self._shift), train_register(self._shift)]
        ).show()

    def show_events(self, events: Sequence[Event], everything: bool = False) -> None:
        railway, kinds = self._shift.railway, {event.kind for event in events}
        deeds = {it.id.partition(" ")[0] for it in events if it.kind == "done"}
        if everything or "train" in kinds or deeds - {"lever", "key", "unseal"}:
            self.trains.refresh()
            self.assistant.setChecked(railway.traffic.has_assistant)
        ends = {it.id.removeprefix("TlA ") for it in events if it.kind in _OF_AN_INSTRUMENT}
        for name in self.instruments.keys() if everything else ends & self.instruments.keys():
            instrument = self.instruments[name]
            instrument.show_parts(instrument_json(railway, name))
            if instrument.key:
                instrument.key.show_state(railway.state[facts.key("TlA", name)])
        lines = [(event, line) for event in events if (line := log_line(self._shift, event))]
        for event, line in lines[-MOST_LINES:]:
            time = clock_face(self._shift.scenario.start + event.t, seconds=False)
            self.log.write(time, sentence(line).rstrip("."))
            if event.kind == "neighbour" and event.data["says"] in _BEATS and not everything:
                self.rang.emit(_BEATS[event.data["says"]])
                self.instruments[event.id].ring(_BEATS[event.data["says"]])
                self._shelf.ensureWidgetVisible(self.instruments[event.id])

    def show_marks(self, marks: Mapping[Fact, QColor]) -> None:
        for name, instrument in self.instruments.items():
            instrument.show_mark(
                marks.get(facts.instrument(name)) or marks.get(facts.key("TlA", name))
            )
