"""Shows an ACE or an ACELI to the proof: its tables, its levers and its lamps."""

from collections.abc import Mapping
from functools import cached_property

from interlocking.apparatus import block, facts
from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.levers import Lever
from interlocking.apparatus.masts import MastAspect, Showing
from interlocking.logic.guards import TRUE, Guard, is_
from interlocking.proof.apparatus import Control, Display, Head, Purpose
from interlocking.vocabulary.aspects import Aspect
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.faults import FaultKind
from interlocking.vocabulary.ids import ElementId, EndId, SignalId
from interlocking.vocabulary.states import Lie, Position


def display_of(shown: Showing | MastAspect) -> Display:
    purpose: Purpose = "none"
    if route := shown.route:
        purpose = "train" if route.is_for_trains else "shunt"
        if route.onto_occupied and shown.code is not Aspect.PROCEED:
            purpose = "occupied"
    return Display(shown.code, shown.lit, purpose)


class Ace:
    """A frame as an `Apparatus`."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self.plan = frame.station.plan
        self.devices = frame.devices
        self.inputs = frame.inputs
        self.signals = frame.masts.keys()

    @cached_property
    def controls(self) -> Mapping[Fact, Control]:
        levers = self._frame.station.levers.of_kind("points", "barriers")
        return {lever.drive: _control(lever) for lever in levers}

    def heads(self, signal: SignalId) -> list[Head]:
        return [Head(head.height, lamps) for head, lamps in self._frame.masts[signal].heads.items()]

    def lamps(self, signal: SignalId) -> list[str]:
        return self._frame.masts[signal].lamps

    def displays(self, signal: SignalId) -> list[tuple[Display, Guard]]:
        mast = self._frame.masts[signal]
        cases = [(display_of(aspect), guard) for aspect, guard in mast.cases]
        return [*cases, (display_of(mast.at_rest), TRUE)]

    def lamp_works(self, signal: SignalId, lamp: str) -> Guard:
        return facts.sound(FaultKind.LAMP, signal, lamp)

    def detects(self, points: ElementId, lie: Lie) -> Guard:
        return is_(facts.detection(points), lie)

    def holds_consent(self, end: EndId) -> Guard:
        return is_(facts.consent(end), "white")

    def has_accepted(self, end: EndId) -> Guard:
        return ~is_(block.mc(end), "normal")


_STARTS_POINTS = frozenset(
    (source, dest) for source in Position for dest in Position if dest.is_mid_stroke
)
_OPENS_BARRIERS = frozenset({(Position.N, Position.R)})
_MOVES_BARRIERS = frozenset({(Position.R, Position.MID_TO_N), (Position.MID_TO_N, Position.R)})


def _control(lever: Lever) -> Control:
    throws = _STARTS_POINTS if lever.kind == "points" else _OPENS_BARRIERS
    starts = _STARTS_POINTS if lever.kind == "points" else _MOVES_BARRIERS
    points, barriers = tuple(lever.points), tuple(lever.barriers)
    return Control(lever.id, lever.drive, points, barriers, throws, throws | starts)
