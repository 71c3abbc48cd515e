"""The notebook's page on the lines: what has been asked, granted and reported on each."""

from typing import NamedTuple

from interlocking.terms import (
    BlockMove,
    CommandDone,
    EndId,
    Happening,
    LineMessage,
    Says,
    Status,
    TrainId,
    TrainReported,
    TurnHandle,
)


class Request(NamedTuple):
    """The next station asks for the line."""

    train: TrainId
    by_telephone: bool


class LineNotes:
    """What has passed between the Dirigente and each next station."""

    def __init__(self) -> None:
        self.last_from: dict[EndId, TrainId] = {}  # the train that each last sent
        self.dead_instruments: set[EndId] = set()
        self.requests: dict[EndId, Request] = {}
        self.unused_consents: set[EndId] = set()  # no train has been sent since Mc was turned
        self.released_at: dict[EndId, int] = {}  # when A3 last turned green
        self.we_asked: dict[EndId, int] = {}  # by telephone, and not yet granted
        self.clear_for: dict[EndId, TrainId] = {}  # our train, accepted by telephone
        self.granted: dict[EndId, TrainId] = {}  # their train, accepted by telephone
        self.reported_in: set[TrainId] = set()

    def note(self, time: int, happening: Happening) -> None:
        match happening:
            case TrainReported(train, Status.ON_LINE, where):
                self.requests.pop(end := EndId(where), None)
                self.unused_consents.discard(end)
                self.last_from[end] = train
            case TrainReported(train, Status.DEPARTED, where):
                if self.clear_for.get(EndId(where)) == train:  # it had it beyond its signal
                    del self.clear_for[EndId(where)]
            case CommandDone(TurnHandle(end, BlockMove.CONSENT)):
                self.unused_consents.add(end)
            case LineMessage("neighbour", end, says, about):
                self._note_heard(end, says, about)
            case LineMessage("we", end, says, about) if about:
                self._note_said(time, end, says, about)

    def _note_heard(self, end: EndId, says: Says, train: TrainId | None) -> None:
        match says:
            case Says.RINGS_TWICE | Says.RINGS_THREE | Says.ASKS_BY_TELEPHONE if train:
                self.requests[end] = Request(train, says is Says.ASKS_BY_TELEPHONE)
            case Says.GRANTS_BY_TELEPHONE if train:
                self.clear_for[end] = train
                self.we_asked.pop(end, None)
                self.requests.pop(end, None)
            case Says.INSTRUMENT_DEAD:
                self.dead_instruments.add(end)
                self.requests.pop(end, None)
            case Says.INSTRUMENT_BACK:
                self.dead_instruments.discard(end)
                self.requests.pop(end, None)
            case Says.CONSENTS:
                self.requests.pop(end, None)

    def _note_said(self, time: int, end: EndId, says: Says, train: TrainId) -> None:
        match says:
            case Says.ASKS_BY_TELEPHONE:
                self.we_asked[end] = time
            case Says.ARRIVED_BY_TELEPHONE:
                self.reported_in.add(train)
                if self.granted.get(end) == train:
                    del self.granted[end]
            case Says.GRANTS_BY_TELEPHONE:
                self.requests.pop(end, None)
                self.granted[end] = train
            case Says.CANCELS_BY_TELEPHONE:
                self.we_asked.pop(end, None)
                for accepted in (self.clear_for, self.granted):
                    if accepted.get(end) == train:
                        del accepted[end]
            case Says.REFUSES_BY_TELEPHONE:
                self.requests.pop(end, None)
