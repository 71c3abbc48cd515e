"""The list of trains, and the orders that can be given to the chosen one."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QCheckBox, QComboBox, QMenu, QSpinBox, QWidget

from app.reports.train_words import train_heading, train_status
from app.training.post import Post
from app.windows.common import dialogs
from app.windows.common.command_menus import Do
from interlocking.indications import TrainReport
from interlocking.terms import (
    LONGEST_TRAIN,
    SHORTEST_TRAIN,
    USUAL_LENGTH,
    Category,
    Command,
    Couple,
    Depart,
    Halt,
    OfferTrain,
    Service,
    Shunt,
    Status,
    TrainId,
    Uncouple,
)
from interlocking.wording import tr
from widgets import controls, theme
from widgets.train_list import TrainList, TrainRow

MOST_ROWS = 40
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
    status, colour = (
        str(train_status(post.briefing, train)),
        _COLOURS.get(train.status, theme.FAINT),
    )
    return TrainRow(train.service.number, str(train_heading(train)), status.strip(), colour)


def train_rows(post: Post) -> dict[TrainReport, TrainRow]:
    trains = sorted(
        post.indications.trains(),
        key=lambda it: (it.status in (Status.DEPARTED, Status.GONE), it.service.arrival or 0),
    )
    return {it: _row(post, it) for it in trains[:MOST_ROWS]}


class TrainsCard(QWidget):
    """The train list, with the departure order and the shunting orders."""

    def __init__(self, post: Post, do: Do) -> None:
        super().__init__()
        self._post, self._do = post, do
        self.list = TrainList()
        self.depart = controls.button(tr("Depart"), partial(self._order, Depart), "D")
        self.shunting = controls.button(tr("Shunt…"), keys="M")
        self.shunting.setMenu(QMenu(self))
        self.shunting.menu().aboutToShow.connect(self._fill_menu)
        self.offer = controls.button(
            tr("Call a train…"), lambda: ask_for_train(self, post, do), "T"
        )
        parts: list[controls.Part] = [self.list, controls.row(self.depart, self.shunting)]
        if post.permissions.own_traffic:
            parts.append(self.offer)
        self.setLayout(controls.column(controls.card(tr("Trains"), *parts)))
        self.list.itemActivated.connect(lambda _: self._order(Depart))

    def chosen(self) -> TrainReport | None:
        trains = self._post.indications.trains()
        return next((it for it in trains if it.service.number == self.list.chosen), None)

    def refresh(self) -> None:
        trains = train_rows(self._post)
        self.list.show_rows([*trains.values()])
        chosen = self.chosen()
        if chosen and chosen.status not in (Status.READY, Status.STANDING, Status.SHUNTING):
            self.list.choose(
                next((it for it in trains if it.status is Status.READY), chosen).service.number
            )
        self.depart.setEnabled(bool(trains))
        self.shunting.setEnabled(bool(trains))

    def _order(self, order: Callable[[TrainId], Command]) -> None:
        if self.list.chosen:
            self._do(order(self.list.chosen))

    def _fill_menu(self) -> None:
        menu, train = self.shunting.menu(), self.chosen()
        menu.clear()
        ahead, behind = self._arrows(train) if train else ("", "")
        for words, action in (
            (
                f"{tr('Forward, engine first')} {ahead}",
                partial(self._order, partial(Shunt, forward=True)),
            ),
            (
                f"{tr('Back, wagons first')} {behind}",
                partial(self._order, partial(Shunt, forward=False)),
            ),
            (tr("Halt"), partial(self._order, Halt)),
            (tr("Leave wagons…"), self._ask_how_many),
            (tr("Pick up wagons"), partial(self._order, Couple)),
        ):
            menu.addAction(words).triggered.connect(lambda _=False, action=action: action())

    def _arrows(self, train: TrainReport) -> tuple[str, str]:
        drawing = self._post.briefing.station.plan.drawing
        standing = self._post.indications.standing_of(train.service.number)
        passages = standing.passages if standing else ()
        tracks = [passage for passage in passages if passage.element.kind == "track"]
        if not (drawing and standing and tracks):
            return "", ""
        heads_right = drawing.pose(tracks[-1], 0).dx > 0
        return ("→", "←") if heads_right == standing.engine_leads else ("←", "→")

    def _ask_how_many(self) -> None:
        metres = QSpinBox(minimum=SHORTEST_TRAIN, maximum=LONGEST_TRAIN, value=60, suffix=" m")
        dialogs.ask(
            self,
            tr("Leave wagons"),
            tr("They are uncoupled from the end away from the engine."),
            {tr("Length"): metres},
            tr("Uncouple"),
            lambda: self._order(partial(Uncouple, metres=metres.value())),
        )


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
