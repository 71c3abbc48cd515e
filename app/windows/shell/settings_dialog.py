"""Sound, letters in place of colours, and the clock."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QSlider, QWidget

from app.windows.common import dialogs
from app.windows.common.bells import Bells, volume_of
from app.windows.common.preferences import Preferences
from interlocking.wording import tr
from widgets import controls


class SettingsDialog(dialogs.Dialog):
    """Edits the preferences for sound and sight."""

    changed = Signal()

    def __init__(self, parent: QWidget | None, preferences: Preferences) -> None:
        super().__init__(parent, tr("Sound and sight"))
        self._preferences, self._bells = preferences, Bells(self, preferences)
        self.volume = QSlider(Qt.Orientation.Horizontal)
        self.volume.setRange(0, 100)
        self.volume.setValue(volume_of(preferences))
        self.mute, self.letters = QCheckBox(), QCheckBox()
        self.mute.setChecked(not preferences.is_on("sound"))
        self.letters.setChecked(preferences.is_on("letters", default=False))
        self.machines = QCheckBox()
        self.machines.setChecked(preferences.is_on("machine_sounds"))
        self.machines.toggled.connect(lambda on: preferences.switch("machine_sounds", on))
        self.automatic = QCheckBox()
        self.automatic.setChecked(preferences.is_on("automatic_clock", default=False))
        self.automatic.toggled.connect(lambda on: preferences.switch("automatic_clock", on))
        self._at_first = self._chosen()
        self.volume.valueChanged.connect(lambda it: preferences.put("volume", str(it)))
        self.mute.toggled.connect(lambda on: preferences.switch("sound", not on))
        fields: dict[str, QWidget] = {
            tr("Volume"): self.volume,
            tr("Mute"): self.mute,
            tr("Sounds of levers and machines"): self.machines,
            tr("Letters as well as colours"): self.letters,
            tr("Run the clock through waits in free practice too"): self.automatic,
        }
        key = tr(
            "Lamps: R red, G yellow, V green. Levers: D points, PL barriers, It itinerary, "
            "Is istradamento, S signal, A avviso, B low signal."
        )
        self.ring = controls.button(tr("Ring the bell"), lambda: self._bells.ring_block(2))
        self.fill(dialogs.form(fields), controls.label(key, "faint", wrap=True), other=self.ring)
        self.finished.connect(self._apply)
        self.fit(75)

    def _chosen(self) -> tuple[int, ...]:
        boxes = (self.mute, self.letters, self.automatic)
        return self.volume.value(), *(box.isChecked() for box in boxes)

    def _apply(self) -> None:
        if self._chosen() != self._at_first:
            self._preferences.switch("letters", self.letters.isChecked())
            self.changed.emit()
