"""The quiet sounds of levers, point machines, barriers and block instruments.

Each follows a lever or a window that the Dirigente can see, and never the machine itself. So a
dead motor sounds like a live one, and no sound tells one fault from another.
"""

from collections.abc import Iterable

from PySide6.QtCore import QObject, QTimer

from app.training.post import Post
from app.windows.common.bells import Bells, Sound
from app.windows.common.preferences import Preferences
from interlocking.model import LeverKind
from interlocking.terms import Fact, Happening, LeverId, Position, StateChanged

LOAD_AFTER = 1500  # milliseconds: after the start, and before the first lever is likely to move
AFTER_DRAWING = 10  # milliseconds, so that a lever's first frame never waits for its sound
_MACHINES: dict[LeverKind, Sound] = {"points": "points", "barriers": "barrier"}


class MachineSounds(QObject):
    """Turns what happens in the cabin into sounds."""

    def __init__(self, post: Post, bells: Bells, preferences: Preferences) -> None:
        super().__init__(bells)
        self._levers, self._bells = post.briefing.station.levers.by_id, bells
        self._preferences = preferences
        self._due: dict[Sound, bool] = {}  # True to start it, and False to stop it
        self._in_mid_stroke: set[LeverId] = set()
        self._player = QTimer(self, singleShot=True, interval=AFTER_DRAWING)
        self._player.timeout.connect(self._play)
        QTimer.singleShot(LOAD_AFTER, self, self._load)

    @property
    def _is_wanted(self) -> bool:
        return self._preferences.is_on("machine_sounds")

    @property
    def is_waiting(self) -> bool:
        """Whether a sound has yet to be started or stopped."""
        return self._player.isActive()

    def _load(self) -> None:
        if self._is_wanted:
            self._bells.get_ready()

    def follow(self, happenings: Iterable[Happening]) -> None:
        for happening in happenings:
            match happening:
                case StateChanged(Fact("lever" | "drive" as kind, name) as fact, position):
                    if kind == "lever":
                        self._due["lever"] = True
                    if fact == self._levers[LeverId(name)].drive:
                        self._follow_drive(LeverId(name), Position(position))
                case StateChanged(Fact("Mr" | "Mc" | "A1" | "A3", _)):
                    self._due["instrument"] = True
        if self._due and not self.is_waiting:
            self._player.start()

    def _follow_drive(self, name: LeverId, position: Position) -> None:
        kind = self._levers[name].kind
        if kind not in _MACHINES or self._levers[name].frees_a_key:
            return
        if position.is_mid_stroke:
            self._in_mid_stroke.add(name)
        else:
            self._in_mid_stroke.discard(name)
        # The barriers rise with their lever already at rest.
        if position.is_mid_stroke or (kind == "barriers" and position is Position.R):
            self._due[_MACHINES[kind]] = True
        elif not any(self._levers[it].kind == kind for it in self._in_mid_stroke):
            self._due[_MACHINES[kind]] = False

    def _play(self) -> None:
        due, self._due = self._due, {}
        for sound, starts in due.items():
            if starts and self._is_wanted:
                self._bells.play(sound)
            else:
                self._bells.stop(sound)
