"""The next stations' part in crossings and overtakings: holding trains, and moving the place."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Literal

from interlocking import parameters
from interlocking.apparatus import rules
from interlocking.field.neighbour import Neighbour
from interlocking.field.train import Train
from interlocking.field.world import World
from interlocking.logic.outcome import DONE, Outcome, refused
from interlocking.vocabulary.events import DelayReported, MeetingMessage
from interlocking.vocabulary.ids import EndId, TrainId
from interlocking.vocabulary.meetings import Meeting, MeetingWord
from interlocking.vocabulary.trains import Service, Status
from interlocking.wording import Text


class Regulation:
    """Where each meeting now stands, and the exchanges that are under way."""

    def __init__(
        self, world: World, neighbours: Mapping[EndId, Neighbour], trains: Mapping[TrainId, Train]
    ) -> None:
        self._world, self._neighbours, self._trains = world, neighbours, trains
        self.places: dict[Meeting, EndId | None] = {}
        self._held: dict[Train, Callable[[], None]] = {}  # each with what will offer it to us
        self._no_room_at: dict[Meeting, Collection[EndId]] = {}
        self._we_ask: set[Meeting] = set()
        self._they_ask: dict[EndId, tuple[Meeting, int]] = {}

    def book(self, meeting: Meeting, no_room_at: Collection[EndId]) -> None:
        self.places[meeting], self._no_room_at[meeting] = meeting.booked_at, no_room_at

    def offer_when_free(self, train: Train, offer: Callable[[], None]) -> None:
        """A train is ready to leave the next station, which may have to hold it for a crossing."""
        self._held[train] = offer
        for meeting, end, ours in self._awaited_by(train):
            is_late = ours.lateness >= parameters.WORTH_A_PROPOSAL and ours.arrived_at is None
            if is_late and end == meeting.booked_at and end not in self._they_ask:
                number = self._say("neighbour", end, MeetingWord.ASKS, meeting, None)
                self._they_ask[end] = meeting, number
        self.release()

    def _awaited_by(self, train: Train) -> list[tuple[Meeting, EndId, Train]]:
        """The trains of ours that it must cross before it leaves the next station."""
        return [
            (meeting, end, self._trains[ours.number])
            for meeting, end in self.places.items()
            if meeting.kind == "crossing" and end and end == train.service.origin
            for ours, theirs in meeting.waits
            if theirs.number == train.name and self._trains[ours.number].status is not Status.GONE
        ]

    def is_holding(self, train: Train) -> bool:
        return train in self._held

    def release(self) -> None:
        for train in [it for it in self._held if not self._awaited_by(it)]:
            self._held.pop(train)()

    def _say(
        self,
        speaker: Literal["neighbour", "we"],
        end: EndId,
        says: MeetingWord,
        meeting: Meeting,
        quotes: int | None,
    ) -> int:
        is_our_request = (speaker == "we") == (says is MeetingWord.ASKS)
        number, to = self._neighbours[end].next_number(), end if is_our_request else None
        self._world.emit(MeetingMessage(speaker, end, says, meeting, to, number, quotes))
        return number

    def _has_left_for(self, service: Service, end: EndId) -> bool:
        train = self._trains[service.number]
        is_gone = train.status in (Status.DEPARTED, Status.GONE)
        return is_gone or (train.is_inside and train in self._neighbours[end].section.trains)

    def ask_to_move(self, end: EndId, train: TrainId, other: TrainId) -> Outcome:
        names = {"train": train, "other": other, "name": self._neighbours[end].end.name}
        here = (it for it, place in self.places.items() if place is None)
        meeting = next((it for it in here if it.is_of(train, other)), None)
        if meeting is None:
            text = Text("trains {train} and {other} are not to meet here", **names)
        elif (pair := meeting.bound_for(end)) is None or self._has_left_for(pair[0], end):
            text = Text("trains {train} and {other} cannot meet at {name}", **names)
        elif meeting in self._we_ask:
            text = Text("the request about trains {train} and {other} is not yet answered", **names)
        else:
            self._we_ask.add(meeting)
            number = self._say("we", end, MeetingWord.ASKS, meeting, None)
            answer = partial(self._answer_us, end, meeting, self._trains[pair[1].number], number)
            self._neighbours[end].after_a_while(f"meeting {number}", answer)
            return DONE
        return refused(rules.NO_EFFECT, text)

    def _answer_us(self, end: EndId, meeting: Meeting, other: Train, request: int) -> None:
        self._we_ask.remove(meeting)
        is_at_hand = (
            other.status is not Status.DUE if meeting.kind == "crossing" else other.is_inside
        )
        says = MeetingWord.TOO_LATE if is_at_hand else MeetingWord.ACCEPTS
        if end in self._no_room_at[meeting]:
            says = MeetingWord.NO_ROOM
        if says is MeetingWord.ACCEPTS:
            self.places[meeting] = end
        self._say("neighbour", end, says, meeting, request)

    def answer(self, end: EndId, accepts: bool) -> Outcome:
        name = self._neighbours[end].end.name
        if end not in self._they_ask:
            return refused(
                rules.NO_EFFECT, Text("{name} has not asked to move a crossing", name=name)
            )
        meeting, request = self._they_ask[end]
        pair = meeting.bound_for(end)
        if accepts and pair and self._has_left_for(pair[0], end):
            text = Text(
                "train {train} has already left for {name}", train=pair[0].number, name=name
            )
            return refused(rules.NO_EFFECT, text)
        del self._they_ask[end]
        self._say(
            "we", end, MeetingWord.ACCEPTS if accepts else MeetingWord.REFUSES, meeting, request
        )
        if accepts:
            self.places[meeting] = None
            self.release()
        return DONE

    def report_delay(
        self, speaker: Literal["neighbour", "we"], end: EndId, train: TrainId, minutes: int
    ) -> None:
        number = self._neighbours[end].next_number()
        self._world.emit(DelayReported(speaker, end, train, minutes, number))
