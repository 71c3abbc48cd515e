"""Judges the procedure of crossings and overtakings. Delay against par judges the decision."""

from collections.abc import Iterator

from app.training.marking_rules import Breach
from app.training.referee.evidence import FAIR_TIME, Evidence, Judge
from interlocking.terms import (
    Authority,
    Happening,
    Meeting,
    PassedSignal,
    Status,
    TrainId,
    TrainReported,
)
from interlocking.truth import Train
from interlocking.wording import Text


class Regulating(Judge):
    """Articles 18, 25, 26.8 and 27 of the 1936 Regolamento Circolazione Treni."""

    def __init__(self, evidence: Evidence) -> None:
        super().__init__(evidence)
        self._notes = evidence.notebook.meetings
        self._in_sight_at: dict[TrainId, int] = {}
        self._stopped: set[TrainId] = set()

    def look(self, happenings: list[Happening]) -> None:
        passings = self.evidence.notebook.trains.passings
        for happening in happenings if self._notes.booked else ():
            match happening:
                case TrainReported(train, Status.APPROACHING):
                    self._in_sight_at[train] = self.evidence.now
                case TrainReported(train, Status.HELD):
                    self._stopped.add(train)
                case PassedSignal(train, _, by) if (
                    train in passings and by is not Authority.OVERRUN
                ):
                    if passings[train][-1].route.to_line:
                        self._note_leaving(train)
                    elif len(passings[train]) == 1:
                        self._note_entering(train)

    def _note_entering(self, train: TrainId) -> None:
        """A move agreed when the train was already in sight came too late to stop it."""
        for move, due in self._notes.orders_due(train):
            was_in_time = move.t < self._in_sight_at.get(train, 0)
            if move.to is None and was_in_time and train not in self._stopped:
                text = Text(
                    "train {train} was held here for train {other}, "
                    "and was not stopped at the home signal",
                    train=train,
                    other=due.other,
                )
                self.evidence.charge("driver_not_told", text)

    def _note_leaving(self, train: TrainId) -> None:
        evidence = self.evidence
        for meeting, other in self._notes.awaited_by(train):
            if not self._has_come(meeting, evidence.traffic.trains[other.number]):
                text = Text(
                    "train {train} was sent on, though it was to meet train {other} here",
                    train=train,
                    other=other.number,
                )
                evidence.charge("meeting_ignored", text)
        for _, due in self._notes.orders_due(train):
            names = {"train": train, "other": due.other}
            if (given := self._notes.as_given(due)) is None:
                text = Text("train {train} had no M-1 for its meeting with train {other}", **names)
                evidence.charge("driver_not_told", text)
            elif given.number != due.number:
                text = Text(
                    "the M-1 of train {train} did not quote the acceptance’s number", **names
                )
                evidence.charge("paperwork", text)

    def _has_come(self, meeting: Meeting, other: Train) -> bool:
        if meeting.kind == "overtaking":
            return self.evidence.notebook.trains.has_left(other.name)
        return other.is_inside and not self.evidence.notebook.is_tail_missing(other.name)

    def at_the_end(self) -> Iterator[Breach]:
        evidence, notes = self.evidence, self._notes
        for service in evidence.scenario.services:
            if (minutes := notes.delay_to_report(service)) is not None:
                text = Text(
                    "the next station was not told that train {train} was {minutes} minutes late",
                    train=service.number,
                    minutes=minutes,
                )
                yield from self._if_there_was_time(notes.heard_at[service.number], text)
        for end, (_, time) in notes.they_ask.items():
            name = evidence.station.plan.track.ends[end].name
            text = Text("{name} asked to move a crossing, and was never answered", name=name)
            yield from self._if_there_was_time(time, text)

    def _if_there_was_time(self, since: int, text: Text) -> Iterator[Breach]:
        if self.evidence.now >= since + FAIR_TIME:
            yield Breach(since, "paperwork", text)
