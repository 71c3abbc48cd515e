"""The notebook's page on the running of trains: delays, and where each meeting now stands."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from interlocking.terms import (
    CommandDone,
    DelayReported,
    EndId,
    GiveMeetingOrder,
    Happening,
    Meeting,
    MeetingMessage,
    MeetingWord,
    Service,
    TrainId,
)

REPORTED_FROM = 15  # minutes late (RCT 1936, art. 18.9)
REPORTED_AGAIN_AFTER = 10  # minutes more or less (art. 18.10)


class Move(NamedTuple):
    """A meeting has been moved, by agreement with the next station on a line."""

    end: EndId
    to: EndId | None  # None is here
    acceptance: int  # the number of that message
    t: int


class MeetingNotes:
    """What has been asked, agreed and written."""

    def __init__(self, meetings: Iterable[Meeting]) -> None:
        self.booked = tuple(meetings)
        self.minutes_late: dict[TrainId, int] = {}
        self.heard_at: dict[TrainId, int] = {}
        self.told_onward: dict[tuple[EndId, TrainId], int] = {}
        self.moves: dict[Meeting, Move] = {}
        self.we_ask: set[Meeting] = set()
        self.refused: set[Meeting] = set()
        self.they_ask: dict[EndId, tuple[Meeting, int]] = {}  # with when
        self.orders: dict[tuple[TrainId, TrainId], GiveMeetingOrder] = {}

    def place_of(self, meeting: Meeting) -> EndId | None:
        return self.moves[meeting].to if meeting in self.moves else meeting.booked_at

    def awaited_by(self, train: TrainId) -> Iterator[tuple[Meeting, Service]]:
        """The trains that it is to meet here."""
        for meeting in self.booked:
            if self.place_of(meeting) is None:
                yield from ((meeting, other) for it, other in meeting.waits if it.number == train)

    def orders_due(self, train: TrainId) -> Iterator[tuple[Move, GiveMeetingOrder]]:
        """The M-1 that each move calls for from us, as it should be written."""
        for meeting, move in self.moves.items():
            if (pair := meeting.bound_for(move.end)) and pair[0].number == train:
                yield move, GiveMeetingOrder(train, pair[1].number, move.to, move.acceptance)

    def as_given(self, due: GiveMeetingOrder) -> GiveMeetingOrder | None:
        """An M-1 that names the right train and place, whatever number it has."""
        given = self.orders.get((due.train, due.other))
        return given if given and given.place == due.place else None

    def delay_to_report(self, service: Service) -> int | None:
        """Its minutes, if the station that it goes on to has yet to be told of them."""
        minutes = self.minutes_late.get(service.number, 0)
        if not (self.booked and service.destination):
            return None
        told = self.told_onward.get((service.destination, service.number))
        is_news = (
            minutes >= REPORTED_FROM
            if told is None
            else abs(minutes - told) >= REPORTED_AGAIN_AFTER
        )
        return minutes if is_news and minutes else None

    def note(self, time: int, happening: Happening) -> None:
        match happening:
            case DelayReported("neighbour", _, train, minutes):
                self.minutes_late[train], self.heard_at[train] = minutes, time
            case DelayReported("we", end, train, minutes):
                self.told_onward[end, train] = minutes
            case MeetingMessage():
                self._note_message(time, happening)
            case CommandDone(GiveMeetingOrder() as order):
                self.orders[order.train, order.other] = order

    def _note_message(self, time: int, message: MeetingMessage) -> None:
        meeting, end = message.meeting, message.end
        if message.says is MeetingWord.ASKS and message.speaker == "we":
            self.we_ask.add(meeting)
        elif message.says is MeetingWord.ASKS:
            self.they_ask[end] = meeting, time
        else:
            if message.speaker == "we":
                del self.they_ask[end]
            else:
                self.we_ask.remove(meeting)
            if message.says is MeetingWord.ACCEPTS:
                self.moves[meeting] = Move(end, message.to, message.number, time)
            else:
                self.refused.add(meeting)
