"""Form M-1."""

from PySide6.QtWidgets import QComboBox, QWidget

from app.reports.meeting_words import meeting_place, meetings_of
from app.training.commands.regulating import MOST_MESSAGES
from app.training.post import Post
from app.windows.common import dialogs
from app.windows.common.command_menus import Do
from interlocking.terms import GiveMeetingOrder, TrainId
from interlocking.wording import tr
from widgets import controls


class MeetingOrderForm(dialogs.Dialog):
    """Asks where a train will now meet another. The place and the number are left to the writer."""

    def __init__(self, parent: QWidget, post: Post, do: Do, train: TrainId | None) -> None:
        super().__init__(parent, tr("Form M-1"))
        self._post, self._do, station = post, do, post.briefing.station
        self.train = dialogs.choice(it.service.number for it in post.indications.trains_about())
        self.train.setCurrentText(train or "")
        self.other, self.place = QComboBox(), QComboBox()
        self._places = [None, *(it.id for it in station.plan.track.ends.values() if it.way != "in")]
        self.place.addItems([meeting_place(station, it) for it in self._places])
        self.place.setCurrentIndex(-1)
        self.number = dialogs.whole_number(1, MOST_MESSAGES)
        fields: dict[str, QWidget] = {
            tr("To the driver of train"): self.train,
            tr("You will meet train"): self.other,
            tr("At the station of"): self.place,
            tr("Accepted by message no."): self.number,
        }
        advice = controls.label(tr("Copy the acceptance’s number from the log."), "faint", True)
        self.fill(dialogs.form(fields), advice, accept=tr("Hand it over"))
        self.accepted.connect(self._hand_over)
        self.train.currentIndexChanged.connect(self._list_others)
        for choice in (self.other, self.place):
            choice.currentIndexChanged.connect(self._allow_handing_over)
        self.number.textChanged.connect(self._allow_handing_over)
        self._list_others()
        self.fit(60)

    def _list_others(self) -> None:
        train = TrainId(self.train.currentText())
        met = (it for each in meetings_of(self._post, train) for it in (each.first, each.second))
        self.other.clear()
        self.other.addItems([it.number for it in met if it.number != train])
        self._allow_handing_over()

    def _allow_handing_over(self) -> None:
        """It may go without a number: that is for the referee to mark."""
        is_legible = self.number.hasAcceptableInput() or not self.number.text()
        is_filled = self.other.currentIndex() >= 0 and self.place.currentIndex() >= 0
        self.accept_button.setEnabled(is_filled and is_legible)

    def _hand_over(self) -> None:
        train, other = TrainId(self.train.currentText()), TrainId(self.other.currentText())
        number = int(self.number.text()) if self.number.text() else None
        self._do(GiveMeetingOrder(train, other, self._places[self.place.currentIndex()], number))
