"""Where each signal can lead, found by walking the rails for every way that the blades may lie."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Literal

from interlocking import parameters
from interlocking.grouping import grouped
from interlocking.plan.plan import Plan
from interlocking.plan.schema import SignalKind
from interlocking.plan.signals import MAIN, Signal
from interlocking.plan.track import Element, LineEnd, Passage, Port
from interlocking.proof.apparatus import Purpose
from interlocking.proof.surroundings import Rails, circuits_beyond, flank_of, own_track
from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId, SignalId
from interlocking.vocabulary.states import Lie, other_lie


@dataclass(frozen=True, eq=False)
class Path:
    """The rails from a signal to the next place at which its movement may have to stop."""

    name: str  # as the station's file would call a route over it
    plan: Plan
    signal: Signal
    start: Passage  # the track of its signal; for a common one, that of the train
    rails: Rails
    purpose: Purpose | None = None  # set where the blades alone do not tell two paths apart

    def __repr__(self) -> str:
        return f"<Path {self.name}>"

    @property
    def is_for_trains(self) -> bool:
        return self.signal.is_main

    @property
    def is_onto_occupied(self) -> bool:
        return self.purpose == "occupied"

    @cached_property
    def next_signal(self) -> Signal | None:
        """The main signal at its end."""
        return self.plan.signal_at(self.rails[-1].way_out, *MAIN)

    @cached_property
    def line(self) -> LineEnd | None:
        """The line onto which it sends a train."""
        port = self.rails[-1].way_out
        return None if self.plan.signal_at(port, "marker") else self.plan.track.end_at.get(port)

    @cached_property
    def elements(self) -> frozenset[Element]:
        return frozenset(way.element for way in self.rails)

    @cached_property
    def length(self) -> float:
        return sum(way.element.length for way in self.rails)

    @cached_property
    def leg_speed(self) -> int | None:
        """The lowest that a leg of its points allows."""
        return min((way.restriction for way in self.rails if way.restriction), default=None)

    @cached_property
    def circuits(self) -> tuple[CircuitId, ...]:
        """In running order. A place on the path is an index into these."""
        circuits = (way.element.circuit for way in self.rails)
        return tuple(dict.fromkeys(filter(None, circuits)))

    def place_of(self, element: Element) -> int:
        assert element.circuit
        return self.circuits.index(element.circuit)

    @cached_property
    def lies(self) -> Mapping[ElementId, Lie]:
        """How the blades lie when they lead this way."""
        return {way.element.id: way.lie for way in self.rails if way.lie}

    @cached_property
    def behind(self) -> Rails:
        """What a departing train may have to run over before it comes to its signal."""
        is_departure = self.signal.kind == "starting"
        return own_track(self.plan, self.start) if is_departure else ()

    @cached_property
    def circuits_before_signal(self) -> int:
        """A train runs over these towards a common signal, which stays clear for it."""
        is_common = self.start != self.signal.passage
        ways = self.rails[: self.rails.index(self.signal.passage) + 1] if is_common else ()
        return len({way.element.circuit for way in ways} - {None})

    @cached_property
    def fixed_lies(self) -> Mapping[ElementId, Lie]:
        """Of the points that it needs beside its own: behind its start, or by the file's word."""
        behind = {way.element.id: way.lie for way in self.behind if way.lie}
        return {points: lie for points, lie in self.rulings.items() if lie != "none"} | behind

    @cached_property
    def rulings(self) -> Mapping[ElementId, Literal["N", "R", "none"]]:
        """What the file lays down for its flank."""
        declared = self.plan.options.routes.get(self.name.removesuffix("/occupied"))
        flank = declared.flank.items() if declared else ()
        return {each: ruling for points, ruling in flank for each in self.plan.coupled[points]}

    @cached_property
    def barriers(self) -> list[BarrierId]:
        crossed = {way.element for way in (*self.behind, *self.rails)}
        return [name for name, pl in self.plan.barriers.items() if not crossed.isdisjoint(pl.over)]

    @cached_property
    def overlap(self) -> frozenset[CircuitId]:
        """The circuits onto which an arriving train would overrun."""
        last = self.rails[-1]
        if self.signal.kind != "home" or last.element.independent:
            return frozenset()
        return circuits_beyond(self.plan, last)

    @cached_property
    def standing_track(self) -> Rails:
        """From where it first meets the track on which it ends."""
        number = self.rails[-1].element.number
        if number is None:
            return self.rails[-1:]
        return self.rails[[way.element.number for way in self.rails].index(number) :]

    @cached_property
    def standing_from(self) -> int:
        """The place at which the standing track begins."""
        first = self.standing_track[0].element
        return self.place_of(first) if first.circuit else len(self.circuits) - 1

    @property
    def promised_free(self) -> tuple[CircuitId, ...]:
        """The circuits in which the driver need not look out for vehicles."""
        if not self.is_for_trains:
            return ()
        end = self.standing_from if self.is_onto_occupied else None
        return self.circuits[self.circuits_before_signal : end]

    def is_one_with(self, other: "Path") -> bool:
        """A low signal that leads only where a train goes is that train's own."""
        if self.is_for_trains == other.is_for_trains:
            return False
        low, train = (other, self) if self.is_for_trains else (self, other)
        return low.is_part_of(train.rails)

    def is_part_of(self, rails: Rails) -> bool:
        """Whether the whole path lies along these rails, and in their direction."""
        return all(way in rails for way in self.rails)


class Paths:
    """The paths of a plan that a signal may be clear for. Each is walked when first asked for."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._of_signal: dict[SignalId, list[Path]] = {}
        self._lies_held: dict[Path, Mapping[ElementId, Lie]] = {}

    def of(self, signal: Signal) -> list[Path]:
        if signal.id not in self._of_signal:
            if signal.is_main:
                self._of_signal[signal.id] = list(self._for_trains(signal))
            else:
                self._of_signal[signal.id] = self._at_sight(signal) if signal.kind == "low" else []
        return self._of_signal[signal.id]

    @cached_property
    def all(self) -> list[Path]:
        return [path for signal in self.plan.signals.values() for path in self.of(signal)]

    @cached_property
    def for_trains(self) -> list[Path]:
        mains = (signal for signal in self.plan.signals.values() if signal.is_main)
        return [path for signal in mains for path in self.of(signal)]

    @cached_property
    def over(self) -> Mapping[Element, list[Path]]:
        return grouped((way.element, path) for path in self.all for way in path.rails)

    def onward(self, path: Path) -> list[Path]:
        """Those that begin at its end."""
        limit = self.plan.limits.get(path.rails[-1].way_out)
        signals = limit.signals if limit else filter(None, [path.next_signal])
        return [it for signal in signals for it in self.of(signal) if it.start == path.rails[-1]]

    def fouls_overlap(self, arrival: Path, other: Path) -> bool:
        """Only its own continuation may use the circuit just beyond an arrival's end."""
        if arrival.overlap.isdisjoint(other.circuits):
            return False
        return not any(other is it or other.is_one_with(it) for it in self.onward(arrival))

    def guarding_lies(self, path: Path) -> Mapping[ElementId, Lie]:
        """Of the points that it needs and does not run over."""
        flank = self._flanks[path] if path.is_for_trains else _flank(path, ())
        return {**flank, **path.fixed_lies}

    @cached_property
    def _flanks(self) -> Mapping[Path, Mapping[ElementId, Lie]]:
        """Points that two trains, otherwise free to run together, want both ways guard neither."""
        passed_over: dict[Path, set[ElementId]] = {path: set() for path in self.for_trains}
        while True:
            flanks = {path: _flank(path, points) for path, points in passed_over.items()}
            if not (disputed := list(self._disputed(flanks))):
                return flanks
            for path, points in disputed:
                passed_over[path].add(points)

    def _disputed(
        self, flanks: Mapping[Path, Mapping[ElementId, Lie]]
    ) -> Iterator[tuple[Path, ElementId]]:
        wanting = grouped(
            ((self.plan.coupled[points], lie), (path, points))
            for path, flank in flanks.items()
            for points, lie in flank.items()
            if points not in path.fixed_lies
        )
        for (group, lie), claims in wanting.items():
            for (path, points), (rival, _) in product(
                claims, wanting.get((group, other_lie(lie)), ())
            ):
                if self._leaves_room(path, rival, flanks) and self._leaves_room(
                    rival, path, flanks
                ):
                    yield path, points

    def _leaves_room(
        self, path: Path, other: Path, flanks: Mapping[Path, Mapping[ElementId, Lie]]
    ) -> bool:
        """Its flank apart, it asks for nothing that the other cannot do with."""
        own = {self.plan.coupled[it]: lie for it, lie in {**path.lies, **path.fixed_lies}.items()}
        theirs = {**other.lies, **flanks[other], **other.fixed_lies}
        is_onward = other in self.onward(path) or path in self.onward(other)
        return (
            (is_onward or set(path.circuits).isdisjoint(other.circuits))
            and all(own.get(self.plan.coupled[it], lie) == lie for it, lie in theirs.items())
            and not self.fouls_overlap(path, other)
        )

    def trains_along(self, low: Path) -> list[Path]:
        """The paths of the trains for which this path's low signal may be cleared."""
        trains = self._trains_by_way.get(low.rails[0], ())
        return [train for train in trains if low.is_part_of(train.behind + train.rails)]

    def lies_held(self, path: Path) -> Mapping[ElementId, Lie]:
        """Every points that must lie right, and stay so, while the signal is clear."""
        if path not in self._lies_held:
            guarding = set(self.guarding_lies(path).items())
            if not path.is_for_trains:  # cleared for a train, it has that train's protection only
                for train in self.trains_along(path):
                    guarding &= {*train.lies.items(), *self.guarding_lies(train).items()}
            self._lies_held[path] = {**path.lies, **dict(sorted(guarding))}
        return self._lies_held[path]

    def speed(self, path: Path) -> int | None:
        """That of its points, and of the track that it leaves (art. 51/1 bis)."""
        options, leaving = path.signal.options, None
        if path.signal.kind == "starting":
            arrivals = self._arrivals_at.get(path.start, [])
            is_loop = arrivals and all(arrival.leg_speed for arrival in arrivals)
            by_default = parameters.RESTRICTED_SPEED if is_loop else None
            leaving = options.plate or options.prescribed or by_default
        return min(filter(None, (path.leg_speed, leaving)), default=None)

    @cached_property
    def _arrivals_at(self) -> Mapping[Passage, list[Path]]:
        arrivals = (path for path in self.for_trains if path.signal.kind == "home")
        return grouped((path.rails[-1], path) for path in arrivals)

    @cached_property
    def _trains_by_way(self) -> Mapping[Passage, list[Path]]:
        return grouped((way, path) for path in self.for_trains for way in path.behind + path.rails)

    def _for_trains(self, signal: Signal) -> Iterator[Path]:
        for path, is_wanted in _named(self.plan, signal):
            declared = self.plan.options.routes.get(path.name)
            has_twin = declared is not None and declared.occupied
            if is_wanted:
                yield replace(path, purpose="train") if has_twin else path
            if has_twin:
                yield replace(path, name=f"{path.name}/occupied", purpose="occupied")

    def _at_sight(self, signal: Signal) -> list[Path]:
        """A low signal is cleared for the shunts that the file allows, and for trains."""
        paths: list[Path] = []
        as_far_as_marker: dict[Rails, Path] = {}
        for path, is_wanted in _named(self.plan, signal):
            if short := _to_first_marker(path):
                as_far_as_marker[short.rails] = short
                path = replace(path, purpose="shunt")
            if (is_wanted and not path.line) or self.trains_along(path):
                paths.append(path)
        return [*paths, *filter(self.trains_along, as_far_as_marker.values())]


def _flank(path: Path, passed_over: Collection[ElementId]) -> dict[ElementId, Lie]:
    found = flank_of(path.plan, path.rails, passed_over)
    return {points: lie for points, lie in found.items() if points not in path.rulings}


def _to_first_marker(low: Path) -> Path | None:
    """Cleared for a train, a low signal leads only to the marker, which a shunt may pass."""
    for count, way in enumerate(low.rails[:-1], 1):
        marker = low.plan.signal_at(way.way_out, "marker")
        if marker or low.plan.limit_ending_routes(way.way_out):
            name = f"{low.signal.id}-{marker.id if marker else way.element.id}"
            return replace(low, name=name, rails=low.rails[:count], purpose="train")
    return None


def _named(plan: Plan, signal: Signal) -> Iterator[tuple[Path, bool]]:
    """Each path under its name in the file, and whether the file wants a route over it."""

    def straightest_first(rails: Rails) -> tuple[int, list[Lie]]:
        lies = [way.lie for way in rails if way.lie]
        return lies.count("R"), lies

    repeats, starts = Counter[str](), plan.starts_of(signal)
    for start in starts:
        origin = f"{signal.id}-{start.element.number}" if len(starts) > 1 else signal.id
        for rails in sorted(_walk(plan, signal, start), key=straightest_first):
            goal = _goal(plan, signal, rails[-1])
            repeats[name := f"{origin}-{goal}"] += 1
            name += f"/{repeats[name]}" if repeats[name] > 1 else ""
            is_omitted = name in plan.options.routes and plan.options.routes[name].omit
            is_allowed = signal.options.to is None or goal in signal.options.to
            yield Path(name, plan, signal, start, rails), is_allowed and not is_omitted


def _goal(plan: Plan, signal: Signal, last: Passage) -> str:
    stop = plan.signal_at(last.way_out, *_stopped_by(signal))
    if stop is None and last.way_out in plan.track.end_at:
        return plan.track.end_at[last.way_out].id
    if last.element.number or signal.kind == "low":
        return last.element.number or last.element.id
    return stop.id if stop else plan.track.buffers[last.way_out]


def _stopped_by(signal: Signal) -> tuple[SignalKind, ...]:
    return (*MAIN, "marker") if signal.is_main else (*MAIN, "low", "limit")


def _walk(plan: Plan, signal: Signal, start: Passage) -> Iterator[Rails]:
    pending: list[Rails] = [(way,) for way in plan.track.beyond(start.way_out)]
    while pending:
        rails = pending.pop()
        if not _may_run_on(plan, signal, rails):
            continue
        port = rails[-1].way_out
        onward = plan.track.beyond(port)
        is_at_its_signal = rails[-1] == signal.passage and start != signal.passage
        if onward and (is_at_its_signal or not _must_stop(plan, signal, port)):
            pending += [(*rails, way) for way in onward]
            continue
        is_against_the_line = port in plan.track.end_at and plan.track.end_at[port].way == "in"
        leads_somewhere = not is_against_the_line or _must_stop(plan, signal, port)
        if leads_somewhere and signal.passage in (start, *rails):
            yield rails


def _must_stop(plan: Plan, signal: Signal, port: Port) -> bool:
    if plan.signal_at(port, *_stopped_by(signal)):
        return True
    if signal.is_main:
        return plan.limit_ending_routes(port) is not None
    # Shunting stops at the back of a home signal.
    return port in plan.track.links and plan.signal_at(plan.track.links[port], "home") is not None


def _may_run_on(plan: Plan, signal: Signal, rails: Rails) -> bool:
    """Not into a siding with a train, round a loop, or with coupled points lying apart."""
    last = rails[-1]
    if signal.is_main and last.element.use != "running":
        return False
    coupled = plan.coupled.get(last.element.id, ())
    return all(
        way.element is not last.element and (way.element.id not in coupled or way.lie == last.lie)
        for way in rails[:-1]
    )
