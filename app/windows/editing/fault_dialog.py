"""Asks when a fault is to come."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QSpinBox, QWidget

from app.windows.common import dialogs
from app.windows.common.fault_menus import fault_words
from interlocking.terms import LOOK_ALIKES, Fault, StartFault
from interlocking.wording import tr
from widgets import controls


def train_triggers(trains: Sequence[str]) -> dict[str, str]:
    """What a scenario file writes, and the same in words."""
    return {
        f"{number} {deed}": words
        for number in trains
        for deed, words in (
            ("approaches", tr("When train {train} comes in sight", train=number)),
            ("arrives", tr("When train {train} has arrived", train=number)),
            ("leaves", tr("When train {train} has left", train=number)),
        )
    }


class FaultDialog(dialogs.Dialog):
    """Makes a scenario's event of a fault and a moment."""

    def __init__(
        self,
        parent: QWidget,
        fault: Fault,
        trains: Sequence[str],
        start: str,
        add: Callable[[dict[str, object]], object],
    ) -> None:
        super().__init__(parent, tr("Add a fault"))
        self._fault = fault
        self.when, self.time = QComboBox(), QLineEdit(start)
        self.when.addItem(tr("At a time"), "")
        for trigger, words in train_triggers(trains).items():
            self.when.addItem(words, trigger)
        self.when.currentIndexChanged.connect(lambda index: self.time.setEnabled(index == 0))
        self.after = QSpinBox(minimum=0, maximum=86_400, suffix=" s")
        self.intermittent = QCheckBox()
        self.intermittent.setEnabled(fault.kind not in LOOK_ALIKES)
        fields: dict[str, QWidget] = {
            tr("When"): self.when,
            tr("Time"): self.time,
            tr("And after"): self.after,
            tr("Intermittent"): self.intermittent,
        }
        heading = controls.label(fault_words(fault), "title", wrap=True)
        self.fill(heading, dialogs.form(fields), accept=tr("Add it"))
        self.accepted.connect(lambda: add(self._event()))
        self.fit(70)

    def _event(self) -> dict[str, object]:
        trigger = self.when.currentData()
        event = {
            "do": str(StartFault(self._fault, self.intermittent.isChecked())),
            "at": None if trigger else self.time.text().strip(),
            "when": trigger,
            "after": self.after.value(),
        }
        return {key: it for key, it in event.items() if it}
