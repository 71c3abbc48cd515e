"""Follows up whatever looks wrong, even when no train is waiting on it."""

from collections.abc import Iterator

from app.training.dirigente.actions import make_sure_empty, report
from app.training.dirigente.intentions import Intentions
from app.training.dirigente.sight import Sight, Step
from interlocking import parameters
from interlocking.model import facts
from interlocking.terms import (
    CallDriver,
    CallMaintainer,
    Equipment,
    EquipmentKind,
    LineCall,
    Phone,
    SignalId,
    Silence,
    Status,
    ToDriver,
)
from interlocking.wording import Text

OVERDUE = parameters.BARRIER_TIME + 2 * parameters.SECOND
LOST_TRAIN = 240 * parameters.SECOND  # since it passed a signal, with no more heard of it


def bell(sight: Sight) -> Iterator[Step]:
    levers = sight.station.levers.of_kind("points")
    if any(sight.shows(facts.bell(lever.id)) == "ringing" for lever in levers):
        yield Step(Silence(), Text("the bell rings for a loss of detection"))


def supply(sight: Sight) -> Iterator[Step]:
    yield from report(sight, Equipment(EquipmentKind.SUPPLY))
    yield Step(None, Text("everything is dark: wait for the supply"))


def investigate(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    yield from _dark_circuits(sight, intentions)
    yield from _undetected(sight)
    for signal in sight.dark_signals():
        yield from report(sight, Equipment(EquipmentKind.SIGNAL, signal), facts.signal(signal))
    for route, train in intentions.wanted.items():
        if (
            sight.is_clear(route)
            and train.status is Status.HELD
            and train.where in route.low_signals
        ):
            yield from report(
                sight,
                Equipment(EquipmentKind.SIGNAL, train.where),
                facts.signal(SignalId(train.where)),
            )
    for equipment in sight.notebook.ground.to_report:
        yield Step(CallMaintainer(equipment), Text("every fault is reported to the maintainer"))
    yield from _trains(sight)
    # A lever that stays undetected is reported first, and that call serves for the seals too.
    is_settled = sight.now > max(sight.notebook.levers.moved_at.values()) + OVERDUE
    if is_settled and not sight.notebook.ground.with_maintainer and sight.seals_broken():
        yield Step(
            CallMaintainer(Equipment(EquipmentKind.SEALS)), Text("a broken seal must be renewed")
        )


def _dark_circuits(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    """Each is looked at once, and again only when a train is to run over it."""
    notebook = sight.notebook
    explained = intentions.circuits_explained() if notebook.ground.dark_since else set()
    outside = {it for end in notebook.lines.requests for it in sight.station.circuits_outside(end)}
    for circuit in notebook.ground.dark_since:
        if circuit in explained or circuit in sight.wagons_at_start:
            continue
        equipment = Equipment(EquipmentKind.CIRCUIT, circuit)
        if steps := list(make_sure_empty(sight, circuit, explained)):
            if equipment not in notebook.ground.with_maintainer or circuit in outside:
                yield from steps
        else:
            yield from report(sight, equipment, facts.circuit(circuit))


def _undetected(sight: Sight) -> Iterator[Step]:
    """A crossover has one blue lamp, so he cannot tell which end it is, and reports both."""
    levers, ground = sight.notebook.levers, sight.notebook.ground
    for lever in (
        *sight.station.levers.of_kind("points"),
        *sight.station.levers.of_kind("barriers"),
    ):
        is_overdue = sight.now > sight.stroke_began(lever) + OVERDUE
        if not is_overdue or sight.shows(facts.blue_lamp(lever.id)) == "lit":
            continue
        devices = [Equipment(EquipmentKind.POINTS, name) for name in lever.points]
        devices += [Equipment(EquipmentKind.BARRIER, name) for name in lever.barriers]
        is_called = any(device in ground.with_maintainer for device in devices)
        places = (errand.place for errand in ground.errands)
        if levers.positions[lever.id].is_mid_stroke and any(it in lever.points for it in places):
            continue  # it may be only a stone, which the pointsman will take out
        for device in devices:
            if not (is_called and device in ground.found_sound):
                yield from report(sight, device, facts.lever(lever.id))


def _trains(sight: Sight) -> Iterator[Step]:
    notebook = sight.notebook
    for train in sight.trains:
        heard = max(
            [
                notebook.trains.asked_where.get(train.name, 0),
                notebook.trains.status_since[train.name],
                *(it.t for it in train.passings),
            ]
        )
        if train.status is Status.RUNNING and sight.now > heard + LOST_TRAIN:
            yield Step(
                CallDriver(train.name, ToDriver.WHERE),
                Text("train {train} is long on its way", train=train.name),
            )
    for service in sight.timetable if sight.wagons_at_start else ():
        home = sight.station.home_of(service.origin)
        routes = (
            [it for it in sight.station.routes_from[home.id] if it.track_number == service.track]
            if home
            else []
        )
        is_blocked = any(it in sight.wagons_at_start for route in routes for it in route.circuits)
        has_double_yellow = any(route.onto_occupied for route in routes)
        if (
            service.origin
            and is_blocked
            and not has_double_yellow
            and service.number not in notebook.trains.warned
        ):
            why = Text("train {train} will be received on an occupied track", train=service.number)
            yield Step(Phone(service.origin, LineCall.WARN, service.number), why)
