"""The frame on a bench: its real devices, with a field that answers at once and can be put back."""

from collections.abc import Iterable, Iterator

from interlocking.apparatus import block, facts
from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.levers import Side
from interlocking.field import true_facts
from interlocking.logic.guards import Fact
from interlocking.logic.network import Change, Network
from interlocking.logic.tables import AUTO
from interlocking.plan.route import Route
from interlocking.proof.properties import Hazard, observers
from interlocking.proof.watch import starts_its_machine

Snapshot = dict[Fact, str]


class Bench:
    """It obeys the script words lever, occupy and vacate, and has no need to wait."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.station = frame, frame.station
        inputs = frame.indications | true_facts.at_rest(frame.station.plan)
        self.network = Network([*frame.devices, *observers(frame)], inputs)
        self.state = self.network.state
        self.rest = self.snapshot()
        self.feared: Hazard | None = None
        self.has_met_hazard = False

    def snapshot(self) -> Snapshot:
        return self.state.copy()

    def restore(self, snapshot: Snapshot) -> None:
        self.state.update(snapshot)

    def run(self, lines: Iterable[str]) -> bool:
        """Returns whether every lever went where it was aimed."""
        obeyed = True
        for verb, name, *rest in map(str.split, lines):
            if verb == "lever":
                obeyed &= self._move(facts.lever(name), *rest)
            elif verb in ("occupy", "vacate"):
                self.network.fire(
                    true_facts.vehicles(name), "enter" if verb == "occupy" else "leave"
                )
                self._settle()
        return obeyed

    def _move(self, lever: Fact, position: str) -> bool:
        """It is its own assistant at the block, and the next station always consents."""
        ends = self.frame.lines_wanted(Side(lever.id, position), self.state)
        for end in ends:
            self.network.fire(block.mr(end), "ask")
            self.network.fire(facts.consent(end), "grant")
        obeyed = self._aim(lever, position)
        for route in self.station.levers.by_id[lever.id].routes:
            if route.to_line:
                self.network.fire(block.mr(route.exit), "cancel")  # refused while it is in use
        self._settle()
        return obeyed

    def _aim(self, lever: Fact, position: str) -> bool:
        table = self.network.devices[lever].table
        while self.state[lever] != position:
            row = table.way(self.state[lever], position)[0]
            if row.trigger == AUTO or not self.network.fire(lever, row.trigger):
                return False
            self._settle()
        return True

    def _settle(self) -> None:
        while changes := self.network.settle():
            for change in changes:
                self._answer(change)
        if self.feared and self.feared.at_throw_of is None:
            self.has_met_hazard |= self.feared.present.holds(self.state)

    def _answer(self, change: Change) -> None:
        name = change.fact.id
        if change.fact.kind == "vehicles":
            self.network.set(facts.circuit(name), change.new)
        if change.fact.kind != "lever":
            return
        lever = self.station.levers.by_id[name]
        if self.feared and self.feared.at_throw_of is lever:
            if starts_its_machine(lever, change.old, change.new):
                self.has_met_hazard |= self.feared.present.holds(self.state)
        for device in lever.works:
            if lever.kind == "points":
                self.network.set(true_facts.blades(device), change.new[-1])
                self.network.set(facts.detection(device), change.new[-1])
            elif lever.kind == "barriers":
                position = "open" if change.new == "R" else "closed"
                self.network.set(true_facts.booms(device), position)
                self.network.set(facts.barrier(device), position)

    def putting_back(self, route: Route) -> list[str]:
        levers = self.station.levers.by_id
        sides = reversed(self.station.lever_sequence(route))
        return [f"lever {side.lever} {levers[side.lever].rest}" for side in sides]


def train_passing(route: Route) -> Iterator[str]:
    """A short train runs the length of a route, and is taken away."""
    for behind, ahead in zip((None, *route.circuits), (*route.circuits, None), strict=True):
        if ahead:
            yield f"occupy {ahead}"
        if behind:
            yield f"vacate {behind}"
