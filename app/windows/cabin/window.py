"""The cabin: the main window, in which a shift is worked."""

from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QCloseEvent, QKeyEvent, QShortcut, QShowEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from app.reports.handover_sheet import handover_sheet
from app.reports.locking import sheets_for_a_trainee
from app.windows.cabin.aids import Aids
from app.windows.cabin.coach import Coach
from app.windows.cabin.device_menu import DeviceMenus
from app.windows.cabin.graph_host import GraphHost
from app.windows.cabin.help import open_cabin_help
from app.windows.cabin.highlights import Highlights
from app.windows.cabin.machine_sounds import MachineSounds
from app.windows.cabin.menu import CabinMenu
from app.windows.cabin.message_presenter import MessagePresenter
from app.windows.cabin.outside_host import OutsideHost
from app.windows.cabin.pace import Pace
from app.windows.cabin.request_strip import RequestStrip
from app.windows.cabin.side_column import SideColumn
from app.windows.cabin.top_bar import TopBar
from app.windows.common import dialogs
from app.windows.common.bells import Bells
from app.windows.common.preferences import Preferences
from app.windows.common.scaled_window import ScaledWindow
from app.windows.common.table_dialog import TableDialog
from interlocking.model import Outcome, facts
from interlocking.terms import (
    Command,
    Fact,
    InstructorCommand,
    Key,
    LeverId,
    MoveLever,
    Press,
    Unseal,
    one_line,
)
from interlocking.wording import tr
from widgets import controls
from widgets.apparatus import Apparatus
from widgets.casing import ZOOM_STEP
from widgets.frame.key import key_purpose
from widgets.message_bar import MessageBar


class Cabin(ScaledWindow):
    """Panel, frame, trains and telephone, all drawn from the Dirigente's post."""

    ended = Signal()

    def __init__(self, pace: Pace, preferences: Preferences) -> None:
        super().__init__()
        self.pace, self.post, self.preferences = pace, pace.post, preferences
        pace.is_automatic |= preferences.is_on("automatic_clock", default=False)
        self._frame, self._readings = self.post.indications.frame, self.post.indications.readings
        self.apparatus = Apparatus(self._frame)
        self.panel, self.levers = self.apparatus.panel, self.apparatus.levers
        self.aids = Aids(self.post, self.panel, preferences)
        self.bells = Bells(self, preferences)
        self.sounds = MachineSounds(self.post, self.bells, preferences)
        self.bar = MessageBar()
        self.graph = GraphHost(self.post)
        self.side = SideColumn(self.post, self.do, self._use_key, self.graph.button)
        self.highlights = Highlights(self._frame.station)
        self.presenter = MessagePresenter(self.post, self.bar, self.highlights)
        self.coach = Coach(pace, self.presenter, self.highlights, preferences)
        self.device_menus = DeviceMenus(self, self.post, self.do, self.highlights)
        self.menu = CabinMenu(self, self.post, preferences)
        self.menu.screens.offer("panel", self.apparatus.panel_place)
        self.menu.screens.offer("frame", self.apparatus.frame_place)
        self.outside = OutsideHost(self, pace, self.apparatus, self.side, self.menu, preferences)
        self.request = RequestStrip(self.post, self.do)
        self.what_now = controls.button(tr("What now?"), self.coach.what_now, "H")
        self.finish = controls.button(tr("End the shift"), self.ended.emit, style="primary")
        buttons = (
            controls.button(tr("Table"), self._show_table, "F2"),
            controls.button(tr("Help"), self._help, "F1"),
        )
        self.top = TopBar(pace, self.do, *buttons, self.menu.button)
        so_far = self.post.news_since(0)
        self._bookmark = so_far.bookmark
        self._marked: object = None
        self._revealed: list[Fact] = []
        self._has_ended = self._is_closed = False
        self._lay_out()
        self._connect()
        self.setWindowTitle(f"{self._frame.station.name} – Banco")
        self.apparatus.show_readings(self._readings)
        self.levers.come_to_rest()
        self.side.show_news(so_far, everything=True)
        self.request.follow(so_far)
        self.aids.redraw()
        self._show_bell()
        self.refresh()

    def _lay_out(self) -> None:
        self.bar.buttons.addWidget(self.finish)
        if self.post.permissions.hints:
            self.bar.buttons.addWidget(self.what_now)
        strips = filter(None, [self.coach.strip, self.request])
        left = controls.column(self.graph, self.apparatus, *strips, self.bar)
        left.setStretchFactor(self.graph, 3)
        left.setStretchFactor(self.apparatus, 8)
        left.setSpacing(6)
        body = controls.row(left, self.side, margin=7)
        body.setSpacing(8)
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
        self.pace.ticked.connect(self.refresh)
        self.pace.answered.connect(self._answer)
        self.levers.lever_wish.connect(lambda aim: self.do(MoveLever(*aim)))
        self.apparatus.key_wish.connect(self._use_key)
        self.levers.pointed.connect(self._point_at_lever)
        self.panel.pointed.connect(self._point_at_device)
        self.coach.spoke.connect(self._revealed.clear)
        if self.coach.tutor:
            self.coach.tutor.finished.connect(self.ended)
        self._connect_device_menus()
        self.side.rang.connect(self.bells.ring_block)
        self.bar.more.clicked.connect(self.show_why)
        self.menu.signal_wanted.connect(self.see_signal)
        self.menu.why_wanted.connect(self.show_why)
        self.menu.crossings_wanted.connect(self._see_crossings)
        self.menu.aids_changed.connect(self.aids.redraw)
        self.menu.watching.connect(self.coach.demonstrate)
        self.menu.ended.connect(self.ended)
        trains = self.side.trains.list
        trains.clicked.connect(
            lambda: self.outside.pane.look_at(Fact("train", trains.chosen or ""))
        )
        for keys, factor in (("Ctrl++", ZOOM_STEP), ("Ctrl+-", 1 / ZOOM_STEP), ("Ctrl+0", None)):
            QShortcut(keys, self).activated.connect(partial(self._zoom, factor))

    def _connect_device_menus(self) -> None:
        menus, panel = self.device_menus, self.panel
        panel.clicked.connect(lambda device: menus.pop_up(device, panel.clicked_at))
        panel.device_chosen.connect(
            lambda device: self.presenter.say(
                menus.name_of(device), tr("Space shows what can be done about it.")
            )
        )
        self.levers.menu_wanted.connect(lambda name, at: menus.pop_up(facts.lever(name), at))
        self.side.trains.list.menu_wanted.connect(
            lambda name, at: menus.pop_up(facts.train(name), at)
        )
        menus.lever_wanted.connect(self.levers.select)
        menus.key_wanted.connect(self._use_key)
        menus.signal_wanted.connect(self.see_signal)
        menus.crossings_wanted.connect(self._see_crossings)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The keys go on working the levers while the frame is on another screen."""
        if self.apparatus.frame_place.is_detached:
            QApplication.sendEvent(self.levers.current.handle, event)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.menu.screens.restore()
            self._revealed.clear()  # only now does the frame know what is in view
            self._reveal_named()

    def closeEvent(self, _: QCloseEvent) -> None:
        if self._is_closed:
            return
        self._is_closed = True
        self.menu.screens.put_away()
        self.coach.stop()
        self.bells.sound_alarm(False)
        self.pace.ticked.disconnect(self.refresh)
        self.pace.answered.disconnect(self._answer)
        for dialog in self.findChildren(dialogs.Dialog):
            dialog.reject()

    def do(self, command: Command) -> Outcome:
        return self.pace.run(command)

    def _answer(self, command: Command, outcome: Outcome) -> None:
        if not isinstance(command, InstructorCommand):
            self.presenter.answer(command, outcome)
        if not outcome.ok:
            self._revealed.clear()
        elif isinstance(command, MoveLever):
            self.levers.reveal([command.lever])
        if isinstance(command, MoveLever) and not outcome.ok:
            handle = self.levers.columns[command.lever].handle
            handle.show_position(self._readings.state[facts.lever(command.lever)])
            handle.show_refusal(command.position)

    def refresh(self) -> None:
        """Show what has happened since the last call, and only that."""
        news = self.post.news_since(self._bookmark)
        self._bookmark = news.bookmark
        if news.changed:
            self.apparatus.show_readings(self._readings, news.changed)
        if news.happenings:
            self.side.show_news(news)
            self.bells.ring_for(happening for _, happening in news.happenings)
            self.sounds.follow(happening for _, happening in news.happenings)
        if any(fact.kind == "bell" for fact in news.changed):
            self._show_bell()
        self.aids.follow(news)
        self.side.trains.follow_the_clock()
        self.presenter.follow_refusal(news)
        self.outside.follow(news)
        self.graph.follow(news)
        self.request.follow(news)
        self.presenter.follow_strokes()
        self.top.refresh()
        self.bar.offer(self.finish, self.post.all_trains_worked and not self.coach.tutor)
        for _, happening in news.happenings:
            self.presenter.announce(happening)
        self.coach.refresh()
        self._show_marks()
        self._reveal_named()
        if self.post.is_over and not self._has_ended:
            self._has_ended = True
            self.ended.emit()

    def _show_bell(self) -> None:
        bells = (self._readings.state[bell] for bell in self._frame.bells)
        self.top.bell.setVisible(is_ringing := "ringing" in bells)
        self.bells.sound_alarm(is_ringing)

    def _show_marks(self) -> None:
        colours = self.highlights.colours()
        if (colours, self.highlights.routes) == self._marked:
            return
        self._marked = (colours, self.highlights.routes)
        self.apparatus.show_marks(colours, self.highlights.routes)
        self.side.block.show_marks(colours)

    def _reveal_named(self) -> None:
        """Once for each message, so that the trainee can still look elsewhere."""
        named = self.highlights.named()
        if named != self._revealed:
            self._revealed[:] = named
            self.apparatus.reveal(named)
            for fact in named:
                self.side.block.reveal(fact)

    def _point_at_lever(self, name: LeverId) -> None:
        if self.post.permissions.reasons:
            self.highlights.point_at_lever(name)
            self._show_marks()

    def _point_at_device(self, device: Fact | None) -> None:
        if self.post.permissions.reasons:
            self.highlights.point_at_device(device)
            self._show_marks()

    def see_signal(self, name: str = "") -> None:
        from app.windows.cabin.signal_dialog import SignalDialog

        for other in self.findChildren(SignalDialog):
            other.close()
        SignalDialog(self, self.pace, name).show()

    def show_why(self) -> None:
        from app.windows.cabin.why_dialog import WhyDialog

        WhyDialog(self, self.pace, self.presenter.subject).show()

    def _see_crossings(self) -> None:
        from app.windows.cabin.crossings_dialog import CrossingsDialog

        if not self.post.permissions.field_view:
            words = tr("The line is not shown in a shift that may have faults.")
            dialogs.tell(self, tr("The automatic crossings"), words)
            return
        dialog = CrossingsDialog(self, self.pace)
        dialog.move(self.apparatus.mapToGlobal(QPoint()))  # over the panel, not the levers
        dialog.show()

    def _use_key(self, key: Key) -> None:
        kind, owner = key.kind, self._frame.station.names.in_words(key.place)
        if self._readings.state[facts.key(key)] != "sealed":
            self.do(Press(key))
            return
        reason = QLineEdit(maxLength=200)
        dialogs.ask(
            self,
            tr("Break the seal of {kind} {owner}?", kind=kind, owner=owner),
            key_purpose(kind) + " " + tr("Breaking the seal is recorded. Then press the key."),
            {tr("Reason"): reason},
            tr("Break the seal"),
            lambda: self.do(Unseal(key, one_line(reason.text()))),
        )

    def _zoom(self, factor: float | None) -> None:
        (self.panel if self.panel.hasFocus() else self.levers).zoom(factor)

    def _show_table(self) -> None:
        frame = self._frame
        title = tr("Locking table of {station}", station=frame.station.name)
        TableDialog(self, title, sheets_for_a_trainee(frame)).show()

    def show_handover(self) -> None:
        if handover := self.post.briefing.handover:
            sheet = handover_sheet(self.post.briefing, handover)
            dialog = TableDialog(self, tr("Form M-55"), [sheet])
            dialog.fit(85, 19)
            dialog.show()

    def _help(self) -> None:
        open_cabin_help(self, self.post)
