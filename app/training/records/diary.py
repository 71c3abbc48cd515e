"""What a story needs of a shift's events, kept so that it can be told with no replay."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError

from app.training.event_log import EventLog
from app.training.records.lines import Moment
from interlocking.model import Station
from interlocking.terms import (
    BlockNotReleased,
    CommandRefused,
    DarkCrossingReported,
    DelayReported,
    DriverSaid,
    FaultChanged,
    Happening,
    HeldBack,
    LineMessage,
    MaintainerReported,
    MeetingMessage,
    MessageSent,
    PassedAtDanger,
    PointsmanReported,
    StateChanged,
    TrainReported,
    WagonsChanged,
)

_KINDS: dict[str, type[Happening]] = {
    "train": TrainReported,
    "pointsman": PointsmanReported,
    "maintainer": MaintainerReported,
    "driver": DriverSaid,
    "line": LineMessage,
    "meeting": MeetingMessage,
    "late": DelayReported,
    "message": MessageSent,
    "held_back": HeldBack,
    "not_released": BlockNotReleased,
    "dark_crossing": DarkCrossingReported,
    "passed_at_danger": PassedAtDanger,
    "wagons": WagonsChanged,
    "fault": FaultChanged,
    "bell": StateChanged,  # every other state is in the timeline
}


@cache
def _adapter(kind: str) -> TypeAdapter[Any]:
    return TypeAdapter(_KINDS[kind])


class Diary(BaseModel):
    """What was reported to the cabin, when faults came and went, and which commands failed."""

    model_config = ConfigDict(defer_build=True)

    entries: list[tuple[int, str, dict[str, Any]]] = []  # a time, a kind, and its fields
    refused: list[tuple[int, str]] = []

    def events(self, station: Station) -> EventLog:
        """Without any that today's Banco cannot read, or that names no line of the station."""
        log, ends = EventLog(), [None, *station.plan.track.ends]
        for time, kind, fields in self.entries:
            if kind in _KINDS and fields.get("end") in ends and fields.get("to") in ends:
                with suppress(ValidationError):
                    log.append(time, _adapter(kind).validate_python(fields))
        return log


def diary_of(events: EventLog) -> Diary:
    refused = [(time, str(it.command)) for time, it in events.of(CommandRefused)]
    return Diary(entries=list(_entries(events)), refused=refused)


def _entries(events: EventLog) -> Iterator[tuple[int, str, dict[str, Any]]]:
    names = {kind: name for name, kind in _KINDS.items()}
    for time, happening in events:
        is_another_state = isinstance(happening, StateChanged) and happening.fact.kind != "bell"
        if not is_another_state and (name := names.get(type(happening))):
            yield time, name, _adapter(name).dump_python(happening, mode="json")


def diary_in(last: Moment | None) -> Diary:
    """An empty one, if the record keeps none."""
    with suppress(ValidationError):
        return Diary.model_validate(last and (last.debrief or {}).get("diary"))
    return Diary()
