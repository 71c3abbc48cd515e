"""What the things in the field share: the plan, the time, and each other."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.masts import Showing
from interlocking.events import Event
from interlocking.field import true_facts
from interlocking.field.clock import Clock
from interlocking.logic.guards import Fact
from interlocking.logic.network import Network
from interlocking.plan.plan import Plan
from interlocking.plan.track import Element

if TYPE_CHECKING:
    from interlocking.field.consist import Consist


@dataclass
class World:
    frame: Frame
    network: Network
    showing: Mapping[str, Showing]
    publish: Callable[[Event], None]
    clock: Clock = field(default_factory=Clock)
    standing_on: defaultdict[Element, dict["Consist", None]] = field(
        default_factory=lambda: defaultdict(dict)
    )
    guarded: set[str] = field(default_factory=set)  # crossings with a man on them
    found_empty: set[str] = field(default_factory=set)  # circuits, at the pointsman's last look
    seed: int = 0
    _draws: Counter[str] = field(default_factory=Counter)
    _watchers: dict[Callable[[], None], set[Fact]] = field(default_factory=dict)

    @property
    def plan(self) -> Plan:
        return self.frame.station.plan

    def emit(self, kind: str, name: str, /, **data: str) -> None:
        self.publish(Event(self.clock.now, kind, name, data))

    def chance(self, purpose: str, least: int, most: int) -> int:
        """A whole number that depends only on the seed, the purpose and the draws made for it."""
        self._draws[purpose] += 1
        digest = hashlib.sha256(f"{self.seed} {purpose} {self._draws[purpose]}".encode()).digest()
        return least + int.from_bytes(digest[:8]) % (most - least + 1)

    def accident(self, kind: str, who: str, place: str) -> None:
        self.emit("violation", kind, train=who, place=place)

    def blades(self, points: str) -> str:
        return self.network.state[true_facts.blades(points)]

    def cover(self, element: Element, consist: "Consist") -> None:
        self.standing_on[element][consist] = None
        self._count_vehicles(element)

    def uncover(self, element: Element, consist: "Consist") -> None:
        self.standing_on[element].pop(consist, None)
        self._count_vehicles(element)

    def _count_vehicles(self, element: Element) -> None:
        if element.circuit:
            any_there = any(
                self.standing_on[it] for it in self.plan.track.circuits[element.circuit]
            )
            self.network.fire(
                true_facts.vehicles(element.circuit), "enter" if any_there else "leave"
            )
        self.notice(Fact("element", element.id))

    def watch(self, wake: Callable[[], None], things: set[Fact]) -> None:
        """Have `wake` called when one of these changes. It replaces what that watcher asked."""
        if things:
            self._watchers[wake] = things
        else:
            self._watchers.pop(wake, None)

    def notice(self, thing: Fact) -> None:
        for wake, things in self._watchers.items():
            if thing in things:
                self.clock.after(0, wake, wake)
