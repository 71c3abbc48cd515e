"""What the things in the field share: the plan, the time, and each other."""

import hashlib
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.masts import Showing
from interlocking.field import true_facts
from interlocking.field.clock import Clock
from interlocking.logic.network import Network
from interlocking.plan.plan import Plan
from interlocking.vocabulary.events import Happening
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId, SignalId
from interlocking.vocabulary.states import Blades


@dataclass
class World:
    """The frame, the clock and the seeded chance, with who is watching what."""

    frame: Frame
    network: Network
    showing: Mapping[SignalId, Showing]
    emit: Callable[[Happening], None]
    clock: Clock = field(default_factory=Clock)
    guarded: set[BarrierId] = field(default_factory=set)  # crossings with a man on them
    found_empty: set[CircuitId] = field(default_factory=set)  # at the pointsman's last look
    seed: int = 0
    _draws: Counter[str] = field(default_factory=Counter)
    _watchers: dict[Callable[[], None], set[Fact]] = field(default_factory=dict)

    @property
    def plan(self) -> Plan:
        return self.frame.station.plan

    def chance(self, purpose: str, least: int, most: int) -> int:
        """A whole number that depends only on the seed, the purpose and the draws made for it."""
        self._draws[purpose] += 1
        digest = hashlib.sha256(f"{self.seed} {purpose} {self._draws[purpose]}".encode()).digest()
        return least + int.from_bytes(digest[:8]) % (most - least + 1)

    def blades(self, points: ElementId) -> Blades:
        return self.network.state[true_facts.blades(points)]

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
