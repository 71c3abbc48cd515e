"""The cabin: the main window, in which a shift is worked."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent, QShortcut
from PySide6.QtWidgets import QLineEdit, QSplitter, QWidget

from app.reports.log import log_line
from app.reports.result import result_words
from app.training.commands import Command, read_command
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.times import clock_face
from app.windows import dialogs
from app.windows.cabin_menu import CabinMenu
from app.windows.help import help_text
from app.windows.marks import Marks
from app.windows.narrator import Narrator
from app.windows.pacer import Pacer
from app.windows.preferences import Preferences
from app.windows.scaled_window import ScaledWindow
from app.windows.signal_dialog import SignalDialog
from app.windows.table_dialog import TableDialog
from app.windows.top_bar import TopBar
from app.windows.trains_card import TrainsCard
from interlocking.events import Event, Outcome
from interlocking.frame import facts
from interlocking.logic.guards import Fact
from interlocking.plan.station import Station
from interlocking.wording import sentence, tr
from widgets import controls, theme
from widgets.casing import ZOOM_STEP, Casing, zoom_buttons
from widgets.frame.key import key_purpose
from widgets.frame.lever_frame import LeverFrame
from widgets.frame.secondary_panel import SecondaryPanel
from widgets.log_view import LogView
from widgets.message_bar import MessageBar
from widgets.panel.view import PanelView


class Cabin(ScaledWindow):
    leave = Signal()  # for the start screen
    language_chosen = Signal(str)

    def __init__(self, pacer: Pacer, preferences: Preferences) -> None:
        super().__init__()
        self.pacer, self.shift, self.preferences = pacer, pacer.shift, preferences
        self.railway = railway = pacer.shift.railway
        self.panel = PanelView(railway.frame)
        self.levers = LeverFrame(railway.frame)
        self.secondary = SecondaryPanel(railway.station) if railway.station.bi_relays else None
        self.bar = MessageBar()
        self.trains = TrainsCard(self.shift, self.do)
        self.log = LogView()
        self.menu = CabinMenu(self)
        self.top = TopBar(
            pacer,
            self.do,
            controls.button(tr("Table"), lambda: TableDialog(self, railway.frame).show(), "F2"),
            controls.button(tr("Help"), self._help, "F1"),
            self.menu.button,
        )
        self.marks = Marks(railway.station)
        self.narrator = Narrator(self.shift, self.bar, self.marks)
        self._seen = 0  # events already shown
        self._has_ended = self._is_closed = False
        self._lay_out()
        self._connect()
        self.setWindowTitle(f"{railway.station.name} – Banco")
        self.panel.show_state(railway.state, railway.showing)
        self.levers.show_state(railway.state)
        self.levers.come_to_rest()
        self.show_aids()
        self.trains.refresh()
        self.refresh()

    def _lay_out(self) -> None:
        station = self.railway.station
        zoom = zoom_buttons(self.panel.zoom, self.panel.accessibleName())
        board = Casing(self.panel, theme.BOARD, station.name, zoom)
        inside = QWidget()
        inside.setLayout(controls.row(self.levers, *filter(None, [self.secondary])))
        case = Casing(inside, theme.CASE)
        self._split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        self._split.addWidget(board)
        self._split.addWidget(case)
        self._split.setSizes([4600, 5400])
        self._side = QWidget()
        self._side.setLayout(controls.column(self.trains, controls.card(tr("Log"), self.log)))
        left = controls.column(self._split, self.bar)
        left.setStretch(0, 1)
        left.setSpacing(8)
        body = controls.row(left, self._side, margin=10)
        body.setSpacing(10)
        whole = controls.column(self.top, body)
        whole.setSpacing(0)
        self.setCentralWidget(controls.holder(whole))

    def prepare_for_picture(self, width: int, height: int) -> None:
        self.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.setFixedSize(width, height)
        self.show()

    def rescaled(self) -> None:
        self._side.setFixedWidth(round(270 * self.scale))
        if self.secondary:
            self.secondary.setFixedWidth(round(96 * self.scale))

    def _connect(self) -> None:
        self.pacer.ticked.connect(self.refresh)
        self.pacer.answered.connect(self._answer)
        self.levers.lever_wish.connect(lambda name, position: self.do(f"lever {name} {position}"))
        self.levers.key_wish.connect(self._use_key)
        self.levers.pointed.connect(self._point_at_lever)
        self.panel.pointed.connect(self._point_at_device)
        self.panel.clicked.connect(self._click_device)
        if self.secondary:
            self.secondary.key_wish.connect(self._use_key)
        for keys, factor in (("Ctrl++", ZOOM_STEP), ("Ctrl+-", 1 / ZOOM_STEP), ("Ctrl+0", None)):
            QShortcut(keys, self).activated.connect(partial(self._zoom, factor))

    def closeEvent(self, _: QCloseEvent) -> None:
        if self._is_closed:
            return
        self._is_closed = True
        self.pacer.ticked.disconnect(self.refresh)
        self.pacer.answered.disconnect(self._answer)
        for dialog in self.findChildren(dialogs.Dialog):
            dialog.reject()

    def do(self, line: str) -> Outcome:
        return self.pacer.run(read_command(line, self.shift.vocabulary))

    def _answer(self, command: Command, outcome: Outcome) -> None:
        self.narrator.answer(command, outcome)
        if command.verb == "lever" and not outcome.ok:
            _, name, aim = command.text.split()
            handle = self.levers.columns[name].handle
            handle.show_position(self.railway.state[facts.lever(name)])
            handle.show_refusal(aim)

    def refresh(self) -> None:
        """Show what has happened since the last call, and only that."""
        railway, events = self.railway, self.shift.events[self._seen :]
        self._seen += len(events)
        kinds = {event.kind for event in events}
        changed = {Fact(event.kind, event.id) for event in events}
        self.panel.show_state(railway.state, railway.showing, changed)
        self.levers.show_state(railway.state, changed)
        if self.secondary and kinds & {"bi", "key"}:
            self.secondary.show_state(railway.state)
        if "bell" in kinds:
            bells = (it for fact, it in railway.state.items() if fact.kind == "bell")
            self.top.bell.setVisible("ringing" in bells)
        if kinds & {"train", "command"}:
            self.trains.refresh()
        self.show_aids(routes_too="lever" in kinds)
        for event in events:
            self._write_log(event)
        self.narrator.follow_strokes()
        self.top.refresh()
        self._show_marks()
        if not self._has_ended and (
            self.shift.is_over or ("train" in kinds and self.shift.all_trains_worked)
        ):
            self._end()

    def show_aids(self, routes_too: bool = True) -> None:
        railway, traffic = self.railway, self.railway.traffic
        vehicles = [*traffic.trains.values(), *traffic.wagons.values()]
        self.panel.show_vehicles(
            vehicles if self.preferences.is_on("aid_trains") else [], railway.now
        )
        if routes_too:
            sides = (
                railway.station.levers.route_side.items()
                if self.preferences.is_on("aid_routes")
                else ()
            )
            self.panel.show_set_routes(
                it for it, side in sides if facts.out(side).holds(railway.state)
            )

    def _write_log(self, event: Event) -> None:
        if line := log_line(self.shift, event):
            time = clock_face(self.shift.scenario.start + event.t, seconds=False)
            self.log.write(time, sentence(line).rstrip("."))
            if event.kind == "violation":
                self.narrator.say(tr("Danger!"), sentence(line), "danger")

    def _show_marks(self) -> None:
        colours = self.marks.colours()
        self.panel.show_marks(colours, self.marks.routes)
        self.levers.show_marks(colours)
        if self.secondary:
            self.secondary.show_marks(colours)

    def _point_at_lever(self, name: str) -> None:
        self.marks.point_at_lever(name)
        self._show_marks()

    def _point_at_device(self, device: Fact | None) -> None:
        self.marks.point_at_device(device)
        self._show_marks()

    def _click_device(self, device: Fact) -> None:
        for lever in self.marks.levers_of(device)[:1]:
            self.levers.select(lever)
        if device.kind == "signal":
            self.see_signal(device.id)

    def see_signal(self, name: str = "") -> None:
        for other in self.findChildren(SignalDialog):
            other.close()
        SignalDialog(self, self.pacer, name, explains=True).show()

    def _use_key(self, kind: str, owner: str) -> None:
        if self.railway.state[facts.key(kind, owner)] != "sealed":
            self.do(f"key {kind} {owner}")
            return
        reason = QLineEdit(maxLength=200)
        dialogs.ask(
            self,
            tr("Break the seal of {kind} {owner}?", kind=kind, owner=owner),
            key_purpose(kind) + " " + tr("Breaking the seal is recorded. Then press the key."),
            {tr("Reason"): reason},
            tr("Break the seal"),
            lambda: self.do(f"unseal {kind} {owner} {reason.text().replace('#', '')}"),
        )

    def demonstrate(self, station: Station, lines: list[str]) -> None:
        """Play a script in a second cabin, leaving this shift as it is."""
        pacer = Pacer(Shift(Scenario.practice(station)))
        pacer.play(read_command(line, pacer.shift.vocabulary) for line in lines)
        other = Cabin(pacer, self.preferences)
        other.setParent(self, Qt.WindowType.Window)
        other.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        other.leave.connect(other.close)
        other.destroyed.connect(lambda: pacer.set_pace(paused=True))
        other.resize(self.size())
        other.show()
        pacer.set_pace()

    def _zoom(self, factor: float | None) -> None:
        (self.panel if self.panel.hasFocus() else self.levers).zoom(factor)

    def _help(self) -> None:
        briefing = str(self.shift.scenario.briefing)
        dialogs.tell(self, tr("Help"), f"{briefing}\n\n{help_text()}".strip())

    def _end(self) -> None:
        self._has_ended = True
        if self.shift.is_over:
            self.show_result()
        else:
            advice = tr("Put the levers back, then choose End the shift from the menu.")
            self.narrator.say(tr("Every train has been worked."), advice, "good")

    def show_result(self) -> None:
        self._has_ended = True
        self.pacer.set_pace(paused=True)
        title, words = result_words(self.shift, self.shift.finish())
        self.pacer.tick()
        self.narrator.say(title, tone="good")
        dialogs.tell(self, title, words)
