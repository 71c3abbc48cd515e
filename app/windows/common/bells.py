"""The cabin's sounds. Each is also shown, so where there is no sound nothing is lost."""

from collections.abc import Iterable
from importlib import resources
from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QCoreApplication, QLoggingCategory, QObject, QUrl

from app.windows.common.preferences import Preferences
from interlocking.terms import (
    DelayReported,
    Happening,
    LineMessage,
    MaintainerReported,
    MeetingMessage,
    MessageSent,
    PointsmanReported,
)

if TYPE_CHECKING:
    from PySide6.QtMultimedia import QSoundEffect

Sound = Literal["block", "telephone", "alarm", "lever", "points", "barrier", "instrument"]
USUAL_VOLUME = 60  # per cent
_UNTIL_STOPPED = -2  # QSoundEffect.Infinite
_CALLERS = (PointsmanReported, MaintainerReported, MessageSent)


def volume_of(preferences: Preferences) -> int:
    volume = preferences.get("volume")
    return min(int(volume), 100) if volume.isdecimal() else USUAL_VOLUME


class Bells(QObject):
    """Plays the block bell, the telephone, the alarm, and any other of the cabin's sounds."""

    def __init__(self, parent: QObject, preferences: Preferences) -> None:
        super().__init__(parent)
        self._preferences = preferences
        self.effects: dict[Sound, QSoundEffect] = {}
        self._has_no_sound = False

    def ring_block(self, beats: int) -> None:
        self.play("block", beats)

    def ring_for(self, happenings: Iterable[Happening]) -> None:
        if any(map(_rings_the_telephone, happenings)):
            self.play("telephone")

    def sound_alarm(self, is_ringing: bool) -> None:
        alarm = self.effects.get("alarm")
        if is_ringing and not (alarm and alarm.isPlaying()):
            self.play("alarm", _UNTIL_STOPPED)
        elif alarm and not is_ringing:
            alarm.stop()

    @property
    def _volume(self) -> int:
        return volume_of(self._preferences) * self._preferences.is_on("sound")

    def load(self, names: Iterable[Sound]) -> None:
        for name in names if self._volume else ():
            self._effect(name)

    def stop(self, name: Sound) -> None:
        if effect := self.effects.get(name):
            effect.stop()

    def play(self, name: Sound, times: int = 1) -> None:
        volume = self._volume
        if volume and (effect := self._effect(name)):
            effect.setVolume((volume / 100) ** 2)  # nearer to how loud it seems
            effect.setLoopCount(times)
            effect.play()

    def _effect(self, name: Sound) -> "QSoundEffect | None":
        if name not in self.effects:
            if self._has_no_sound or not (effect := _new_effect(self)):
                self._has_no_sound = True
                return None
            sound = resources.files("assets") / "sounds" / f"{name}.wav"
            effect.setSource(QUrl.fromLocalFile(str(sound)))
            self.effects[name] = effect
        return self.effects[name]


def _new_effect(parent: QObject) -> "QSoundEffect | None":
    """Qt's sound is loaded late, for it is large and needs libraries that a system may lack.

    A plain WAV needs none of its plug-ins, which would bring FFmpeg and QML: so hide them.
    """
    QLoggingCategory.setFilterRules("qt.multimedia*=false\ndefault=false")
    paths = QCoreApplication.libraryPaths()
    QCoreApplication.setLibraryPaths([])
    try:
        from PySide6.QtMultimedia import QMediaDevices, QSoundEffect

        # With nothing to play on, Qt would complain on the terminal of every sound.
        return QSoundEffect(parent) if QMediaDevices.audioOutputs() else None
    except ImportError:
        return None
    finally:
        QCoreApplication.setLibraryPaths(paths)
        QLoggingCategory.setFilterRules("qt.multimedia*=false")


def _rings_the_telephone(happening: Happening) -> bool:
    if isinstance(happening, LineMessage):
        return happening.speaker == "neighbour" and happening.says.is_of_the_telephone_block
    if isinstance(happening, MeetingMessage | DelayReported):
        return happening.speaker == "neighbour"
    return isinstance(happening, _CALLERS)
