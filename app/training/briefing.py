"""What the Dirigente is told of his shift before it begins, and what he may use in it."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from app.training.marking_rules import PASS_MARK
from app.training.times import HOUR
from interlocking.inputs import NO_WORDS
from interlocking.model import Station
from interlocking.terms import CircuitId, ElementId, Key, Lie, Meeting, Service
from interlocking.wording import Bilingual

ShiftKind = Literal["practice", "lesson", "drill", "exam"]


class Handover(NamedTuple):
    """What the last Dirigente wrote on form M-55."""

    note: Bilingual
    clamped: tuple[tuple[ElementId, Lie], ...]
    unsealed: tuple[Key, ...]


@dataclass(frozen=True)
class Briefing:
    """The part of a scenario that is no secret."""

    station: Station
    title: Bilingual
    briefing: Bilingual = NO_WORDS
    kind: ShiftKind = "practice"
    start: int = 8 * HOUR  # time of day
    duration: int | None = None  # free practice has no end
    services: tuple[Service, ...] = ()
    has_assistant: bool = True
    wagons: tuple[CircuitId, ...] = ()  # on which they stand from the start
    meetings: tuple[Meeting, ...] = field(default=(), kw_only=True)
    handover: Handover | None = field(default=None, kw_only=True)
    pass_mark: int = field(default=PASS_MARK, kw_only=True)


class Permissions(NamedTuple):
    """Which aids a shift allows. Every window asks this, and none decides for itself."""

    reasons: bool  # why a lever is locked, what it works, and warnings of danger
    hints: bool  # from the built-in Dirigente
    pause: bool
    desk: bool
    routes_drawn: bool
    field_view: bool  # the outside view, trains on the panel, and the automatic crossings
    detection_drawn: bool  # how each set of points is detected
    own_traffic: bool  # calling trains, and swapping with the assistant


def permissions_of(briefing: Briefing, may_have_faults: bool) -> Permissions:
    is_open = briefing.kind != "exam"
    return Permissions(
        reasons=is_open,
        hints=is_open,
        pause=is_open,
        desk=is_open,
        routes_drawn=is_open,
        field_view=is_open and not may_have_faults,
        detection_drawn=is_open and not may_have_faults,
        own_traffic=briefing.duration is None,
    )
