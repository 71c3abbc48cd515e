"""Judges the emergency keys, and points worked by hand: was it needed, and was its check made?"""

from collections.abc import Iterator

from app.training.marking_rules import Breach, RuleId
from app.training.referee.duties import LATE_AFTER
from app.training.referee.evidence import Evidence, Judge, is_coming_to
from interlocking.model import HoldKind, Outcome, Route, block, facts
from interlocking.terms import (
    CircuitId,
    Command,
    ElementId,
    EndId,
    Errand,
    Job,
    Key,
    KeyKind,
    LeverId,
    Lie,
    MoveLever,
    Position,
    Press,
    SendPointsman,
    Stage,
    Status,
    Unseal,
)
from interlocking.truth import Train
from interlocking.wording import Text

_HOLDS: tuple[HoldKind, ...] = ("release", "itinerary", "direction", "approach")


class Keys(Judge):
    """Tf and Tz are not judged here, but with the movement that they lead to."""

    def __init__(self, evidence: Evidence) -> None:
        super().__init__(evidence)
        self._unused_seals: list[tuple[Key, int]] = []
        handover = evidence.scenario.handover
        self._unreported_seals = dict.fromkeys(handover.unsealed if handover else (), 0)
        self._reported_late: list[tuple[Key, int]] = []
        self._charged: set[Key] = set()  # since it was last pressed
        self._is_of_use = False

    def objections(self, command: Command) -> Iterator[tuple[RuleId, Text]]:
        if isinstance(command, Unseal | Press):
            self._is_of_use = self._could_serve(command.key)
        match command:
            case Unseal(Key(kind, owner), ""):
                text = Text(
                    "no reason was entered for the seal of {kind} {owner}", kind=kind, owner=owner
                )
                yield "paperwork", text
            case Press(key):
                self._charged.discard(key)
                yield from self._unchecked(key)
            case MoveLever(lever):  # the field may have changed since the key was pressed
                tb = self.evidence.station.levers.by_id[lever].key(KeyKind.TB)
                for key in (tb, Key(KeyKind.TL, lever)):
                    if self.evidence.state.get(facts.key(key)) == "pressed":
                        yield from self._unchecked(key)
            case SendPointsman(Errand(Job.CRANK, points, lie)):
                yield from self._cranked_against_a_route(ElementId(points), lie)

    def after(self, command: Command, outcome: Outcome) -> None:
        now = self.evidence.now
        if outcome.ok and isinstance(command, Unseal):
            self._unreported_seals[command.key] = now
            if not self._is_of_use:
                self._unused_seals.append((command.key, now))
        elif outcome.ok and isinstance(command, Press) and self._is_of_use:
            self._unused_seals = [it for it in self._unused_seals if it[0] != command.key]
        if self.evidence.notebook.ground.with_maintainer:
            seals = self._unreported_seals.items()
            self._reported_late += [(key, time) for key, time in seals if now > time + LATE_AFTER]
            self._unreported_seals.clear()

    def at_the_end(self) -> Iterator[Breach]:
        for key, time in self._unused_seals:
            yield Breach(
                time, "needless_seal", Text("the seal of {key} was broken for nothing", key=key)
            )
        for key, time in (*self._reported_late, *self._unreported_seals.items()):
            yield Breach(time, "paperwork", Text("nobody was called to reseal {key}", key=key))

    def _could_serve(self, key: Key) -> bool:
        """The frame needed it; or the panel gave him reason to think so."""
        evidence, state, lever = self.evidence, self.evidence.state, LeverId(key.place)
        match key.kind.effect:
            case KeyKind.TB:
                return self._is_held_by_a_circuit(lever)
            case KeyKind.TF:
                return self._is_trapped(lever)
            case KeyKind.TL:
                routes = evidence.station.levers.by_id[lever].routes
                used = (it for it in routes if it in evidence.notebook.levers.signalled_at)
                circuits = (circuit for route in used for circuit in route.way_in)
                return bool(self._routes_held(lever)) or any(
                    map(evidence.is_dark_for_no_known_reason, circuits)
                )
            case KeyKind.BI:
                return state[facts.bi(CircuitId(key.place))] != "up"
            case KeyKind.TZ:
                signals = evidence.station.levers.by_id[lever].signals
                return all(evidence.railway.showing[it].route is None for it in signals)
        end = EndId(key.place)
        return state[block.mc(end)] != "normal" and state[block.a3(end)] == "red"

    def _is_held_by_a_circuit(self, lever: LeverId) -> bool:
        """Known vehicles are a reason only while some train has yet to be received."""
        evidence, gates = self.evidence, self._gates(lever)
        has_train_to_come = any(
            it.service.origin and it.name not in evidence.notebook.trains.passings
            for it in evidence.traffic.trains.values()
        )
        is_dark = evidence.is_dark if has_train_to_come else evidence.is_dark_for_no_known_reason
        return any(
            is_dark(it) if may_share else evidence.is_dark(it) for it, may_share in gates.items()
        )

    def _is_trapped(self, name: LeverId) -> bool:
        """Not merely on its usual stroke."""
        evidence, lever = self.evidence, self.evidence.station.levers.by_id[name]
        is_overdue = evidence.now >= evidence.notebook.levers.moved_at[name] + lever.stroke_time
        has_fault = any(it.place in lever.works for it in evidence.railway.injector.faults)
        return evidence.state[lever.drive].is_mid_stroke and (is_overdue or has_fault)

    def _gates(self, name: LeverId) -> dict[CircuitId, bool]:
        """The circuits that Tb passes, and whether a train may be called on to vehicles on each.

        Of a signal lever's routes, only those count that the other levers lie for.
        """
        station, notes = self.evidence.station, self.evidence.notebook.levers
        lever, plan = station.levers.by_id[name], station.plan
        circuits = [plan.track.points[points].circuit for points in lever.points]
        circuits += [it for barrier in lever.barriers for it in plan.barriers[barrier].circuits]
        gates = dict.fromkeys(filter(None, circuits), False)
        routes = [it for it in lever.routes if self._serratura_allows(it)] or lever.routes
        for route in routes:
            if notes.positions[name] is Position.N or notes.is_signalled(route):
                for circuit in route.circuits_wanted_free:
                    gates[circuit] = route.kind == "arrival" and circuit not in route.way_in
                gates |= dict.fromkeys(route.overlap if lever.is_turned else (), False)
        return gates

    def _serratura_allows(self, route: Route) -> bool:
        sequence = self.evidence.station.lever_sequence(route)
        before = sequence[: sequence.index(self.evidence.station.levers.signal_side[route])]
        return all(self.evidence.notebook.levers.positions[lever] is at for lever, at in before)

    def _routes_held(self, lever: LeverId) -> list[Route]:
        state = self.evidence.state
        return [
            route
            for route in self.evidence.station.levers.by_id[lever].routes
            if any(state.get(facts.hold(kind, route)) == "held" for kind in _HOLDS)
            or state.get(facts.stage(route)) not in (None, Stage.AT_REST)
        ]

    def _unchecked(self, key: Key) -> Iterator[tuple[RuleId, Text]]:
        if key not in self._charged and (missed := list(self._checks_missed(key))):
            self._charged.add(key)
            text = Text(
                "{kind} {owner} was pressed, but {missed}",
                kind=key.kind,
                owner=key.place,
                missed=missed,
            )
            yield "key_without_check", text

    def _checks_missed(self, key: Key) -> Iterator[Text]:
        evidence = self.evidence
        if key.kind.effect is KeyKind.TB:
            yield from self._before_tb(LeverId(key.place))
        elif key.kind is KeyKind.TL:
            for route in self._routes_held(LeverId(key.place)):
                yield from self._movements_on(route)
                yield from self._left_behind_on(route)
        elif key.kind is KeyKind.BI:
            if (name := evidence.state[facts.bi(CircuitId(key.place))]) != "up":
                yield from self._movements_on(evidence.station.routes[name])
        elif key.kind is KeyKind.TLA:
            neighbour = evidence.traffic.neighbours[EndId(key.place)]
            if there := next(iter(neighbour.section.trains), None):
                yield Text("train {train} was still on the line", train=there.name)
            elif (train := neighbour.sent) and not evidence.is_known_complete(train):
                yield Text("train {train} had not been found complete", train=train.name)

    def _before_tb(self, lever: LeverId) -> Iterator[Text]:
        for circuit, may_share in self._gates(lever).items():
            if self.evidence.is_known_empty(circuit):
                continue
            if not self.evidence.is_known_occupied(circuit):
                yield self.evidence.want_of_a_look(circuit)
            elif not may_share:
                yield Text("there were vehicles on circuit {circuit}", circuit=circuit)

    def _movements_on(self, route: Route) -> Iterator[Text]:
        evidence, notes = self.evidence, self.evidence.notebook.trains
        if evidence.state[facts.clearance(route)] == "clear":
            yield Text("signal {signal} was still clear", signal=route.entry.id)
        for train in evidence.traffic.about.values():
            if train.driver.must_stay and train.status is not Status.ORDERED:
                continue
            last = notes.last_passing(train.name)
            if last and last.route is route and _has_yet_to_cross(train, route):
                yield Text("a train was running on route {route}", route=route.id)
            elif is_coming_to(train, route.entry.id) and (
                train.is_moving or train.name in notes.orders
            ):
                yield Text("train {train} was coming, and had not been told", train=train.name)

    def _left_behind_on(self, route: Route) -> Iterator[Text]:
        """A circuit that stays dark behind a train may have its tail on it."""
        evidence, notes = self.evidence, self.evidence.notebook.trains
        pulled = evidence.notebook.levers.last_signalled(route)
        behind = route.circuits if route.takes_a_train_out else route.way_in
        doubtful = [
            it
            for it in behind
            if evidence.is_dark_for_no_known_reason(it) and not evidence.is_known_empty(it)
        ]
        for name, passings in notes.passings.items() if doubtful else ():
            has_used_it = any(it.route is route and it.t >= pulled for it in passings)
            has_left = route.takes_a_train_out and not evidence.traffic.trains[name].steps
            if has_used_it and not (notes.is_complete.get(name) or has_left):
                yield Text("train {train} had not been found complete", train=name)

    def _cranked_against_a_route(
        self, points: ElementId, lie: Lie | None
    ) -> Iterator[tuple[RuleId, Text]]:
        """The serratura holds levers, and cannot hold a crank."""
        for route in self.evidence.notebook.levers.locked_routes():
            if route.lies.get(points, lie) != lie:
                text = Text(
                    "points {points} were cranked against route {route}, which was locked",
                    points=points,
                    route=route.id,
                )
                yield "key_without_check", text


def _has_yet_to_cross(train: Train, route: Route) -> bool:
    """It is on the route, has not come to its stop, and has points or a crossing still ahead."""
    if not train.steps or train.status in (Status.READY, Status.ORDERED, Status.SHUNTING):
        return False
    head = train.steps[-1].passage
    ahead = route.path[route.path.index(head) + 1 :] if head in route.path else ()
    barriers = train.world.plan.barriers_on
    return any(way.lie or way.element in barriers for way in ahead)
