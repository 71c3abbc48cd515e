"""A station at work: commands go in, events come out."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from interlocking.apparatus import facts, rules
from interlocking.apparatus.ace.explainer import Explainer
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.build import frame_of
from interlocking.field import true_facts
from interlocking.field.consist import Rails
from interlocking.field.fault_injector import FaultInjector
from interlocking.field.let_in import route_followers
from interlocking.field.lineside import Lineside
from interlocking.field.staff import Maintainer, Pointsman
from interlocking.field.traffic import Traffic
from interlocking.field.world import World
from interlocking.grouping import grouped
from interlocking.logic.explain import explain
from interlocking.logic.network import Change, Network
from interlocking.logic.outcome import DONE, Outcome, refused
from interlocking.logic.tables import AUTO, TIMEOUT
from interlocking.proof.ace import Ace, display_of
from interlocking.proof.hazard import Hazard
from interlocking.proof.watch import Watch
from interlocking.vocabulary.events import (
    Event,
    Happening,
    HazardArose,
    SignalChanged,
    StateChanged,
)
from interlocking.vocabulary.fact import Fact, State
from interlocking.vocabulary.ids import LeverId, SignalId
from interlocking.vocabulary.states import Key, KeyKind, KeyState, Position, Side
from interlocking.wording import Text


class Railway:
    """The frame and the field of one station, answering each other as time passes."""

    def __init__(self, station: Station, seed: int = 0) -> None:
        self.station = station
        self.frame = frame = frame_of(station)
        self.listeners: list[Callable[[Event], None]] = []
        self.observers: list[Callable[[Happening], None]] = []  # hear the same, typed
        self.network = Network(
            [*frame.devices, *true_facts.occupancies(station.plan), *route_followers(station)],
            frame.inputs | true_facts.at_rest(station.plan),
        )
        self.showing = {name: mast.showing(self.state) for name, mast in frame.masts.items()}
        self.world = World(frame, self.network, self.showing, self._publish, seed=seed)
        self.clock = self.world.clock
        self.rails = Rails(self.world)
        self.lineside = Lineside(self.rails)
        self.traffic = Traffic(self.rails)
        self.injector = FaultInjector(self.world, self.lineside, self.traffic)
        self.pointsman = Pointsman(self.rails, self.traffic, self.injector)
        self.maintainer = Maintainer(self.world, self.injector)
        self.explainer = Explainer(frame, self.network)
        self._watch = Watch(Ace(frame), self.state)
        self.traffic.on_forgetting = self._watch.forget_train
        self._masts_reading = grouped(
            (fact, name) for name, mast in frame.masts.items() for fact in mast.facts()
        )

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

    def _publish(self, happening: Happening) -> None:
        for observer in self.observers:
            observer(happening)
        for listener in self.listeners:
            listener(happening.as_event(self.now))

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
        fact = facts.lever(LeverId(lever))
        device = self.network.devices.get(fact)
        while device and self.state[fact] != position:
            row = device.table.way(self.state[fact], position)[0]
            if row.trigger == AUTO:
                break  # it waits for the field, and finishes by itself
            if self.traffic.has_assistant and row.source == Position.N:
                for end in self.frame.lines_wanted(
                    Side(LeverId(lever), Position(row.dest)), self.state
                ):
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
        key = _key_named(kind, owner)
        if self.work(key, "unseal").ok:
            return DONE
        return refused(rules.NO_EFFECT, Text("the seal is already broken"), key)

    def press(self, kind: str, owner: str) -> Outcome:
        key = _key_named(kind, owner)
        if self.state[key] != "sealed":
            return self.work(key, "press")
        text = Text("key {kind} {owner} is sealed: break the seal first", kind=kind, owner=owner)
        return refused(rules.SEALED, text, key)

    def silence(self) -> Outcome:
        silenced = [self.work(bell, "silence").ok for bell in self.frame.bells]
        return DONE if any(silenced) else refused(rules.NO_EFFECT, Text("no bell is ringing"))

    def settle(self) -> None:
        """Let the frame and the field answer each other until neither has more to say."""
        while True:
            touched: dict[SignalId, None] = {}
            changed: set[Fact] = set()
            while changes := self.network.settle():
                for change in changes:
                    changed.add(change.fact)
                    if change.fact.kind == "drive":  # it may start as a low signal closes
                        self._light_signals(touched)
                    self._follow(change)
                    touched.update(dict.fromkeys(self._masts_reading.get(change.fact, ())))
            if changed:
                self._light_signals(touched)
            self._report(self._watch.at_rest(changed))
            self.traffic.work_the_block()
            if self.network.is_settled:
                return

    def _follow(self, change: Change) -> None:
        fact = change.fact
        self.world.emit(StateChanged(fact, change.new))
        if fact.kind in ("lever", "drive"):
            self._report(self._watch.at_move(change))
        elif fact.kind == "vehicles":
            self._watch.follow_vehicles(change)
        if (device := self.network.devices.get(fact)) and device.timers:
            self.clock.cancel(fact)
            if change.new in device.timers:
                self.clock.after(device.timers[change.new], fact, partial(self._time_out, fact))
        self.lineside.follow(change)
        self.traffic.notice(fact)
        self.world.notice(fact)

    def _time_out(self, fact: Fact) -> None:
        self.network.fire(fact, TIMEOUT)

    def _light_signals(self, names: Iterable[SignalId]) -> None:
        for name in names:
            before, now = self.showing[name], self.frame.masts[name].showing(self.state)
            self.showing[name] = now
            if now != before:
                self._watch.show(name, display_of(now))
            if (now.code, now.lit) != (before.code, before.lit):
                self.world.emit(SignalChanged(name, now.code, tuple(now.lit)))
                self.world.notice(facts.signal(name))

    def _report(self, hazards: Iterable[Hazard]) -> None:
        for hazard in hazards:
            self.world.emit(HazardArose(hazard.property, hazard.subject, hazard.text))


def _key_named(kind: str, owner: str) -> Fact[KeyState]:
    """Other programs call `unseal` and `press` with plain strings."""
    return facts.key(Key(KeyKind(kind), LeverId(owner)))
