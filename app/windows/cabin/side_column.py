"""The right-hand side of the cabin: trains, block instruments, log and telephone."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, Signal
from PySide6.QtWidgets import QWidget

from app.reports.books import all_books
from app.reports.log import log_line
from app.training.post import News, Post
from app.training.times import clock_face
from app.windows.cabin.block_card import BlockCard
from app.windows.cabin.meeting_order_form import MeetingOrderForm
from app.windows.cabin.order_form import WrittenOrderForm
from app.windows.cabin.telephone import Telephone
from app.windows.cabin.trains_card import TrainsCard
from app.windows.common.command_menus import Do
from app.windows.common.table_dialog import TableDialog
from interlocking.indications import TrainReport
from interlocking.terms import (
    BlockMove,
    CommandDone,
    DelayReported,
    DriverSaid,
    EndId,
    Happening,
    Key,
    LineMessage,
    MeetingMessage,
    MoveLever,
    Press,
    Status,
    TrainReported,
    TurnHandle,
    Unseal,
)
from interlocking.wording import sentence, tr
from widgets import controls
from widgets.log_view import MOST_LINES, LogView

LEAST_LOG = 50  # pixels, under a picture
FEW_TRAINS = 3  # with more, the list takes room from the log


class SideColumn(QWidget):
    """The trains, the block instruments and the log, one above the other."""

    rang = Signal(int)  # the beats of a block bell

    def __init__(
        self, post: Post, do: Do, use_key: Callable[[Key], None], graph_button: QWidget
    ) -> None:
        super().__init__()
        self._post, self._do = post, do
        self.trains = TrainsCard(post, do, graph_button)
        self.log = LogView()
        self.block = BlockCard(post, do)
        self.instruments, self.assistant = self.block.instruments, self.block.assistant
        self.block.turned.connect(self._turn)
        self.block.key_wish.connect(use_key)
        self.call = controls.button(tr("Call…"), keys="C")
        self.call.setMenu(Telephone(self, post, do))
        self.m40 = controls.button(
            "M.40", lambda: WrittenOrderForm(self, post, do, self.trains.list.chosen).show(), "O"
        )
        self.books = controls.button(tr("Books"), self._open_books, "R")
        self.m1 = controls.button(
            "M-1", lambda: MeetingOrderForm(self, post, do, self.trains.list.chosen).show(), "I"
        )
        buttons = controls.row(self.call, self.m40, self.m1, self.books)
        self._reports = controls.column(self.log)
        self._reports.setStretch(0, 1)
        self.see_picture = controls.button(tr("Picture"))
        self.see_picture.setAccessibleName(tr("See the pointsman’s picture"))
        self.see_picture.setStyleSheet("padding: 0 8px;")
        paper = controls.card(
            tr("Telephone and log"), self._reports, buttons, beside=self.see_picture
        )
        self.see_picture.hide()
        if post.briefing.meetings:
            paper.setStyleSheet("QPushButton { padding-left: 4px; padding-right: 4px; }")
        else:
            self.m1.hide()
        layout = controls.column(self.trains, self.block, paper)
        for index, share in enumerate(
            (6, 0, 4) if len(post.briefing.services) > FEW_TRAINS else (4, 0, 5)
        ):
            layout.setStretch(index, share)
        self.setLayout(layout)

    def rescale(self, scale: float, height: int) -> None:
        self.setFixedWidth(round(280 * scale))
        self.block.rescale(scale, height)

    def put_above_log(self, picture: QWidget) -> bool:
        """False if the log cannot spare the room, so that other controls would have to move."""
        needed = picture.minimumSizeHint().height() + self._reports.spacing() + LEAST_LOG
        has_room = self.isVisible() and needed <= self._reports.geometry().height()
        if has_room:
            self._reports.insertWidget(0, picture, 2)
        return has_room

    def _turn(self, end: EndId, move: BlockMove) -> None:
        train = self._next_to_leave_by(end) or self.trains.chosen()
        for_goods = move is BlockMove.ASK and train is not None and train.service.is_goods
        self._do(TurnHandle(end, move, for_goods))

    def _next_to_leave_by(self, end: EndId) -> TrainReport | None:
        """By the timetable. It decides whether the bell is that of a goods train."""
        trains = self._post.indications.trains_about()
        bound = (it for it in trains if it.service.destination == end)
        to_leave = [it for it in bound if it.status is not Status.DEPARTED]
        return min(
            to_leave, key=lambda it: it.service.departure or it.service.arrival or 0, default=None
        )

    def _open_books(self) -> None:
        dialog = TableDialog(self, tr("Books"), all_books(self._post))
        dialog.fit(125, 26)  # wide enough for the timetable
        dialog.move(self.window().mapToGlobal(QPoint()))  # clear of a lesson's strip
        dialog.show()

    def show_news(self, news: News, everything: bool = False) -> None:
        indications = self._post.indications
        if everything or any(_concerns_the_trains(it) for _, it in news.happenings):
            self.trains.refresh()
        self.block.show_assistant()
        if everything or any(fact.kind in ("Mr", "Mc", "A1", "A3", "key") for fact in news.changed):
            self.block.show_instruments()
        lines = [(t, it, line) for t, it in news.happenings if (line := log_line(indications, it))]
        for time, happening, line in lines[-MOST_LINES:]:
            face = clock_face(self._post.briefing.start + time, seconds=False)
            self.log.write(
                face, sentence(indications.frame.station.names.in_words(line)).rstrip(".")
            )
            if isinstance(happening, LineMessage) and not everything:
                self._ring(happening)

    def _ring(self, message: LineMessage) -> None:
        if message.speaker == "neighbour" and (beats := message.says.beats):
            self.rang.emit(beats)
            self.block.ring(message.end, beats)


def _concerns_the_trains(happening: Happening) -> bool:
    if isinstance(happening, CommandDone):
        return not isinstance(happening.command, MoveLever | Press | Unseal)
    return isinstance(happening, TrainReported | MeetingMessage | DelayReported | DriverSaid)
