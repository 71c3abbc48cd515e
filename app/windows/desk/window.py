"""The instructor's desk: a second window, which shows the truth beside what the trainee sees."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QMenu, QSlider, QSpinBox, QSplitter

from app.authoring.draft import Draft
from app.training.saving import as_scenario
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
from interlocking.model import facts
from interlocking.parameters import MINUTE, SECOND
from interlocking.terms import (
    LOOK_ALIKES,
    Command,
    Delay,
    Fact,
    Fault,
    Repair,
    SendMessage,
    StartFault,
    Status,
    TrainId,
    one_line,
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


class Desk(ScaledWindow):
    """Gives faults, trains and messages to the shift that is being worked."""

    rewind = Signal(int)
    load = Signal(str)

    def __init__(self, shift: Shift, pace: Pace, preferences: Preferences) -> None:
        super().__init__()
        self._pace, self._shift, self._railway = (
            pace,
            shift,
            shift.railway,
        )
        self._post = pace.post
        self._shift.expect_faults()
        self.setWindowTitle(tr("Instructor's desk") + " – Banco")
        self.seen = PanelView(self._railway.frame)
        self.truth = PanelView(self._railway.frame)
        self._aids = Aids(self._post, self.seen, preferences)
        self.outside = OutsidePane(self._railway.frame)
        self.outside.set_still(preferences.is_on("outside_still", default=False))
        self.trains = TrainList()
        self.clock = controls.label(style="clock")
        self.faults = controls.wrapping_list(tr("Faults"))
        self.intermittent = QCheckBox(tr("Intermittent"))
        self.any_fault = controls.button(tr("Any fault…"))
        self.any_fault.setMenu(QMenu(self))
        self.any_fault.menu().aboutToShow.connect(lambda: self._menus().fill(self.any_fault.menu()))
        self.repair = controls.button(tr("Clear it"), self._repair_chosen)
        self.pause = controls.button(tr("Pause"), lambda: pace.set_pace(paused=not pace.paused))
        self.pause.setCheckable(True)
        self.moment = QSlider(Qt.Orientation.Horizontal)
        self.moment.setAccessibleName(tr("Moment to rewind to"))
        self.go_back = controls.button("", lambda: self.rewind.emit(self.moment.value() * SECOND))
        self._lay_out()
        self._seen_events = -1
        for panel in (self.seen, self.truth):
            panel.clicked.connect(lambda device: self._menus().pop_up(self, device))
            panel.clicked.connect(self.outside.look_at)
        self.trains.clicked.connect(
            lambda: self.outside.look_at(Fact("train", self.trains.chosen or ""))
        )
        self.moment.valueChanged.connect(self._label_rewind)
        pace.ticked.connect(self._refresh)
        self._label_rewind()
        self._refresh()

    def _lay_out(self) -> None:
        seen, truth = (
            Casing(panel, theme.BOARD, title, zoom_buttons(panel.zoom, title))
            for panel, title in (
                (self.seen, tr("What the trainee sees")),
                (self.truth, tr("The truth")),
            )
        )
        field = QSplitter(childrenCollapsible=False, handleWidth=8)
        field.addWidget(truth)
        field.addWidget(self.outside)
        field.setSizes([6400, 3600])
        times = controls.row(self.clock, self.pause, self.moment, self.go_back)
        panels = controls.column(seen, field, times)
        panels.setStretch(0, 1)
        panels.setStretch(1, 1)
        hint = controls.label(
            tr("Click a device on either panel to give it a fault, or to clear one."),
            "faint",
            wrap=True,
        )
        faults = controls.card(
            tr("Faults"),
            hint,
            self.faults,
            self.intermittent,
            controls.row(self.any_fault, self.repair),
        )
        deeds = controls.card(
            tr("The shift"),
            controls.button(tr("Add a train…"), lambda: ask_for_train(self, self._post, self.do)),
            controls.button(tr("Delay a train…"), self._ask_for_delay),
            controls.button(tr("Send a message…"), self._ask_for_message),
            controls.button(
                tr("Load a scenario…"), lambda: dialogs.choose_file(self, "*.toml", self.load.emit)
            ),
            controls.button(
                tr("Save as a scenario…"),
                lambda: dialogs.choose_place(
                    self, dialogs.suggested_path(tr("New scenario"), "toml"), self.save_scenario
                ),
            ),
        )
        trains = controls.card(tr("Trains"), self.trains)
        whole = controls.row(panels, controls.column(faults, trains, deeds), margin=10)
        whole.setStretch(0, 7)
        whole.setStretch(1, 2)
        self.setCentralWidget(controls.holder(whole))

    def save_scenario(self, path: Path) -> None:
        draft = Draft(as_scenario(self._shift), Path.cwd())
        for code, title in draft.words("title").items():
            if title:  # or the start screen would list two of one name
                draft.set_words("title", code, f"{title} ({path.stem})")
        draft.save(path)

    def do(self, command: Command) -> None:
        outcome = self._pace.run(command)
        if not outcome.ok:
            dialogs.tell(self, tr("That cannot be done"), sentence(outcome.why[0].text))

    def _refresh(self) -> None:
        railway = self._railway
        if self._seen_events != len(self._shift.events):
            self._seen_events = len(self._shift.events)
            self.seen.show_readings(self._post.indications.readings)
            self.truth.show_readings(true_readings(railway))
            self.truth.show_marks(
                {
                    it: theme.BAD
                    for fault in railway.injector.faults
                    for it in places_of(railway.frame, fault)
                }
            )
            self._list_faults()
            self._aids.redraw()
            rows, trains = train_rows(self._post).values(), railway.traffic.trains
            self.trains.show_rows([_with_delay(trains[row.number], row) for row in rows])
        self.truth.show_vehicles(outlines(railway, unknown_too=True))
        self.outside.show_scene(scene_of(railway))
        self.clock.setText(clock_face(self._shift.scenario.start + railway.now))
        self.pause.setChecked(self._pace.paused)
        self.moment.setMaximum(railway.now // SECOND)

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

    def _label_rewind(self) -> None:
        words = tr(
            "Rewind to {time}",
            time=clock_face(self._shift.scenario.start + self.moment.value() * SECOND),
        )
        controls.rename(self.go_back, words)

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

    def _ask_for_message(self) -> None:
        text = QLineEdit(maxLength=300)
        fields = {tr("Message"): text}
        dialogs.ask(
            self,
            tr("Send a message"),
            "",
            dict(fields),
            tr("Send"),
            lambda: self.do(SendMessage(one_line(text.text()))),
        )
