"""The list of trains, and the orders that can be given to the chosen one."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QCheckBox, QComboBox, QMenu, QSpinBox, QWidget

from app.reports.log import train_heading, train_status
from app.training.shift import Shift
from app.training.timetable import USUAL_LENGTH
from app.windows.common import dialogs
from interlocking.field.service import LONGEST_TRAIN, SHORTEST_TRAIN
from interlocking.field.train import Train
from interlocking.wording import tr
from widgets import controls, theme
from widgets.train_list import TrainList, TrainRow

MOST_ROWS = 40
_COLOURS = {
    **dict.fromkeys(("on_line", "approaching", "running", "shunting", "ordered"), theme.GOOD),
    **dict.fromkeys(("held", "ready", "waiting", "in_doubt", "standing"), theme.BLAME),
    "wrecked": theme.BAD,
}


def _row(shift: Shift, train: Train) -> TrainRow:
    status, colour = str(train_status(shift, train)), _COLOURS.get(train.status, theme.FAINT)
    return TrainRow(train.name, str(train_heading(train)), status.strip(), colour)


def train_rows(shift: Shift) -> dict[Train, TrainRow]:
    trains = sorted(
        shift.railway.traffic.trains.values(),
        key=lambda it: (it.status in ("departed", "gone"), it.service.arrival or 0),
    )
    return {it: _row(shift, it) for it in trains[:MOST_ROWS]}


class TrainsCard(QWidget):
    def __init__(self, shift: Shift, do: Callable[[str], object]) -> None:
        super().__init__()
        self._shift, self._do = shift, do
        self.list = TrainList()
        self.depart = controls.button(tr("Depart"), partial(self._order, "depart {}"), "D")
        self.shunting = controls.button(tr("Shunt…"), keys="M")
        self.shunting.setMenu(QMenu(self))
        self.shunting.menu().aboutToShow.connect(self._fill_menu)
        self.offer = controls.button(
            tr("Call a train…"), lambda: ask_for_train(self, shift, do), "T"
        )
        parts: list[controls.Part] = [self.list, controls.row(self.depart, self.shunting)]
        if shift.scenario.duration is None:
            parts.append(self.offer)
        self.setLayout(controls.column(controls.card(tr("Trains"), *parts)))
        self.list.itemActivated.connect(lambda _: self._order("depart {}"))

    def _train(self) -> Train | None:
        return self._shift.railway.traffic.trains.get(self.list.chosen or "")

    def refresh(self) -> None:
        trains = train_rows(self._shift)
        self.list.show_rows([*trains.values()])
        chosen = self._train()
        if chosen and chosen.status not in ("ready", "standing", "shunting"):
            self.list.choose(next((it.name for it in trains if it.status == "ready"), chosen.name))
        self.depart.setEnabled(bool(trains))
        self.shunting.setEnabled(bool(trains))

    def _order(self, pattern: str) -> None:
        if self.list.chosen:
            self._do(pattern.format(self.list.chosen))

    def _fill_menu(self) -> None:
        menu, train = self.shunting.menu(), self._train()
        menu.clear()
        ahead, behind = self._arrows(train) if train else ("", "")
        for words, action in (
            (f"{tr('Forward, engine first')} {ahead}", partial(self._order, "shunt {} forward")),
            (f"{tr('Back, wagons first')} {behind}", partial(self._order, "shunt {} back")),
            (tr("Halt"), partial(self._order, "halt {}")),
            (tr("Leave wagons…"), self._ask_how_many),
            (tr("Pick up wagons"), partial(self._order, "couple {}")),
        ):
            menu.addAction(words).triggered.connect(lambda _=False, action=action: action())

    def _arrows(self, train: Train) -> tuple[str, str]:
        drawing = self._shift.railway.station.plan.drawing
        tracks = [step.passage for step in train.steps if step.passage.element.kind == "track"]
        if not drawing or not tracks:
            return "", ""
        heads_right = drawing.pose(tracks[-1], 0).dx > 0
        return ("→", "←") if heads_right == train.engine_leads else ("←", "→")

    def _ask_how_many(self) -> None:
        metres = QSpinBox(minimum=SHORTEST_TRAIN, maximum=LONGEST_TRAIN, value=60, suffix=" m")
        dialogs.ask(
            self,
            tr("Leave wagons"),
            tr("They are uncoupled from the end away from the engine."),
            {tr("Length"): metres},
            tr("Uncouple"),
            lambda: self._order(f"uncouple {{}} {metres.value()}"),
        )


def ask_for_train(parent: QWidget, shift: Shift, do: Callable[[str], object]) -> None:
    station, origin = shift.railway.station, QComboBox()
    for end in station.home_from:
        origin.addItem(station.plan.track.ends[end].name, end)
    length = QSpinBox(
        minimum=SHORTEST_TRAIN, maximum=LONGEST_TRAIN, value=USUAL_LENGTH, suffix=" m"
    )
    stops, goods = QCheckBox(), QCheckBox()
    stops.setChecked(True)

    def offer() -> None:
        number = next(n for n in range(2801, 10**6) if str(n) not in shift.vocabulary.trains)
        flags = " stop" * stops.isChecked() + " goods" * goods.isChecked()
        if origin.currentData():
            do(f"train {number} at {origin.currentData()} length {length.value()}{flags}")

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
