"""The cabin's sounds. Each is also shown, so where there is no sound nothing is lost."""

from collections.abc import Iterable
from functools import partial
from typing import Literal, get_args

from PySide6.QtCore import QObject

from app.windows.common.preferences import Preferences
from app.windows.common.speaker import Voice, speaker
from interlocking.terms import (
    DelayReported,
    Happening,
    LineMessage,
    MaintainerReported,
    MeetingMessage,
    MessageSent,
    PointsmanReported,
)

Sound = Literal["block", "telephone", "alarm", "lever", "points", "barrier", "instrument"]
USUAL_VOLUME = 60  # per cent
_CALLERS = (PointsmanReported, MaintainerReported, MessageSent)


def volume_of(preferences: Preferences) -> int:
    volume = preferences.get("volume")
    return min(int(volume), 100) if volume.isdecimal() else USUAL_VOLUME


class Bells(QObject):
    """Plays the block bell, the telephone, the alarm, and any other of the cabin's sounds."""

    def __init__(self, parent: QObject, preferences: Preferences) -> None:
        super().__init__(parent)
        self._preferences = preferences
        self._owner = object()  # tells its sounds from those of another window
        self.destroyed.connect(partial(_stop_all, self._owner))

    def ring_block(self, beats: int) -> None:
        self.play("block", beats)

    def ring_for(self, happenings: Iterable[Happening]) -> None:
        if any(map(_rings_the_telephone, happenings)):
            self.play("telephone")

    def sound_alarm(self, is_ringing: bool) -> None:
        if not is_ringing:
            self.stop("alarm")
        elif (self._owner, "alarm") not in speaker().voices:
            self.play("alarm", times=None)

    @property
    def _volume(self) -> int:
        return volume_of(self._preferences) * self._preferences.is_on("sound")

    def get_ready(self) -> None:
        if self._volume:
            speaker().wake()

    def stop(self, name: Sound) -> None:
        speaker().stop((self._owner, name))

    def play(self, name: Sound, times: int | None = 1) -> None:
        """With no `times`, until it is stopped."""
        if volume := self._volume:
            gain = (volume / 100) ** 2  # nearer to how loud it seems
            speaker().play((self._owner, name), Voice(name, gain, times))


def _stop_all(owner: object, *_: object) -> None:
    for name in get_args(Sound):
        speaker().stop((owner, name))


def _rings_the_telephone(happening: Happening) -> bool:
    if isinstance(happening, LineMessage):
        return happening.speaker == "neighbour" and happening.says.is_of_the_telephone_block
    if isinstance(happening, MeetingMessage | DelayReported):
        return happening.speaker == "neighbour"
    return isinstance(happening, _CALLERS)
