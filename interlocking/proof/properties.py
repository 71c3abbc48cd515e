"""What must never happen. It is stated from the track plan, never from the derived locking."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from interlocking import parameters
from interlocking.apparatus import block, facts
from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.levers import Lever
from interlocking.field import true_facts
from interlocking.field.true_facts import let_in
from interlocking.grouping import grouped
from interlocking.logic.guards import FALSE, TRUE, Guard, all_of, any_of, is_
from interlocking.logic.tables import Device, Row, Table, Wire
from interlocking.plan.conflicts import is_same_movement
from interlocking.plan.route import Route
from interlocking.plan.track import Element, Passage
from interlocking.vocabulary.events import SafetyProperty
from interlocking.vocabulary.ids import SignalId
from interlocking.wording import Text


class Hazard(NamedTuple):
    property: SafetyProperty
    subject: str  # what it is about, without words: the same in every language
    present: Guard
    text: Text
    routes: tuple[Route, ...]  # those that must be in use for it to arise
    at_throw_of: Lever | None = None  # set if it matters only as this lever starts its machine


def last_place(route: Route) -> int:
    """Once its head is here, a train has nothing more ahead of it that the route promised."""
    return len(route.circuits_wanted_free) - (not route.onto_occupied)


def short_of(route: Route, place: int) -> Guard:
    """A train has been let in, and has yet to reach this circuit."""
    return is_(let_in(route), *map(str, range(min(place, last_place(route)))))


def _signalled(route: Route) -> tuple[Passage, ...]:
    return (*route.rear, *route.path)


def _could_meet(one: Route, other: Route) -> bool:
    if one.meets_in_rear(other) or other.meets_in_rear(one):
        return True
    return bool(one.elements & other.elements) and not is_same_movement(one, other)


def observers(frame: Frame) -> Iterator[Device]:
    """The truth about each circuit, and for each route a device that follows its train."""
    station = frame.station
    yield from (
        Device(true_facts.vehicles(it), true_facts.OCCUPANCY) for it in station.plan.track.circuits
    )
    for route in station.train_routes:
        last = last_place(route)
        states = [*map(str, range(last)), "none"]
        rows = [Row("none", "enters_0", states[0], "clear")]
        wires = [Wire(true_facts.vehicles(route.circuits[0]), "entered", "enters_0")]
        for place in range(last):
            rows.append(Row(states[place], f"enters_{place + 1}", states[place + 1]))
            rows.append(Row(states[place], f"leaves_{place}", "none"))  # it has set back
            rows.append(Row(states[place], "stands", "none"))  # and has been told to stay
            here, onward = map(true_facts.vehicles, route.circuits[place : place + 2])
            wires += [
                Wire(onward, "entered", f"enters_{place + 1}"),
                Wire(here, "left", f"leaves_{place}"),
            ]
        table = Table("train let in", tuple(rows))
        yield Device(let_in(route), table, {"clear": facts.is_clear(route)}, tuple(wires))


class Hazards:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._station = frame.station

    @cached_property
    def _over(self) -> Mapping[Element, list[Route]]:
        routes = self._station.routes.values()
        return grouped((way.element, route) for route in routes for way in _signalled(route))

    @cached_property
    def shown(self) -> Mapping[Route, Guard]:
        """Some signal gives this route's movement leave to go."""
        cases = (case for mast in self._frame.masts.values() for case in mast.cases)
        lows = grouped((it.route, guard) for it, guard in cases if it.code == "proceed")
        return {
            route: (facts.is_clear(route) if route.is_for_trains else FALSE)
            | any_of(lows.get(route, ()))
            for route in self._station.routes.values()
        }

    def of_route(self, route: Route) -> Iterator[Hazard]:
        """The states that must not arise while this route's signal is clear."""
        others = {other: None for way in _signalled(route) for other in self._over[way.element]}
        for other in others:
            if other is not route and _could_meet(route, other):
                yield from self._meetings(route, other)
        yield from self._overlap_fouled(route)
        if route.to_line and self._station.plan.track.ends[route.line].way == "both":
            text = Text("the signal of {route} is clear against a train accepted", route=route.id)
            both = facts.is_clear(route) & ~is_(block.mc(route.line), "normal")
            yield Hazard(SafetyProperty.NO_CONFLICT, f"{route.id} block", both, text, (route,))
        yield self._unsecured(route)
        yield from self._false_promises(route)

    def _overlap_fouled(self, route: Route) -> Iterator[Hazard]:
        """Only its own continuation may use the circuit just beyond an arrival's end."""
        circuits = self._station.plan.track.circuits
        elements = (element for name in route.overlap for element in circuits[name])
        onward = self._station.routes_from.get(SignalId(route.exit), ())
        for other in {it: None for element in elements for it in self._over.get(element, ())}:
            is_own = any(other is it or is_same_movement(other, it) for it in (route, *onward))
            if not is_own and not set(route.overlap).isdisjoint(other.circuits):
                text = Text(
                    "the signal of {one} is clear across the end of {other}",
                    one=other.id,
                    other=route.id,
                )
                both = facts.is_clear(route) & self.shown[other]
                yield Hazard(
                    SafetyProperty.NO_CONFLICT,
                    f"{other.id} beyond {route.id}",
                    both,
                    text,
                    (route, other),
                )

    def _meetings(self, route: Route, other: Route) -> Iterator[Hazard]:
        names = {"one": route.id, "other": other.id}
        if route.id < other.id:
            text = Text(
                "the signals of {one} and {other} are both clear over the same track", **names
            )
            both = self.shown[route] & self.shown[other]
            yield Hazard(
                SafetyProperty.NO_CONFLICT, f"{route.id} {other.id}", both, text, (route, other)
            )
        if other.is_for_trains:
            met = self.shown[route] & self._coming_against(route, other, at_sight=True)
            if route.is_for_trains and not route.onto_occupied:
                met |= facts.is_clear(route) & self._coming_against(route, other, at_sight=False)
            if met is not FALSE:
                text = Text(
                    "the signal of {one} is clear against the train let in by {other}", **names
                )
                yield Hazard(
                    SafetyProperty.NO_CONFLICT,
                    f"{route.id} against {other.id}",
                    met,
                    text,
                    (other, route),
                )

    @staticmethod
    def _coming_against(route: Route, other: Route, at_sight: bool) -> Guard:
        """The train of `other` has yet to reach track that `route` runs over."""
        shared = [
            way for way in other.path if way.element in route.elements and way.element.circuit
        ]
        if not shared:
            return FALSE
        limit = other.place_of(shared[-1].element)
        if at_sight:  # such a movement may meet a train that is in its track, or follow one
            limit = limit if other.to_line else min(limit, other.standing_from)
            if shared[-1] in route.path:
                limit = min(limit, other.place_of(shared[0].element))
        return short_of(other, limit)

    def _unsecured(self, route: Route) -> Hazard:
        secured = all_of(is_(true_facts.blades(points), lie) for points, lie in route.lies.items())
        secured &= all_of(is_(facts.detection(points), lie) for points, lie in route.lies.items())
        secured &= all_of(is_(true_facts.booms(barrier), "closed") for barrier in route.barriers)
        present = self.shown[route] & ~secured
        if route.is_for_trains:
            empty = all_of(
                is_(true_facts.vehicles(it), "free") for it in route.circuits_wanted_free
            )
            present |= facts.is_clear(route) & ~empty
        text = Text("the signal of {route} is clear, and the route is not secure", route=route.id)
        return Hazard(SafetyProperty.ROUTE_SECURED, route.id, present, text, (route,))

    def at_throw(self, lever: Lever) -> Iterator[Hazard]:
        """The states in which this lever must not start its points, or open its barriers."""
        plan, works = self._station.plan, set(lever.works)
        if lever.kind == "points":
            circuits = [plan.track.points[name].circuit for name in lever.points]
        else:
            circuits = list(plan.barriers[lever.barriers[0]].circuits)
        under = any_of(is_(true_facts.vehicles(name), "occupied") for name in circuits if name)
        text = Text("lever {lever} has moved with a vehicle on its circuit", lever=lever.id)
        yield Hazard(SafetyProperty.POINTS_STILL, f"{lever.id} under", under, text, (), lever)
        for route in self._station.routes.values():
            names = {"lever": lever.id, "route": route.id}
            if works.isdisjoint(route.lies if lever.kind == "points" else route.barriers):
                continue
            text = Text("lever {lever} has moved with the signal of {route} clear", **names)
            yield Hazard(
                SafetyProperty.ROUTE_SECURED,
                f"{lever.id} {route.id}",
                self.shown[route],
                text,
                (route,),
                lever,
            )
            if route.is_for_trains and (places := self._places(route, lever)):
                text = Text("lever {lever} has moved ahead of the train let in by {route}", **names)
                ahead = short_of(route, max(places))
                yield Hazard(
                    SafetyProperty.POINTS_STILL,
                    f"{lever.id} {route.id}",
                    ahead,
                    text,
                    (route,),
                    lever,
                )

    @staticmethod
    def _places(route: Route, lever: Lever) -> list[int]:
        if lever.kind == "barriers":
            return [at for name, at in route.barrier_places.items() if name in lever.works]
        return [
            route.place_of(it) for it in route.elements if it.is_worked and it.id in lever.works
        ]

    def _shows(self, signal: SignalId, *codes: str, route: Route | None = None) -> Guard:
        mast = self._frame.masts.get(signal)
        return any_of(
            guard
            for aspect, guard in (mast.cases if mast else ())
            if (not codes or aspect.code in codes) and route in (None, aspect.route)
        )

    def _allows(self, signal: SignalId, speed: float) -> Guard:
        """A signal is clear, and both its aspect and the legs of its points allow this speed."""
        return any_of(
            self._shows(signal, route=route)
            & (TRUE if speed <= 30 else ~self._shows(signal, "RGG", route=route))
            for route in self._station.routes_from.get(signal, ())
            if all((way.restriction or speed) >= speed for way in route.path)
        )

    def _leaves_room(self, signal: SignalId) -> Guard:
        """After plain green, a driver has the full distance before he must stop or slow."""
        return any_of(
            self._shows(signal, route=route)
            & ~self._shows(signal, "GG", route=route)
            & (
                TRUE
                if route.to_line or route.length >= parameters.FULL_SIGNAL_DISTANCE
                else self._allows(SignalId(route.exit), parameters.TOP_SPEED)
            )
            for route in self._station.routes_from.get(signal, ())
        )

    def _false_promises(self, route: Route) -> Iterator[Hazard]:
        if not route.is_for_trains:
            return
        signals = self._station.plan.signals
        heralds = [
            (it.id, route.entry.id)
            for it in signals.values()
            if it.options.announces == route.entry.id
        ]
        if not route.to_line:
            heralds.append((route.entry.id, SignalId(route.exit)))
        for herald, main in heralds:
            is_1961 = self._station.plan.has_1961_aspects(signals[herald])
            promises = {
                "GV": self._allows(main, 30),
                "GVx": self._allows(main, 60),
                "Gx": self._allows(main, parameters.TOP_SPEED),
                "V": self._allows(main, parameters.TOP_SPEED)
                & (self._leaves_room(main) if is_1961 else TRUE),
            }
            broken = any_of(
                self._shows(herald, code, "R" + code, route=route) & ~kept
                for code, kept in promises.items()
            )
            text = Text(
                "signal {signal} promises more than {next} allows", signal=herald, next=main
            )
            yield Hazard(
                SafetyProperty.ASPECTS_AGREE, f"{herald} {route.id}", broken, text, (route,)
            )
        if any(way.restriction for way in route.path):
            plain = self._shows(route.entry.id, "G", "GG", "Gx", "GV", "GVx", "V", route=route)
            text = Text(
                "signal {signal} does not show its route's restriction", signal=route.entry.id
            )
            yield Hazard(SafetyProperty.ASPECTS_AGREE, route.id, plain, text, (route,))
