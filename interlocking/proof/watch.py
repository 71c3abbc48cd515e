"""Watches a running railway for the hazards that the prover rules out."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from interlocking.field.true_facts import NO_TRAIN
from interlocking.logic.guards import AnyOf
from interlocking.logic.network import Change
from interlocking.plan.signals import Signal
from interlocking.proof import lamps
from interlocking.proof.apparatus import Apparatus, Display
from interlocking.proof.hazard import Hazard
from interlocking.proof.movements import Movements, train_on
from interlocking.proof.paths import Path
from interlocking.proof.properties import Hazards
from interlocking.vocabulary.fact import Fact, State
from interlocking.vocabulary.ids import CircuitId, SignalId


class _Seen(dict[Fact, Any]):
    """The railway's state, with the watch's own facts laid over it. Those make no events."""

    def __init__(self, state: State) -> None:
        self._state = state

    def __missing__(self, fact: Fact) -> Any:
        if fact.kind == "train_on":
            return NO_TRAIN
        if fact.kind in ("lamp", "aspect", "purpose"):
            return lamps.DARK  # the signal has not changed since the start, so it is not clear
        return self._state[fact]


class _Feared(NamedTuple):
    """What to look out for while one signal is clear and leads one way."""

    path: Path | None  # an avviso has none, nor has a signal that leads astray
    hazards: list[Hazard]
    reads: frozenset[Fact]
    neighbours: frozenset[Path]


class Watch:
    """Looks only at clear signals and trains let in, and only when something of theirs changes."""

    def __init__(self, apparatus: Apparatus, state: State) -> None:
        self._apparatus, self._seen = apparatus, _Seen(state)
        self._movements = Movements(apparatus)
        self._hazards = Hazards(self._movements)
        self._feared: dict[tuple[Signal, Path | None], _Feared] = {}
        self._between: dict[tuple[Path, Path], list[Hazard]] = {}
        self._clear: dict[Signal, _Feared] = {}
        self._trains: dict[Path, None] = {}
        self._present: dict[Signal, list[Hazard]] = {}
        # What has changed since the railway was last at rest.
        self._relit: dict[Signal, None] = {}
        self._relit_facts: set[Fact] = set()
        self._stirred: set[Path] = set()
        self._forgotten: set[str] = set()

    def warm_up(self) -> Iterator[None]:
        paths = self._movements.paths
        signals = [self._apparatus.plan.signals[name] for name in self._apparatus.signals]
        for signal in sorted(signals, key=lambda signal: not signal.is_main):
            paths.of(signal)
            yield
        for signal in signals:
            self._feared_at(signal, None)
            yield
            for path in paths.of(signal):
                self._feared_at(signal, path)
                yield

    def show(self, name: SignalId, display: Display) -> None:
        """A signal shows something new."""
        facts = lamps.facts_of(self._apparatus, name, display)
        self._seen.update(facts)
        self._relit_facts.update(facts)
        self._relit[self._apparatus.plan.signals[name]] = None

    def follow_vehicles(self, change: Change) -> None:
        """Tell it before the signals have answered, while they still show what the driver saw."""
        circuit = CircuitId(change.fact.id)
        for path in self._in_use():
            if path.is_for_trains and circuit in path.circuits:
                place = self._movements.place_after(path, circuit, change.new, self._seen)
                self._put_train(path, place)

    def forget_train(self, name: str) -> None:
        """The train let in over the path of this name stands, and has been told to stay."""
        self._forgotten.add(name)  # at rest, since its last move may not have been followed yet

    def at_move(self, change: Change) -> list[Hazard]:
        """Ask before the field has answered the lever, while the signals still show as they did."""
        control = self._apparatus.controls.get(change.fact)
        if control is None or (change.old, change.new) not in control.throws:
            return []
        feared = [self._hazards.at_throw(control)]
        for path in self._in_use():
            feared += self._hazards.at_throw_on(control, path)
        return [hazard for hazard in feared if hazard.present.holds(self._seen)]

    def at_rest(self, changed: set[Fact]) -> list[Hazard]:
        """The hazards that have newly arisen, now that everything has settled."""
        if self._forgotten:
            for path in [path for path in self._trains if path.name in self._forgotten]:
                self._put_train(path, NO_TRAIN)
            self._forgotten.clear()
        if not (changed or self._stirred):
            return []
        changed = changed | self._relit_facts if self._relit else changed
        stale = self._relit
        for signal, feared in self._clear.items():
            if not feared.reads.isdisjoint(changed):
                stale[signal] = None
        for signal in stale:
            self._look_at(signal)
        for signal, feared in self._clear.items():
            if not feared.neighbours.isdisjoint(self._stirred):
                stale[signal] = None
        self._relit, self._relit_facts, self._stirred = {}, set(), set()
        return [hazard for signal in stale for hazard in self._newly_present(signal)]

    def _in_use(self) -> dict[Path, None]:
        allowed = {feared.path: None for feared in self._clear.values() if feared.path}
        return allowed | self._trains

    def _put_train(self, path: Path, place: str) -> None:
        if self._seen[train_on(path)] != place:
            self._seen[train_on(path)] = place
            self._stirred.add(path)
            if place == NO_TRAIN:
                del self._trains[path]
            else:
                self._trains[path] = None

    def _look_at(self, signal: Signal) -> None:
        """Note whether it is clear, and where the blades lead from it."""
        before, now = self._clear.pop(signal, None), None
        if self._movements.reading(signal).is_clear.holds(self._seen):
            paths = self._movements.paths.of(signal)
            allowed = (path for path in paths if self._movements.allowed(path).holds(self._seen))
            now = self._clear[signal] = self._feared_at(signal, next(allowed, None))
        if now is not before:
            self._stirred.update(feared.path for feared in (before, now) if feared and feared.path)

    def _feared_at(self, signal: Signal, path: Path | None) -> _Feared:
        if (signal, path) not in self._feared:
            # While a path is set the signal is not astray, and any change of its lie is seen.
            hazards = (
                list(self._hazards.of_path(path)) if path else [self._hazards.of_signal(signal)]
            )
            reads = frozenset(AnyOf(tuple(hazard.present for hazard in hazards)).facts())
            neighbours = frozenset(self._hazards.neighbours(path) if path else ())
            self._feared[signal, path] = _Feared(path, hazards, reads, neighbours)
        return self._feared[signal, path]

    def _newly_present(self, signal: Signal) -> list[Hazard]:
        before = self._present.pop(signal, [])
        if signal not in self._clear:
            return []
        path, hazards, _, neighbours = self._clear[signal]
        if path:
            near = (other for other in self._in_use() if other in neighbours)
            hazards = [hazard for other in near for hazard in self._meetings(path, other)] + hazards
        self._present[signal] = [hazard for hazard in hazards if hazard.present.holds(self._seen)]
        return [hazard for hazard in self._present[signal] if hazard not in before]

    def _meetings(self, path: Path, other: Path) -> list[Hazard]:
        if (path, other) not in self._between:
            self._between[path, other] = list(self._hazards.between(path, other))
        return self._between[path, other]
