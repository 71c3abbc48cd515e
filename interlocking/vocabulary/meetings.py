"""Crossings and overtakings, and the words in which they are moved (RCT 1936, art. 25 and 27)."""

from enum import StrEnum
from typing import Literal, NamedTuple

from interlocking.vocabulary.ids import EndId, TrainId
from interlocking.vocabulary.trains import Service

MeetingKind = Literal["crossing", "overtaking"]


class Meeting(NamedTuple):
    """Two trains that are booked to cross, or of which the second overtakes the first."""

    kind: MeetingKind
    first: Service
    second: Service
    booked_at: EndId | None = None  # the next station on that line; None is here

    @property
    def waits(self) -> list[tuple[Service, Service]]:
        """Each train that may not leave its place before another, with that other."""
        if self.kind == "overtaking":
            return [(self.first, self.second)]
        pairs = ((self.first, self.second), (self.second, self.first))
        return [
            (it, other) for it, other in pairs if it.destination and it.destination == other.origin
        ]

    def is_of(self, train: TrainId, other: TrainId) -> bool:
        return {train, other} == {self.first.number, self.second.number}

    def bound_for(self, end: EndId) -> tuple[Service, Service] | None:
        """The train that would go on to that station for it, with the other."""
        return next((it for it in self.waits if it[0].destination == end), None)


class MeetingWord(StrEnum):
    """What a message about a meeting says."""

    ASKS = "asks"
    ACCEPTS = "accepts"
    REFUSES = "refuses"
    NO_ROOM = "no_room"
    TOO_LATE = "too_late"
