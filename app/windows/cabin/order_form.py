"""Form M.40."""

from PySide6.QtWidgets import QCheckBox, QWidget

from app.training.post import Post
from app.windows.common import dialogs
from app.windows.common.command_menus import Do
from interlocking.terms import GiveOrder, SignalId, TrainId, WrittenOrder
from interlocking.wording import tr


class WrittenOrderForm(dialogs.Dialog):
    """Asks for a train and the clauses of its order, and hands the order over."""

    def __init__(self, parent: QWidget, post: Post, do: Do, train: TrainId | None) -> None:
        super().__init__(parent, tr("Form M.40"))
        plan, self._do = post.briefing.station.plan, do
        self.train = dialogs.choice(it.service.number for it in post.indications.trains_about())
        self.train.setCurrentText(train or "")
        self.signal = dialogs.choice(["–", *(it.id for it in plan.signals.values() if it.is_main)])
        self.at_sight = QCheckBox(tr("Go at sight, at no more than 30 km/h"))
        self.onto_occupied = QCheckBox(tr("You are being received on an occupied track"))
        self.crossings = {
            name: QCheckBox(tr("Cross P.L. {name} at walking pace", name=name))
            for name in plan.barriers
        }
        boxes = [self.at_sight, self.onto_occupied, *self.crossings.values()]
        choices = dialogs.form(
            {tr("To the driver of train"): self.train, tr("Pass at danger signal"): self.signal}
        )
        self.fill(choices, *boxes, accept=tr("Hand it over"))
        self.accepted.connect(self._hand_over)
        self.fit(60)
        for box in boxes:
            box.setAccessibleName(box.text())
            box.toggled.connect(self._allow_handing_over)
        self.signal.currentIndexChanged.connect(self._allow_handing_over)
        self._allow_handing_over()

    def _written(self) -> WrittenOrder:
        return WrittenOrder(
            SignalId(self.signal.currentText()) if self.signal.currentIndex() else None,
            self.at_sight.isChecked(),
            tuple(name for name, box in self.crossings.items() if box.isChecked()),
            self.onto_occupied.isChecked(),
        )

    def _allow_handing_over(self) -> None:
        is_blank = self._written() == WrittenOrder()
        self.accept_button.setEnabled(bool(self.train.currentText()) and not is_blank)

    def _hand_over(self) -> None:
        self._do(GiveOrder(TrainId(self.train.currentText()), self._written()))
