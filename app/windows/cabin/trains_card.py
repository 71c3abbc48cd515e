"""The list of trains, and the orders that can be given to the chosen one."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QMenu, QSpinBox, QWidget

from app.reports.meeting_words import train_notes
from app.reports.train_words import last_heard, train_heading, train_status
from app.training.post import Post
from app.windows.cabin.train_orders import add_shunting_orders
from app.windows.common import dialogs
from app.windows.common.command_menus import Do
from interlocking.indications import TrainReport
from interlocking.parameters import MINUTE
from interlocking.terms import (
    LONGEST_TRAIN,
    SHORTEST_TRAIN,
    USUAL_LENGTH,
    Category,
    Command,
    Depart,
    OfferTrain,
    Service,
    Status,
    TrainId,
)
from interlocking.wording import tr
from widgets import controls, theme
from widgets.glossary.pointing import explain_within
from widgets.train_list import TrainList, TrainRow

MOST_ROWS = 40
SOON = 3 * MINUTE  # before its time, a train that is ready to leave needs its route
_ORDER = (
    *(Status.WRECKED, Status.HELD, Status.IN_DOUBT, Status.APPROACHING, Status.STANDING),
    *(Status.READY, Status.WAITING, Status.ON_LINE, Status.ORDERED, Status.SHUNTING),
    *(Status.RUNNING, Status.DUE, Status.DEPARTED, Status.GONE),
)
_COLOURS = {
    **dict.fromkeys(
        (Status.ON_LINE, Status.APPROACHING, Status.RUNNING, Status.SHUNTING, Status.ORDERED),
        theme.GOOD,
    ),
    **dict.fromkeys(
        (Status.HELD, Status.READY, Status.WAITING, Status.IN_DOUBT, Status.STANDING), theme.BLAME
    ),
    Status.WRECKED: theme.BAD,
}


def _row(post: Post, train: TrainReport) -> TrainRow:
    number = train.service.number
    is_running = train.status is Status.RUNNING
    words = last_heard(post, number) if is_running else train_status(post.briefing, train)
    status = post.briefing.station.names.in_words(words).strip()
    has_stalled = number in post.notebook.trains.stalled_at
    colour = theme.BLAME if has_stalled else _COLOURS.get(train.status, theme.FAINT)
    return TrainRow(number, str(train_heading(train)), status, colour, train_notes(post, number))


def _urgency(post: Post, train: TrainReport) -> tuple[int, int]:
    """Those that wait for the Dirigente, then those that soon will, each by its time."""
    service, status = train.service, train.status
    is_here = status in (Status.READY, Status.ORDERED, Status.STANDING)
    time = (service.departure if is_here else service.arrival) or 0
    has_ended_its_run = status is Status.READY and not service.destination
    is_early = status is Status.READY and time > post.now + SOON
    is_the_assistants = status is Status.WAITING and post.indications.has_assistant
    if has_ended_its_run or is_early or is_the_assistants:
        status = Status.RUNNING  # it needs nothing yet
    return _ORDER.index(status), time


def train_rows(post: Post) -> dict[TrainReport, TrainRow]:
    trains = sorted(post.indications.trains(), key=partial(_urgency, post))
    return {it: _row(post, it) for it in trains[:MOST_ROWS]}


class TrainsCard(QWidget):
    """The train list, with the departure order and the shunting orders."""

    def __init__(self, post: Post, do: Do, graph_button: QWidget) -> None:
        super().__init__()
        self._post, self._do = post, do
        self.list = TrainList(has_menus=True)
        self.depart = controls.button(tr("Depart"), partial(self._order, Depart), "D")
        self.shunting = controls.button(tr("Shunt…"), keys="M")
        self.shunting.setMenu(QMenu(self))
        self.shunting.menu().aboutToShow.connect(self._fill_menu)
        explain_within(self.shunting.menu())
        self.offer = controls.button(
            tr("Call a train…"), lambda: ask_for_train(self, post, do), "T"
        )
        orders = controls.row(self.depart, self.shunting)
        beside = self.offer if post.permissions.own_traffic else graph_button
        beside.setStyleSheet("padding: 1px 8px;")
        card = controls.card(tr("Trains"), self.list, orders, beside=beside)
        self.setLayout(controls.column(card))
        self._were_to_send: list[TrainId] = []
        self._sorted_in = 0  # a minute of the shift
        self.list.itemActivated.connect(lambda _: self._order(Depart))

    def chosen(self) -> TrainReport | None:
        trains = self._post.indications.trains()
        return next((it for it in trains if it.service.number == self.list.chosen), None)

    def follow_the_clock(self) -> None:
        """A train that stands comes up the list as its time draws near."""
        if self._post.now // MINUTE != self._sorted_in:
            self._sorted_in = self._post.now // MINUTE
            self._show_rows(train_rows(self._post).values())

    def _show_rows(self, rows: Iterable[TrainRow]) -> None:
        """No row changes place under the mouse, where the next click would find another train."""
        shown = self.list.rows if self.underMouse() else []
        places = {row.number: index for index, row in enumerate(shown)}
        self.list.show_rows(sorted(rows, key=lambda row: places.get(row.number, len(places))))

    def leaveEvent(self, _: QEvent) -> None:
        self._show_rows(train_rows(self._post).values())

    def refresh(self) -> None:
        trains = train_rows(self._post)
        self._show_rows(trains.values())
        self._choose_a_ready_train([it.service for it in trains if it.status is Status.READY])
        self.depart.setEnabled(bool(trains))
        self.shunting.setEnabled(bool(trains))

    def _choose_a_ready_train(self, ready: list[Service]) -> None:
        """One that has ended its run gives way once, so that it can still be chosen to shunt."""
        to_send = [it.number for it in ready if it.destination]
        newcomers = [it for it in to_send if it not in self._were_to_send]
        self._were_to_send = to_send
        if not (chosen := self.chosen()):
            return
        if chosen.status not in (Status.READY, Status.STANDING, Status.SHUNTING):
            self.list.choose(next(iter(ready), chosen.service).number)
        elif newcomers and chosen.status is Status.READY and not chosen.service.destination:
            self.list.choose(newcomers[0])

    def _order(self, order: Callable[[TrainId], Command]) -> None:
        if self.list.chosen:
            self._do(order(self.list.chosen))

    def _fill_menu(self) -> None:
        menu = self.shunting.menu()
        menu.clear()
        if self.list.chosen:
            add_shunting_orders(menu, self, self._post, self._do, self.list.chosen)


def ask_for_train(parent: QWidget, post: Post, do: Do) -> None:
    station, origin = post.briefing.station, QComboBox()
    for end in station.home_from:
        origin.addItem(station.plan.track.ends[end].name, end)
    length = QSpinBox(
        minimum=SHORTEST_TRAIN, maximum=LONGEST_TRAIN, value=USUAL_LENGTH, suffix=" m"
    )
    stops, goods = QCheckBox(), QCheckBox()
    stops.setChecked(True)

    def offer() -> None:
        number = next(n for n in range(2801, 10**6) if str(n) not in post.vocabulary.trains)
        category: Category = "merci" if goods.isChecked() else "accelerato"
        if origin.currentData():
            service = Service(TrainId(str(number)), float(length.value()), origin.currentData())
            do(OfferTrain(replace(service, category=category, stops=stops.isChecked())))

    fields: dict[str, QWidget] = {
        tr("From"): origin,
        tr("Length"): length,
        tr("Stops here"): stops,
        tr("Goods train"): goods,
    }
    dialogs.ask(
        parent,
        tr("Call a train"),
        tr("It comes as soon as the line is free."),
        fields,
        tr("Call"),
        offer,
    )
