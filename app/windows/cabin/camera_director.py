"""Sends the cabin's camera to what was just worked, or to what a lesson's step speaks of."""

from PySide6.QtCore import QObject, QTimer

from app.training.post import News, Post
from interlocking.terms import (
    CommandDone,
    Depart,
    Fact,
    Happening,
    Mishap,
    MoveLever,
    SendPointsman,
    Shunt,
)
from widgets.outside.pane import OutsidePane
from widgets.outside.subjects import Subject, place_of, subject_of, worked_by

DWELL = 5000  # milliseconds for which what was worked is left in view, before a step may take over


class CameraDirector(QObject):
    """It leaves a viewer who rides in a cab where he is."""

    def __init__(self, post: Post, pane: OutsidePane) -> None:
        super().__init__(pane)
        self._post, self._pane, self._station = post, pane, post.briefing.station
        self.is_on = True
        self._spoken_of: Fact | None = None
        self._waiting: Subject | None = None  # the step's subject, until it can be shown
        self._dwell = QTimer(self, singleShot=True)
        self._dwell.timeout.connect(self._show_the_step)
        pane.steered.connect(self._give_way)

    def follow(self, news: News) -> None:
        if not self.is_on or self._pane.subject.kind == "cab":
            return
        subjects = [it for _, happening in news.happenings if (it := self._subject_of(happening))]
        if subjects and self._pane.go_to(subjects[-1]):
            # Barriers take longer to fall than blades to move.
            self._dwell.start(DWELL * (2 if subjects[-1].kind == "barrier" else 1))
        lesson = self._post.lesson()
        if lesson and lesson.subject != self._spoken_of:
            self._spoken_of = lesson.subject
            self._waiting = subject_of(lesson.subject, self._station) if lesson.subject else None
        if not self._dwell.isActive():
            self._show_the_step()

    def _subject_of(self, happening: Happening) -> Subject | None:
        match happening:
            case CommandDone(MoveLever(lever, position)):
                return worked_by(lever, position, self._station)
            case CommandDone(Depart(train) | Shunt(train)):
                return Subject("train", train)
            case CommandDone(SendPointsman(errand)):
                return place_of(errand)
            case Mishap(kind, who) if kind.is_an_accident:
                return Subject("train", who)
            case _:
                return None

    def _show_the_step(self) -> None:
        """A train that a step speaks of is waited for until it comes onto the plan."""
        if self.is_on and self._waiting and self._pane.go_to(self._waiting):
            self._waiting = None

    def _give_way(self) -> None:
        self._waiting = None
