"""All that the proof asks of an apparatus, whichever kind it is. No route is named here."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple, Protocol

from interlocking.logic.guards import Guard
from interlocking.logic.tables import Device
from interlocking.plan.plan import Plan
from interlocking.vocabulary.aspects import Aspect, Light
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import BarrierId, ElementId, EndId, SignalId
from interlocking.vocabulary.states import Lie

# What the apparatus says that it has cleared a signal for. Occupied is a reception at sight.
Purpose = Literal["none", "train", "occupied", "shunt"]


class Head(NamedTuple):
    """One head of a signal, as a driver sees it."""

    height: Literal["simple", "high", "low"]
    lamps: tuple[str, ...]  # from the top


class Display(NamedTuple):
    """One thing that a signal can show."""

    code: Aspect
    lit: Mapping[str, Light]  # by the name of each lamp
    purpose: Purpose


class Control(NamedTuple):
    """A device of the apparatus that drives points or barriers."""

    name: str
    fact: Fact
    points: tuple[ElementId, ...]
    barriers: tuple[BarrierId, ...]
    throws: frozenset[tuple[str, str]]  # its moves, from and to, that start points or open barriers
    starts: frozenset[tuple[str, str]]  # those, and the ones that close barriers or turn them back


class Apparatus(Protocol):
    """The tables of an apparatus, and how it is joined to the field."""

    @property
    def plan(self) -> Plan: ...

    @property
    def devices(self) -> Sequence[Device]: ...

    @property
    def inputs(self) -> Iterable[Fact]:
        """What the field tells it."""

    @property
    def controls(self) -> Mapping[Fact, Control]: ...

    @property
    def signals(self) -> Iterable[SignalId]:
        """Those that have lamps."""

    def heads(self, signal: SignalId) -> Sequence[Head]: ...

    def lamps(self, signal: SignalId) -> Sequence[str]:
        """Those of its heads, and its direction indicator if it has one."""

    def displays(self, signal: SignalId) -> Sequence[tuple[Display, Guard]]:
        """The first whose guard holds is fed to the lamps. The last is that of rest."""

    def lamp_works(self, signal: SignalId, lamp: str) -> Guard: ...

    def detects(self, points: ElementId, lie: Lie) -> Guard: ...

    def holds_consent(self, end: EndId) -> Guard:
        """The next station has consented to a train of ours, and none has used it."""

    def has_accepted(self, end: EndId) -> Guard:
        """We have consented to a train of the next station's."""
