"""A station at work: commands go in, events come out."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from interlocking.apparatus import facts, rules
from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.levers import Side
from interlocking.apparatus.ace.station import Station
from interlocking.events import DONE, Event, Outcome, refused
from interlocking.field import true_facts
from interlocking.field.fault_injector import FaultInjector
from interlocking.field.lineside import Lineside
from interlocking.field.staff import Staff
from interlocking.field.traffic import Traffic
from interlocking.field.world import World
from interlocking.grouping import grouped
from interlocking.logic.explain import Cause, explain
from interlocking.logic.guards import Fact, State
from interlocking.logic.network import Change, Network
from interlocking.logic.tables import AUTO, TIMEOUT
from interlocking.plan.route import Route
from interlocking.proof.properties import Hazard, observers
from interlocking.proof.watch import Watch
from interlocking.wording import Text


class Railway:
    def __init__(self, station: Station, seed: int = 0) -> None:
        self.station = station
        self.frame = frame = Frame(station)
        self.listeners: list[Callable[[Event], None]] = []
        self.network = Network(
            [*frame.devices, *observers(frame)],
            frame.indications | true_facts.at_rest(station.plan),
        )
        self.showing = {name: mast.showing(self.state) for name, mast in frame.masts.items()}
        self.world = World(frame, self.network, self.showing, self._publish, seed=seed)
        self.clock = self.world.clock
        self.lineside = Lineside(self.world)
        self.traffic = Traffic(self.world)
        self.injector = FaultInjector(self.world, self.lineside, self.traffic)
        self.staff = Staff(self.world, self.traffic, self.injector)
        self.keys = [fact for fact in self.network.devices if fact.kind == "key"]
        self.bells = [fact for fact in self.network.devices if fact.kind == "bell"]
        self.hazards: dict[tuple[str, str], Hazard] = {}  # each that has arisen, for its words
        self._watch = Watch(frame)
        self._masts_reading = grouped(
            (fact, name) for name, mast in frame.masts.items() for fact in mast.facts()
        )
        self._shown: dict[str, Route] = {}

    @property
    def state(self) -> State:
        return self.network.state

    @property
    def now(self) -> int:
        return self.clock.now

    def warm_up(self) -> Iterator[None]:
        """Builds, a piece at a time, what would otherwise be built at its first use."""
        yield from self.network.warm_up()
        yield from self._watch.warm_up()

    def _publish(self, event: Event) -> None:
        for listener in self.listeners:
            listener(event)

    def step(self, limit: int) -> bool:
        """Run the next thing that happens, if it comes no later than `limit`."""
        happened = self.clock.run_next(limit)
        if happened:
            self.settle()
        return happened

    def advance_to(self, time: int) -> None:
        while self.step(time):
            pass
        self.clock.now = max(self.clock.now, time)

    def move_lever(self, lever: str, position: str) -> Outcome:
        """Aim a lever at a position. It goes stop by stop, as far as it may."""
        fact = facts.lever(lever)
        device = self.network.devices.get(fact)
        while device and self.state[fact] != position:
            row = device.table.way(self.state[fact], position)[0]
            if row.trigger == AUTO:
                break  # it waits for the field, and finishes by itself
            if self.traffic.has_assistant and row.source == "N":
                for end in self.frame.lines_wanted(Side(lever, row.dest), self.state):
                    self.traffic.assistants[end].ask()
            if not (outcome := self.work(fact, row.trigger)).ok:
                return outcome
        return DONE

    def work(self, fact: Fact, trigger: str) -> Outcome:
        """Try one move of a device, and say why if it cannot be made."""
        device = self.network.devices[fact]
        rows = device.table.rows_from(self.state[fact], trigger)
        if not rows:
            return refused(rules.NO_EFFECT, Text("that move cannot be made from where it stands"))
        fired = self.network.fire(fact, trigger)
        why = () if fired else explain(device.guard(rows[0]), self.network, fact)
        self.settle()
        return Outcome(fired, why)

    def unseal(self, kind: str, owner: str) -> Outcome:
        if self.work(facts.key(kind, owner), "unseal").ok:
            return DONE
        return refused(rules.NO_EFFECT, Text("the seal is already broken"), facts.key(kind, owner))

    def press(self, kind: str, owner: str) -> Outcome:
        if self.state[facts.key(kind, owner)] != "sealed":
            return self.work(facts.key(kind, owner), "press")
        text = Text("key {kind} {owner} is sealed: break the seal first", kind=kind, owner=owner)
        return refused(rules.SEALED, text, facts.key(kind, owner))

    def silence(self) -> Outcome:
        silenced = [self.work(bell, "silence").ok for bell in self.bells]
        return DONE if any(silenced) else refused(rules.NO_EFFECT, Text("no bell is ringing"))

    def why_lever_waits(self, lever: str) -> tuple[Cause, ...]:
        """What keeps a lever in mid-stroke."""
        device = self.network.devices[facts.lever(lever)]
        rows = device.table.rows_from(self.state[device.fact], AUTO)
        return tuple(it for row in rows for it in explain(device.guard(row), self.network))

    def why_at_danger(self, signal: str) -> tuple[Cause, ...]:
        """What the route nearest to being set from a signal still lacks."""
        routes = self.station.routes_from[signal]
        by_route = (explain(self.frame.conditions[route], self.network) for route in routes)
        return min(by_route, key=lambda causes: (_lever_causes(causes), len(causes)), default=())

    def settle(self) -> None:
        """Let the frame and the field answer each other until neither has more to say."""
        while True:
            touched: dict[str, None] = {}
            changed: set[Fact] = set()
            while changes := self.network.settle():
                for change in changes:
                    changed.add(change.fact)
                    self._follow(change)
                    touched.update(dict.fromkeys(self._masts_reading.get(change.fact, ())))
            if changed:
                self._light_signals(touched)
                self._report(self._watch.at_rest(self._shown.values(), changed, self.state))
            self.traffic.work_the_block()
            if self.network.is_settled:
                return

    def _follow(self, change: Change) -> None:
        fact = change.fact
        self.world.emit(fact.kind, fact.id, state=change.new)
        if fact.kind == "lever":
            self._report(self._watch.at_move(change, self.state))
        if (device := self.network.devices.get(fact)) and device.timers:
            self.clock.cancel(fact)
            if change.new in device.timers:
                self.clock.after(device.timers[change.new], fact, partial(self._time_out, fact))
        self.lineside.follow(change)
        self.traffic.notice(fact)
        self.world.notice(fact)

    def _time_out(self, fact: Fact) -> None:
        self.network.fire(fact, TIMEOUT)

    def _light_signals(self, names: Iterable[str]) -> None:
        for name in names:
            before, now = self.showing[name], self.frame.masts[name].showing(self.state)
            self.showing[name] = now
            self._shown.pop(name, None)
            if now.route:
                self._shown[name] = now.route
            if (now.code, now.lit) != (before.code, before.lit):
                self.world.emit("signal", name, state=now.code, lit=" ".join(now.lit))
                self.world.notice(facts.signal(name))

    def _report(self, hazards: Iterable[Hazard]) -> None:
        for hazard in hazards:
            self.hazards[hazard.property, hazard.subject] = hazard
            self.world.emit("violation", hazard.property, subject=hazard.subject)


def _lever_causes(causes: tuple[Cause, ...]) -> int:
    return sum(cause.rule is rules.NEEDS_LEVER for cause in causes)
