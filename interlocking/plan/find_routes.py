"""Derives the routes of a plan: every path from each signal to the next."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile

from interlocking import parameters
from interlocking.files.document import Document
from interlocking.files.problems import unknown
from interlocking.plan.flank import Flank, flank_protection
from interlocking.plan.flank_choices import settle_flanks
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route, RouteKind
from interlocking.plan.schema import SignalKind
from interlocking.plan.signals import MAIN, Signal
from interlocking.plan.track import Passage, Port
from interlocking.vocabulary.ids import CircuitId, RouteId, SignalId
from interlocking.wording import Text

MOST_ROUTES = 2000
MOST_SEARCH_STEPS = 3_000_000
_KINDS: dict[SignalKind, RouteKind] = {"home": "arrival", "starting": "departure", "low": "shunt"}

Path = tuple[Passage, ...]


class _TooManyPathsError(Exception):
    """The plan has more routes than Banco will derive."""


def find_routes(plan: Plan, document: Document) -> dict[RouteId, Route]:
    search = _Search(plan)
    found: dict[RouteId, Route] = {}
    for signal in plan.signals.values():
        if signal.kind not in _KINDS:
            continue
        try:
            found |= _routes_from(signal, search, document)
        except _TooManyPathsError:
            cause = Text("the plan has too many paths: the most is {most} routes", most=MOST_ROUTES)
            document.complain(("signals", signal.id), cause)
            document.raise_problems()
    chosen = settle_flanks(plan, dict(_as_chosen(plan, found, document)), document)
    return {name: _leaving_a_loop(route, chosen) for name, route in chosen.items()}


class _Search:
    """Finds the paths from each signal, within one budget for the whole plan."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._steps = 0
        self._found = 0

    def paths(self, signal: Signal, start: Passage) -> Iterator[tuple[Path, str]]:
        """Each path, with the id of what ends it."""
        shunting = signal.kind == "low"
        pending: list[Path] = [(way,) for way in self.plan.track.beyond(start.way_out)]
        while pending:
            self._steps += len(pending[-1])
            if self._steps > MOST_SEARCH_STEPS or self._found > MOST_ROUTES:
                raise _TooManyPathsError
            path = pending.pop()
            if not self._can_take(path, shunting):
                continue
            is_at_its_signal = path[-1] == signal.passage and start != signal.passage
            if not is_at_its_signal and (end := self._end(path[-1].way_out, shunting)):
                self._found += 1
                if start == signal.passage or signal.passage in path:
                    yield path, end
            else:
                pending += [(*path, way) for way in self.plan.track.beyond(path[-1].way_out)]

    def _can_take(self, path: Path, shunting: bool) -> bool:
        *before, last = path
        if last.element.use != "running" and not shunting:
            return False
        partners = self.plan.coupled.get(last.element.id, ())
        return not any(
            way.element is last.element or (way.element.id in partners and way.lie != last.lie)
            for way in before
        )

    def _end(self, port: Port, shunting: bool) -> str | None:
        plan, track = self.plan, self.plan.track
        kinds: tuple[SignalKind, ...] = ("low", "limit", *MAIN) if shunting else (*MAIN, "marker")
        if signal := plan.signal_at(port, *kinds):
            return signal.id
        if port in track.buffers:
            return track.buffers[port]
        if not shunting and plan.limit_ending_routes(port):
            return track.nodes[port]
        if shunting:  # shunting stays within the home signals
            home = plan.signal_at(track.links[port], "home") if port in track.links else None
            return home.id if home else None
        end = track.end_at.get(port)
        return end.id if end and end.way != "in" else None


def _routes_from(signal: Signal, search: _Search, document: Document) -> dict[RouteId, Route]:
    def turnouts(found: tuple[Path, str]) -> list[object]:
        lies = [way.lie for way in found[0] if way.lie]
        return [lies.count("R"), lies]

    plan, wanted = search.plan, signal.options.to
    routes, goals, repeats = {}, list[str](), Counter[str]()
    starts = plan.starts_of(signal)
    for start in starts:
        origin = f"{signal.id}-{start.element.number}" if len(starts) > 1 else signal.id
        for path, end in sorted(search.paths(signal, start), key=turnouts):
            goals.append(goal := _goal(plan, signal, path, end))
            repeats[name := f"{origin}-{goal}"] += 1
            name = RouteId(name + (f"/{repeats[name]}" if repeats[name] > 1 else ""))
            if wanted is None or goal in wanted:
                routes[name] = _route(plan, name, signal, start, path, end)
    for goal in wanted or ():
        if goal not in goals:
            cause = unknown(Text("destination"), goal, dict.fromkeys(goals))
            document.complain(("signals", signal.id, "to"), cause)
    return routes


def _goal(plan: Plan, signal: Signal, path: Path, end: str) -> str:
    last = path[-1].element
    if path[-1].way_out in plan.track.end_at and end in plan.track.ends:
        return end
    return last.number or (last.id if signal.kind == "low" else end)


def _route(
    plan: Plan, name: RouteId, signal: Signal, start: Passage, path: Path, end: str
) -> Route:
    last = path[-1]
    kind = _KINDS[signal.kind]
    ends_at_a_joint = last.way_out in plan.limits and not plan.signal_at(last.way_out, "marker")
    exit_signal = None if ends_at_a_joint and kind != "shunt" else plan.signals.get(SignalId(end))
    to_line = last.way_out in plan.track.end_at and not exit_signal
    # A departing train may still have to pass points, barriers and low signals in its own track.
    berth = plan.track.standing_track_to(start) if kind == "departure" else (start,)
    in_rear = (Flank(it.element.id, it.lie, it.element.circuit) for it in berth if it.lie)
    joints = [way.way_out for way in (*berth, *path[:-1])]
    lows = (plan.signal_at(port, "low") for port in joints)
    rear = dropwhile(lambda way: not plan.signal_at(way.way_out, "low"), berth)
    has_overlap = kind == "arrival" and not last.element.independent
    return Route(
        id=name,
        kind=kind,
        entry=signal,
        berth=berth,
        exit=end,
        exit_signal=exit_signal,
        to_line=to_line,
        path=path,
        rear=tuple(rear)[1:],
        flank=(*flank_protection(plan, path), *in_rear),
        overlap=_first_circuits_beyond(plan, last) if has_overlap else (),
        barriers={
            barrier.id: way.element.circuit
            for way in (*(berth if kind == "departure" else ()), *path)
            for barrier in plan.barriers_on.get(way.element, ())
            if way.element.circuit
        },
        low_signals=tuple(low.id for low in lows if low),
        speed=_lowest([way.restriction for way in path]),
        origin=_place(plan, start.reversed(), signal),
        destination=_place(plan, last, None if to_line else exit_signal or signal),
        places=(_place(plan, start.reversed(), None), _place(plan, last, None)),
        stops_within=kind == "arrival" and any(it.way_out in plan.limits for it in path[:-1]),
    )


def _lowest(speeds: Sequence[int | None]) -> int | None:
    return min(filter(None, speeds), default=None)


def _first_circuits_beyond(plan: Plan, last: Passage) -> tuple[CircuitId, ...]:
    found: dict[CircuitId, None] = {}
    pending, seen = plan.track.beyond(last.way_out), set()
    while pending:
        way = pending.pop()
        if way.element.circuit:
            found[way.element.circuit] = None
        elif way not in seen:
            seen.add(way)
            pending += plan.track.beyond(way.way_out)
    return tuple(circuit for circuit in found if circuit != last.element.circuit)


def _place(plan: Plan, outwards: Passage, signal: Signal | None) -> Text:
    """What a railwayman would call the place at one end of a route."""
    element = outwards.element
    if element.number:
        return Text("track {number}", number=element.number)
    if element.use != "running":
        return Text("siding {name}", name=element.id)
    farthest = [*plan.track.plain_track_behind(outwards.way_in)][-1:]
    end = plan.track.end_at.get(farthest[0].way_in) if farthest else None
    if end is None and signal and signal.is_main:  # the open line, as far as a junction
        return Text("signal {name}", name=signal.id)
    if end is None:
        return Text("track {number}", number=element.id)
    if signal is None or (signal.is_main and signal.passage == outwards.reversed()):
        return Text("{name}", name=end.name)
    return Text("the {name} side", name=end.name)


def _as_chosen(
    plan: Plan, found: dict[RouteId, Route], document: Document
) -> Iterator[tuple[RouteId, Route]]:
    """Drop the routes that the file omits, and add the receptions that it declares."""
    options, known = plan.options.routes, list(found)
    for name, route in found.items():
        if name not in options or not options[name].omit:
            yield name, route
        if name in options and options[name].occupied:
            known.append(twin := RouteId(f"{name}/occupied"))
            yield twin, replace(route, id=twin, onto_occupied=True)
    for wanted in options:
        if wanted not in known:
            document.complain(("routes", wanted), unknown(Text("route"), wanted, known))


def _leaving_a_loop(route: Route, routes: dict[RouteId, Route]) -> Route:
    """Art. 51/1 bis: 30 out of a track that is not the straight one, unless otherwise laid down."""
    if route.kind != "departure":
        return route
    entries = [it for it in routes.values() if it.kind == "arrival" and route.continues(it)]
    options = route.entry.options
    is_loop = entries and all(it.speed for it in entries)
    imposed = (
        options.plate or options.prescribed or (parameters.RESTRICTED_SPEED if is_loop else None)
    )
    return replace(route, speed=_lowest([route.speed, imposed]), leaving_speed=imposed)
