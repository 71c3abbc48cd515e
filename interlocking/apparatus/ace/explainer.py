"""Says why a lever or a signal does not do what is wanted, from the frame's own guards."""

from interlocking.apparatus import facts, rules
from interlocking.apparatus.ace.frame import Frame
from interlocking.logic.explain import Cause, explain
from interlocking.logic.guards import Guard
from interlocking.logic.network import Network
from interlocking.logic.tables import AUTO
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import LeverId, SignalId


class Explainer:
    """It looks into the relay room, so only a shift that permits reasons hands one out."""

    def __init__(self, frame: Frame, network: Network) -> None:
        self._frame, self._network = frame, network

    def holds(self, guard: Guard) -> bool:
        return guard.holds(self._network.state)

    def causes(self, guard: Guard, asker: Fact | None = None) -> tuple[Cause, ...]:
        return explain(guard, self._network, asker)

    def why_lever_waits(self, lever: LeverId) -> tuple[Cause, ...]:
        """What keeps a lever in mid-stroke."""
        device = self._network.devices[facts.lever(lever)]
        rows = device.table.rows_from(self._network.state[device.fact], AUTO)
        return tuple(cause for row in rows for cause in self.causes(device.guard(row)))

    def why_at_danger(self, signal: SignalId) -> tuple[Cause, ...]:
        """What the route nearest to being set from a signal still lacks."""
        routes = self._frame.station.routes_from[signal]
        by_route = (self.causes(self._frame.conditions[route]) for route in routes)
        return min(by_route, key=lambda causes: (_lever_causes(causes), len(causes)), default=())


def _lever_causes(causes: tuple[Cause, ...]) -> int:
    return sum(cause.rule.code == rules.NEEDS_LEVER.code for cause in causes)
