"""The cabin: the main window, in which a shift is worked."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent, QShortcut
from PySide6.QtWidgets import QLineEdit

from app.reports.locking import lever_sheet, route_sheet
from app.training.commands import Command, read_command
from app.training.referee.referee import violation_text
from app.windows.cabin.aids import Aids
from app.windows.cabin.coach import Coach
from app.windows.cabin.help import help_text
from app.windows.cabin.highlights import Highlights
from app.windows.cabin.menu import CabinMenu
from app.windows.cabin.message_presenter import MessagePresenter
from app.windows.cabin.side_column import SideColumn
from app.windows.cabin.top_bar import TopBar
from app.windows.common import dialogs
from app.windows.common.bells import Bells
from app.windows.common.preferences import Preferences
from app.windows.common.scaled_window import ScaledWindow
from app.windows.common.table_dialog import TableDialog
from app.windows.shell.realtime_clock import RealtimeClock
from interlocking.apparatus import facts
from interlocking.events import Event, Outcome
from interlocking.logic.guards import Fact
from interlocking.wording import sentence, tr
from widgets import controls
from widgets.apparatus import Apparatus
from widgets.casing import ZOOM_STEP
from widgets.frame.key import key_purpose
from widgets.message_bar import MessageBar


class Cabin(ScaledWindow):
    leave = Signal()  # for the start screen
    ended = Signal()
    desk_wanted = Signal()
    settings_wanted = Signal()
    language_chosen = Signal(str)

    def __init__(self, realtime: RealtimeClock, preferences: Preferences) -> None:
        super().__init__()
        self.realtime, self.shift, self.preferences = realtime, realtime.shift, preferences
        self.railway = railway = realtime.shift.railway
        self.is_exam = self.shift.scenario.kind == "exam"
        self.apparatus = Apparatus(railway.frame)
        self.panel, self.levers = self.apparatus.panel, self.apparatus.levers
        self.aids = Aids(self.shift, self.panel, preferences)
        self.bells = Bells(self, preferences)
        self.bar = MessageBar()
        self.side = SideColumn(self.shift, self.do, self._use_key)
        self.highlights = Highlights(railway.station)
        self.presenter = MessagePresenter(
            self.shift, self.bar, self.highlights, explains=not self.is_exam
        )
        self.coach = Coach(realtime, self.presenter, self.highlights)
        self.menu = CabinMenu(self)
        self.what_now = controls.button(tr("What now?"), self.coach.what_now, "H")
        buttons = (
            controls.button(tr("Table"), self._show_table, "F2"),
            controls.button(tr("Help"), self._help, "F1"),
        )
        self.top = TopBar(realtime, self.do, *buttons, self.menu.button)
        self._seen = len(self.shift.events)
        self._marked: object = None
        self._has_ended = self._is_closed = False
        self._lay_out()
        self._connect()
        self.setWindowTitle(f"{railway.station.name} – Banco")
        self.apparatus.show_state(railway.state, railway.showing)
        self.levers.come_to_rest()
        self.side.show_events(list(self.shift.events), everything=True)
        self.aids.redraw()
        self._show_bell()
        self.refresh()

    def _lay_out(self) -> None:
        if not self.is_exam:
            self.bar.buttons.addWidget(self.what_now)
        left = controls.column(self.apparatus, *filter(None, [self.coach.strip]), self.bar)
        left.setStretch(0, 1)
        left.setSpacing(8)
        body = controls.row(left, self.side, margin=10)
        body.setSpacing(10)
        whole = controls.column(self.top, body)
        whole.setSpacing(0)
        self.setCentralWidget(controls.holder(whole))

    def prepare_for_picture(self, width: int, height: int) -> None:
        self.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.setFixedSize(width, height)
        self.show()

    def rescaled(self) -> None:
        self.top.rescale()
        self.side.rescale(self.scale, self.height())
        self.apparatus.rescale(self.scale)

    def _connect(self) -> None:
        self.realtime.ticked.connect(self.refresh)
        self.realtime.answered.connect(self._answer)
        self.levers.lever_wish.connect(lambda name, position: self.do(f"lever {name} {position}"))
        self.apparatus.key_wish.connect(self._use_key)
        self.levers.pointed.connect(self._point_at_lever)
        self.panel.pointed.connect(self._point_at_device)
        self.panel.clicked.connect(self._click_device)
        self.side.rang.connect(self.bells.ring_block)
        self.bar.more.clicked.connect(self.show_why)
        for keys, factor in (("Ctrl++", ZOOM_STEP), ("Ctrl+-", 1 / ZOOM_STEP), ("Ctrl+0", None)):
            QShortcut(keys, self).activated.connect(partial(self._zoom, factor))

    def closeEvent(self, _: QCloseEvent) -> None:
        if self._is_closed:
            return
        self._is_closed = True
        self.coach.demonstrate(False)
        self.bells.sound_alarm(False)
        self.realtime.ticked.disconnect(self.refresh)
        self.realtime.answered.disconnect(self._answer)
        for dialog in self.findChildren(dialogs.Dialog):
            dialog.reject()

    def do(self, line: str) -> Outcome:
        return self.realtime.run(read_command(line, self.shift.vocabulary))

    def _answer(self, command: Command, outcome: Outcome) -> None:
        if command.by != "instructor":
            self.presenter.answer(command, outcome)
        if command.verb == "lever" and not outcome.ok:
            _, name, aim = command.text.split()
            handle = self.levers.columns[name].handle
            handle.show_position(self.railway.state[facts.lever(name)])
            handle.show_refusal(aim)

    def refresh(self) -> None:
        """Show what has happened since the last call, and only that."""
        railway, events = self.railway, list(self.shift.events.since(self._seen))
        self._seen += len(events)
        kinds = {event.kind for event in events}
        if events:
            self.apparatus.show_state(
                railway.state, railway.showing, {Fact(it.kind, it.id) for it in events}
            )
            self.side.show_events(events)
            self.bells.ring_for(events)
        if "bell" in kinds:
            self._show_bell()
        self.aids.follow(events)
        self.presenter.follow_strokes()
        self.coach.refresh()
        self.top.refresh()
        self._announce(events)
        self._show_marks()
        if self.shift.is_over and not self._has_ended:
            self._has_ended = True
            self.ended.emit()

    def _announce(self, events: list[Event]) -> None:
        for event in events:
            # In an exam, a near miss is for the referee to tell of afterwards.
            if event.kind == "violation" and (event is self.shift.accident or not self.is_exam):
                self.presenter.say(
                    tr("Danger!"), sentence(violation_text(self.railway, event)), "danger"
                )
            elif event.kind == "message":
                self.presenter.say(tr("A message for you"), event.id)
            elif (
                event.kind == "train"
                and event.data["status"] in ("departed", "ready")
                and self.shift.all_trains_worked
            ):
                advice = tr("Put the levers back, then choose End the shift from the menu.")
                self.presenter.say(tr("Every train has been worked."), advice, "good")

    def _show_bell(self) -> None:
        bells = (self.railway.state[it] for it in self.railway.bells)
        self.top.bell.setVisible(is_ringing := "ringing" in bells)
        self.bells.sound_alarm(is_ringing)

    def _show_marks(self) -> None:
        colours = self.highlights.colours()
        if (colours, self.highlights.routes) == self._marked:
            return
        self._marked = (colours, self.highlights.routes)
        self.apparatus.show_marks(colours, self.highlights.routes)
        self.side.show_marks(colours)

    def _point_at_lever(self, name: str) -> None:
        if not self.is_exam:
            self.highlights.point_at_lever(name)
            self._show_marks()

    def _point_at_device(self, device: Fact | None) -> None:
        if not self.is_exam:
            self.highlights.point_at_device(device)
            self._show_marks()

    def _click_device(self, device: Fact) -> None:
        for lever in self.highlights.levers_of(device)[:1]:
            self.levers.select(lever)
        if device.kind == "signal":
            self.see_signal(device.id)

    def see_signal(self, name: str = "") -> None:
        from app.windows.cabin.signal_dialog import SignalDialog

        for other in self.findChildren(SignalDialog):
            other.close()
        SignalDialog(self, self.realtime, name, explains=not self.is_exam).show()

    def show_why(self) -> None:
        from app.windows.cabin.why_dialog import WhyDialog

        WhyDialog(self, self.realtime, self.presenter.subject).show()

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

    def _zoom(self, factor: float | None) -> None:
        (self.panel if self.panel.hasFocus() else self.levers).zoom(factor)

    def _show_table(self) -> None:
        frame = self.railway.frame
        title = tr("Locking table of {station}", station=frame.station.name)
        TableDialog(self, title, [route_sheet(frame), lever_sheet(frame)]).show()

    def _help(self) -> None:
        briefing = str(self.shift.scenario.briefing)
        dialogs.tell(self, tr("Help"), f"{briefing}\n\n{help_text(keys_only=self.is_exam)}".strip())
