"""All that the built-in Dirigente may know: what a trainee sees, is told, or can have shown."""

from collections.abc import Iterator
from typing import NamedTuple

from app.training.notebook import Passing
from app.training.shift import Shift
from interlocking.apparatus import facts
from interlocking.apparatus.ace.levers import Side
from interlocking.field.service import Service
from interlocking.logic.guards import Fact, Need
from interlocking.logic.tables import AUTO
from interlocking.parameters import BARRIER_TIME
from interlocking.plan.route import Route
from interlocking.wording import Text

SHOWN = ("lever", "key", "panel", "points", "barrier", "bi", "bell", "call", "Mr", "Mc", "A1", "A3")


class Step(NamedTuple):
    line: str | None  # None while there is only waiting to do
    why: Text
    mark: Fact | None = None


class SeenTrain(NamedTuple):
    service: Service
    status: str
    where: str
    has_arrived: bool
    passings: list[Passing]

    @property
    def name(self) -> str:
        return self.service.number

    @property
    def is_at_a_stand(self) -> bool:
        """Where it was meant to stop, and not just beyond a signal that it has run past."""
        has_overrun = self.status == "standing" and any(
            it.by == "overrun" for it in self.passings[-1:]
        )
        return self.status in ("ready", "ordered", "standing", "held") and not has_overrun


class Sight:
    def __init__(self, shift: Shift) -> None:
        self._railway = railway = shift.railway
        self.station, self.notebook, self.now = railway.station, shift.notebook, shift.now
        self.has_assistant = railway.traffic.has_assistant
        self.is_timetabled = shift.scenario.duration is not None
        self.timetable = shift.scenario.services
        self.wagons_at_start = [
            it for it in shift.scenario.wagons if self.notebook.dark_since.get(it) == 0
        ]
        self.trains = [
            SeenTrain(
                it.service,
                it.status,
                it.where,
                it.arrived_at is not None or it.service.origin is None,
                self.notebook.passings.get(name, []),
            )
            for name, it in railway.traffic.about.items()
        ]

    def shows(self, fact: Fact) -> str | None:
        assert fact.kind in SHOWN, f"the Dirigente cannot see {fact}"
        return self._railway.state.get(fact)

    def lever(self, name: str) -> str:
        return self.notebook.levers[name]

    def is_out(self, side: Side) -> bool:
        return self.lever(side.lever) in (side.position, f"l{side.position}")

    def is_clear(self, route: Route) -> bool:
        return self._railway.showing[route.entry.id].route is route

    def dark_signals(self) -> Iterator[str]:
        return (name for name, shown in self._railway.showing.items() if shown.code == "dark")

    def seals_broken(self) -> bool:
        return any(self.shows(key) != "sealed" for key in self._railway.keys)

    def against(self, lever: str, position: str) -> list[Need]:
        """What "show me why" marks open, on the way of a lever to a position."""
        device = self._railway.network.devices[facts.lever(lever)]
        for row in device.table.way(self.lever(lever), position):
            if row.trigger == AUTO:
                break
            if unmet := list(device.guard(row).unmet(self._railway.state)):
                return unmet
        return []

    def against_signal(self, route: Route) -> list[Need]:
        return list(self._railway.frame.conditions[route].unmet(self._railway.state))

    def can_turn(self, handle: Fact, move: str) -> bool:
        device = self._railway.network.devices[handle]
        rows = device.table.rows_from(self._railway.state[handle], move)
        return any(device.guard(row).holds(self._railway.state) for row in rows)

    def way_to_shunt(self, train: str, route: Route) -> str | None:
        """Forward or back, to bring a train that stands before a low signal up to it."""
        seen = self._railway.traffic.trains[train]
        entry, passages = route.entry.passage, [step.passage for step in seen.steps]
        track = self.station.plan.track
        ahead = [step.passage for step in seen.ahead(0)] + track.beyond(passages[-1].way_out)
        behind = [it.reversed() for it in passages[:1]] + track.beyond(passages[0].way_in)
        if entry in ahead or entry in passages[1:-1]:
            return "forward" if seen.engine_leads else "back"
        if entry in behind or entry.reversed() in passages:
            return "back" if seen.engine_leads else "forward"
        return None

    @property
    def supply_is_off(self) -> bool:
        all_dark = len(self.notebook.dark_since) == len(self.station.plan.track.circuits)
        return all_dark and any(self.dark_signals())

    @property
    def is_quiet(self) -> bool:
        """Nothing can call for him before the next thing that he would notice."""
        waits = (it for it in self.trains if it.status != "ready" or it.service.destination)
        is_mid = any(at.startswith("mid") for at in self.notebook.levers.values())
        return not (
            any(waits)
            or self.notebook.dark_since
            or is_mid
            or self.now < max(self.notebook.moved_at.values()) + 2 * BARRIER_TIME
        )
