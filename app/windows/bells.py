"""The cabin's sounds. Each is also shown, so where there is no sound nothing is lost."""

from collections.abc import Sequence
from importlib import resources
from typing import TYPE_CHECKING

from PySide6.QtCore import QLoggingCategory, QObject, QUrl

from app.windows.preferences import Preferences
from interlocking.events import Event

if TYPE_CHECKING:
    from PySide6.QtMultimedia import QSoundEffect

USUAL_VOLUME = 60  # per cent
_UNTIL_STOPPED = -2  # QSoundEffect.Infinite
_CALLERS = ("pointsman", "maintainer", "message")


def volume_of(preferences: Preferences) -> int:
    volume = preferences.get("volume")
    return min(int(volume), 100) if volume.isdecimal() else USUAL_VOLUME


class Bells(QObject):
    def __init__(self, parent: QObject, preferences: Preferences) -> None:
        super().__init__(parent)
        self._preferences = preferences
        self.effects: dict[str, QSoundEffect] = {}

    def ring_block(self, beats: int) -> None:
        self._play("block", beats)

    def ring_for(self, events: Sequence[Event]) -> None:
        words = (it.data["says"] for it in events if it.kind == "neighbour")
        if any(it.kind in _CALLERS for it in events) or any("telephone" in it for it in words):
            self._play("telephone", 1)

    def sound_alarm(self, is_ringing: bool) -> None:
        alarm = self.effects.get("alarm")
        if is_ringing and not (alarm and alarm.isPlaying()):
            self._play("alarm", _UNTIL_STOPPED)
        elif alarm and not is_ringing:
            alarm.stop()

    def _play(self, name: str, times: int) -> None:
        volume = volume_of(self._preferences) * self._preferences.is_on("sound")
        if volume and (effect := self._effect(name)):
            effect.setVolume((volume / 100) ** 2)  # nearer to how loud it seems
            effect.setLoopCount(times)
            effect.play()

    def _effect(self, name: str) -> "QSoundEffect | None":
        if name not in self.effects:
            QLoggingCategory.setFilterRules("qt.multimedia*=false")  # of codecs that we never use
            try:  # late, for it is large, and needs libraries that a system may lack
                from PySide6.QtMultimedia import QSoundEffect
            except ImportError:
                return None
            self.effects[name] = effect = QSoundEffect(self)
            effect.setSource(
                QUrl.fromLocalFile(str(resources.files("assets") / "sounds" / f"{name}.wav"))
            )
        return self.effects[name]
