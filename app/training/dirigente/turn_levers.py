"""Sets a route on an ACELI: one lever, and the keys for whichever stage it stops at."""

from collections.abc import Iterator

from app.training.dirigente.actions import use_key
from app.training.dirigente.restore_levers import user_of
from app.training.dirigente.route_setter import RouteSetter
from app.training.dirigente.sight import Step, circuits_in
from interlocking.model import Need, facts, levers_wanted, rules
from interlocking.terms import Key, KeyKind, MoveLever, Position, Side, Stage
from interlocking.wording import Text


class LeverTurner(RouteSetter):
    """Making devices safe, and getting a train past a signal at danger, are as on an ACE."""

    def steps(self) -> Iterator[Step]:
        for stage in (self._register, self.devices, self._lock_path, self._signal, self._order):
            if steps := list(stage()):
                yield from steps
                return

    def _register(self) -> Iterator[Step]:
        """He turns the lever only when he expects it to take effect."""
        sight, route, side = self._sight, self._route, self._levers.route_side[self._route]
        if sight.is_out(side):
            return
        stage, mark = sight.shows(facts.stage(route)), facts.lever(side.lever)
        is_unused = stage == Stage.ORIGIN_LOCKED and not user_of(sight, route)
        if sight.lever(side.lever) is not Position.N or not (stage == Stage.AT_REST or is_unused):
            yield Step(None, Text("a route has yet to be freed"), mark)
            return
        unmet = [] if is_unused else sight.against(*side)
        if held := [it for it in unmet if it.rule is not rules.OCCUPIED]:
            yield Step(None, held[0].text, mark)
            return
        dark = [it for it in route.circuits_wanted_free if it in self._notebook.ground.dark_since]
        steps = list(self._free_points(is_blocked=bool(unmet))) or list(self._make_sure_of(dark))
        yield from steps or [Step(MoveLever(*side), self._for, mark)]

    def _free_points(self, is_blocked: bool) -> Iterator[Step]:
        """Those that the route could not throw: clamped, or under a dark circuit."""
        for _, side in levers_wanted(self._route, self._levers):
            lever = self._levers.by_id[side.lever]
            if not lever.points or self._sight.lever(lever.id).stop is side.position:
                continue
            if steps := list(self._unclamp(lever)):
                yield from steps
            elif is_blocked and self._sight.shows(facts.yellow_lamp(lever.id)) == "dark":
                yield from self._pull(side)

    def _pull(self, side: Side, unmet: list[Need] | None = None) -> Iterator[Step]:
        """An individual lever that was turned in vain must come back before it is tried again."""
        if self._notebook.levers.handles[side.lever] is Position.AUTOMATIC:
            yield from super()._pull(side, unmet)
        else:
            why = Text("lever {lever} is waiting for detection", lever=side.lever)
            yield Step(None, why, facts.lever(side.lever))

    def _lock_path(self) -> Iterator[Step]:
        sight, route = self._sight, self._route
        if sight.shows(facts.stage(route)) != Stage.REGISTERED:
            return
        circuits = list(dict.fromkeys(circuits_in(sight.against_signal(route))))
        key = Key(KeyKind.TB, self._levers.route_side[route].lever)
        why = Text("the dark circuit has been looked at, so Tb may pass it")
        steps = list(self._make_sure_of(circuits))
        yield from steps or [use_key(sight, key, "cdb " + " ".join(circuits), why)]

    def _signal(self) -> Iterator[Step]:
        if self._sight.is_clear(self._route):
            yield from self._protect()
