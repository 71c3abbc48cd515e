"""The properties `clear_route_secured` and `points_still_for_trains`."""

from collections.abc import Iterator

from interlocking.field import true_facts
from interlocking.logic.guards import all_of, any_of, is_
from interlocking.plan.plan import Plan
from interlocking.plan.signals import Signal
from interlocking.proof.apparatus import Control
from interlocking.proof.hazard import Hazard
from interlocking.proof.movements import Movements, is_set, short_of
from interlocking.proof.paths import Path
from interlocking.vocabulary.events import SafetyProperty
from interlocking.wording import Text


def astray(movements: Movements, signal: Signal) -> Hazard:
    """The blades are moving, lie against the movement, or lead where the file does not allow."""
    paths = movements.paths.of(signal)
    present = movements.reading(signal).is_clear & ~any_of(map(is_set, paths))
    text = Text("signal {signal} is clear, and the points give it no route", signal=signal.id)
    return Hazard(SafetyProperty.ROUTE_SECURED, signal.id, present, text, tuple(paths))


def unsecured(movements: Movements, path: Path) -> Hazard:
    lies = movements.paths.lies_held(path).items()
    secured = all_of(
        [
            *(is_(true_facts.blades(points), lie) for points, lie in lies),
            *(movements.apparatus.detects(points, lie) for points, lie in lies),
            *(is_(true_facts.booms(barrier), "closed") for barrier in path.barriers),
            *(is_(true_facts.vehicles(circuit), "free") for circuit in path.promised_free),
        ]
    )
    text = Text("the signal of {route} is clear, and the route is not secure", route=path.name)
    present = ~secured & movements.allowed(path)
    return Hazard(SafetyProperty.ROUTE_SECURED, path.name, present, text, (path,))


def under_a_vehicle(plan: Plan, control: Control) -> Hazard:
    circuits = [plan.track.points[name].circuit for name in control.points]
    circuits += [circuit for name in control.barriers for circuit in plan.barriers[name].circuits]
    under = any_of(is_(true_facts.vehicles(name), "occupied") for name in circuits if name)
    text = Text("lever {lever} has moved with a vehicle on its circuit", lever=control.name)
    return Hazard(SafetyProperty.POINTS_STILL, f"{control.name} under", under, text, (), control)


def thrown_on(movements: Movements, control: Control, path: Path) -> Iterator[Hazard]:
    """The states of one path in which a control must not start its points, or open its barriers."""
    held = movements.paths.lies_held(path)
    if held.keys().isdisjoint(control.points) and set(path.barriers).isdisjoint(control.barriers):
        return
    names, subject = {"lever": control.name, "route": path.name}, f"{control.name} {path.name}"
    text = Text("lever {lever} has moved with the signal of {route} clear", **names)
    allowed = movements.allowed(path)
    yield Hazard(SafetyProperty.ROUTE_SECURED, subject, allowed, text, (path,), control)

    plan = movements.plan
    worked = [plan.track.points[name] for name in control.points]
    worked += [track for name in control.barriers for track in plan.barriers[name].over]
    on_the_way = [element for element in worked if element in path.elements and element.circuit]
    if path.is_for_trains and on_the_way:
        text = Text("lever {lever} has moved ahead of the train let in by {route}", **names)
        ahead = short_of(path, max(map(path.place_of, on_the_way)))
        yield Hazard(SafetyProperty.POINTS_STILL, subject, ahead, text, (path,), control)
