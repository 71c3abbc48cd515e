"""What every desk has: the truth beside what the trainee sees, and the means to give faults."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QCheckBox, QLineEdit, QMenu, QSpinBox, QSplitter, QWidget

from app.training.referee.result import Mark
from app.training.shift import Shift
from app.training.times import clock_face
from app.windows.cabin.aids import Aids
from app.windows.cabin.pace import Pace
from app.windows.cabin.trains_card import ask_for_train, train_rows
from app.windows.common import dialogs
from app.windows.common.command_menus import add_command
from app.windows.common.fault_menus import FaultMenus, fault_words, places_of
from app.windows.common.preferences import Preferences
from app.windows.common.scaled_window import ScaledWindow
from app.windows.desk.watch import FindingsCard, WatchedFrame, WatchedLog, watched_block
from interlocking.model import facts
from interlocking.parameters import MINUTE
from interlocking.terms import (
    LOOK_ALIKES,
    Command,
    CommandGiven,
    Delay,
    Detection,
    ElementId,
    Fact,
    Fault,
    MoveLever,
    Repair,
    StartFault,
    Status,
    TrainId,
)
from interlocking.truth import Train, outlines, scene_of, true_readings
from interlocking.wording import sentence, tr
from widgets import controls, theme
from widgets.casing import Casing, zoom_buttons
from widgets.outside.pane import OutsidePane
from widgets.panel.view import PanelView
from widgets.train_list import TrainList, TrainRow


def _with_delay(train: Train, row: TrainRow) -> TrainRow:
    minutes = train.lateness / MINUTE
    return row._replace(status=f"+{minutes:g} min · {row.status}") if minutes else row


def _split(way: Qt.Orientation, shares: dict[QWidget, int]) -> QSplitter:
    splitter = QSplitter(way, childrenCollapsible=False, handleWidth=8)
    for part in shares:
        splitter.addWidget(part)
    splitter.setSizes([100 * it for it in shares.values()])
    return splitter


def ask_for_message(parent: QWidget, title: str, send: Callable[[str], object]) -> None:
    text = QLineEdit(maxLength=300)
    dialog = dialogs.ask(
        parent, title, "", {tr("Message"): text}, tr("Send"), lambda: send(text.text())
    )
    dialog.accept_button.setEnabled(False)
    text.textChanged.connect(lambda it: dialog.accept_button.setEnabled(bool(it.strip())))


class DeskView(ScaledWindow):
    """Follows a shift at each tick of its pace. A kind of desk adds its own top row."""

    def __init__(
        self, shift: Shift, pace: Pace, preferences: Preferences, may_interfere: bool = True
    ) -> None:
        super().__init__()
        self._pace, self._post, self._shift, self._railway = pace, pace.post, shift, shift.railway
        self._shift.expect_faults()
        self.seen = PanelView(self._railway.frame)
        self.truth = PanelView(self._railway.frame)
        self._aids = Aids(self._post, self.seen, preferences)
        self.outside = OutsidePane(self._railway.frame)
        self.outside.set_still(preferences.is_on("outside_still", default=False))
        self.frame, self.block = WatchedFrame(self._post), watched_block(self._post)
        self.log, self.findings = WatchedLog(shift, self._post), FindingsCard(shift)
        self.trains = TrainList()
        self.clock = controls.label(style="clock")
        self.clock.setAccessibleName(tr("Clock"))
        self.faults = controls.wrapping_list(tr("Faults"))
        self.intermittent = QCheckBox(tr("Intermittent"))
        self.any_fault = controls.button(tr("Any fault…"))
        self.any_fault.setMenu(QMenu(self))
        self.any_fault.menu().aboutToShow.connect(lambda: self._menus().fill(self.any_fault.menu()))
        self.repair = controls.button(tr("Clear it"), self._repair_chosen)
        self.add_train = controls.button(
            tr("Add…"), lambda: ask_for_train(self, self._post, self.do)
        )
        self.delay_train = controls.button(tr("Delay…"), self._ask_for_delay)
        self.add_train.setAccessibleName(tr("Add a train…"))
        self.delay_train.setAccessibleName(tr("Delay a train…"))
        self.top = controls.row()
        self._lay_out(may_interfere)
        self._seen_events: int | None = None
        self._is_following = False
        for panel in (self.seen, self.truth):
            if may_interfere:
                panel.clicked.connect(lambda device: self._menus().pop_up(self, device))
            panel.clicked.connect(self.outside.look_at)
        self.trains.clicked.connect(
            lambda: self.outside.look_at(Fact("train", self.trains.chosen or ""))
        )

    def _lay_out(self, may_interfere: bool) -> None:
        seen, truth = (
            Casing(panel, theme.BOARD, title, zoom_buttons(panel.zoom, title))
            for panel, title in (
                (self.seen, tr("What the trainee sees")),
                (self.truth, tr("The truth")),
            )
        )
        hint = tr("Click a device on either panel to give it a fault, or to clear one.")
        hint_label = controls.label(hint, "faint", wrap=True)
        deeds = controls.holder(
            controls.column(
                hint_label, self.intermittent, controls.row(self.any_fault, self.repair)
            )
        )
        faults = controls.card(tr("Faults"), self.faults, deeds)
        orders = controls.holder(controls.row(self.add_train, self.delay_train))
        orders.setStyleSheet("QPushButton { padding: 1px 8px; }")
        trains = controls.card(tr("Trains"), self.trains, beside=orders)
        deeds.setVisible(may_interfere)
        orders.setVisible(may_interfere)
        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        panels = _split(down, {seen: 50, truth: 50})
        beside = _split(down, {self.outside: 58, self.findings: 42})
        above = _split(across, {panels: 66, beside: 34})
        below = _split(across, {self.frame: 76, faults: 24})
        side = controls.column(trains, self.block, controls.card(tr("Log"), self.log))
        side.setStretch(0, 4)
        side.setStretch(2, 5)
        self._side = controls.holder(side)
        body = controls.row(_split(down, {above: 61, below: 39}), self._side)
        whole = controls.column(self.top, body, margin=8)
        whole.setStretch(1, 1)
        self.setCentralWidget(controls.holder(whole))

    def rescaled(self) -> None:
        self._side.setFixedWidth(round(280 * self.scale))
        self.block.rescale(self.scale, self.height())
        self.frame.rescale(self.scale)

    def begin(self) -> None:
        self._is_following = True
        self._pace.ticked.connect(self.refresh)
        self.refresh()

    def closeEvent(self, _: QCloseEvent) -> None:
        if self._is_following:
            self._is_following = False
            self._pace.ticked.disconnect(self.refresh)

    def final_mark(self) -> Mark | None:
        return None

    def do(self, command: Command) -> None:
        outcome = self._pace.run(command)
        if not outcome.ok:
            dialogs.tell(self, tr("That cannot be done"), sentence(outcome.why[0].text))

    def refresh(self) -> None:
        railway = self._railway
        if self._seen_events != len(self._shift.events):
            self._show_news()
        self.truth.show_vehicles(outlines(railway, unknown_too=True))
        self.outside.show_scene(scene_of(railway))
        self.clock.setText(clock_face(self._shift.scenario.start + railway.now))
        final = self.final_mark()
        self.findings.show_mark(final or self._shift.referee.mark_so_far(), final is not None)

    def _show_news(self) -> None:
        railway, news = self._railway, list(self._shift.events.since(self._seen_events or 0))
        self._seen_events = len(self._shift.events)
        self.seen.show_readings(self._post.indications.readings)
        self.truth.show_readings(true_readings(railway))
        faulty = (it for fault in railway.injector.faults for it in places_of(railway.frame, fault))
        self.truth.show_marks(dict.fromkeys(faulty, theme.BAD))
        self.truth.show_detections(self._true_lies())
        self._list_faults()
        self._aids.redraw()
        rows, trains = train_rows(self._post).values(), railway.traffic.trains
        self.trains.show_rows([_with_delay(trains[row.number], row) for row in rows])
        self.frame.show_state()
        given = (it.command for _, it in news if isinstance(it, CommandGiven))
        if moved := [it.lever for it in given if isinstance(it, MoveLever)]:
            self.frame.levers.reveal(moved[-1:])
        self.block.show_assistant()
        self.block.show_instruments()
        self.log.add(news)

    def _true_lies(self) -> dict[ElementId, Detection | None]:
        points = self._railway.station.plan.track.points
        lies = {name: self._railway.world.blades(name) for name in points}
        return {name: it if it == "N" or it == "R" else None for name, it in lies.items()}

    def _list_faults(self) -> None:
        railway, chosen = self._railway, max(self.faults.currentRow(), 0)
        rows = [fault_words(fault) for fault in railway.injector.faults]
        for name in railway.station.plan.track.points:
            if (lie := railway.world.blades(name)) not in (
                railway.state[facts.detection(name)],
                "moving",
            ):
                rows.append(tr("points {points} really lie at {lie}", points=name, lie=lie))
        self.faults.clear()
        self.faults.addItems([railway.station.names.in_words(row) for row in rows])
        self.faults.setCurrentRow(chosen)

    def _menus(self) -> FaultMenus:
        trains = (
            name
            for name, it in self._railway.traffic.trains.items()
            if it.status is not Status.GONE
        )
        return FaultMenus(self._railway.frame, trains, self._add_fault)

    def _add_fault(self, menu: QMenu, fault: Fault) -> None:
        is_on = fault in self._railway.injector.faults
        is_intermittent = self.intermittent.isChecked() and fault.kind not in LOOK_ALIKES
        command = Repair(fault) if is_on else StartFault(fault, is_intermittent)
        words = self._railway.station.names.in_words(fault_words(fault))
        add_command(menu, words, self.do, command)
        menu.actions()[-1].setCheckable(True)
        menu.actions()[-1].setChecked(is_on)

    def _repair_chosen(self) -> None:
        faults = list(self._railway.injector.faults)
        if 0 <= self.faults.currentRow() < len(faults):
            self.do(Repair(faults[self.faults.currentRow()]))

    def _ask_for_delay(self) -> None:
        due = [name for name, it in self._railway.traffic.trains.items() if it.status is Status.DUE]
        train, minutes = dialogs.choice(due), QSpinBox(minimum=1, maximum=600, value=5)
        dialog = dialogs.ask(
            self,
            tr("Delay a train"),
            tr("Only a train that has not yet been offered can be made late."),
            {tr("Train"): train, tr("Minutes"): minutes},
            tr("Delay it"),
            lambda: self.do(Delay(TrainId(train.currentText()), minutes.value() * MINUTE)),
        )
        dialog.accept_button.setEnabled(bool(due))
