"""Follows up whatever looks wrong, even when no train is waiting on it."""

from collections.abc import Iterator

from app.training.dirigente.actions import make_sure_empty, report
from app.training.dirigente.intentions import Intentions
from app.training.dirigente.sight import Sight, Step
from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.logic.guards import Fact
from interlocking.wording import Text

OVERDUE = parameters.BARRIER_TIME + 2 * parameters.SECOND
LOST_TRAIN = 240 * parameters.SECOND  # since it passed a signal, with no more heard of it


def bell(sight: Sight) -> Iterator[Step]:
    levers = sight.station.levers.of_kind("points")
    if any(sight.shows(Fact("bell", lever.id)) == "ringing" for lever in levers):
        yield Step("silence", Text("the bell rings for a loss of detection"))


def supply(sight: Sight) -> Iterator[Step]:
    yield from report(sight, "supply")
    yield Step(None, Text("everything is dark: wait for the supply"))


def investigate(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    yield from _dark_circuits(sight, intentions)
    yield from _undetected(sight)
    for signal in sight.dark_signals():
        yield from report(sight, f"signal {signal}", facts.signal(signal))
    for route, train in intentions.wanted.items():
        if sight.is_clear(route) and train.status == "held" and train.where in route.low_signals:
            yield from report(sight, f"signal {train.where}", facts.signal(train.where))
    for group in sorted(sight.notebook.dark_crossings):
        yield Step(
            f"maintainer crossing {group}",
            Text("a driver has found crossing {name} dark", name=group),
        )
    yield from _trains(sight)
    if not sight.notebook.with_maintainer and sight.seals_broken():
        yield Step("maintainer seals", Text("a broken seal must be renewed"))


def _dark_circuits(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    notebook = sight.notebook
    explained = intentions.circuits_explained() if notebook.dark_since else set()
    for circuit in notebook.dark_since:
        if circuit in explained or circuit in sight.wagons_at_start:
            continue
        if steps := list(make_sure_empty(sight, circuit, explained)):
            if f"circuit {circuit}" not in notebook.with_maintainer or notebook.requests:
                yield from steps
        else:
            yield from report(sight, f"circuit {circuit}", facts.circuit(circuit))


def _undetected(sight: Sight) -> Iterator[Step]:
    levers, notebook = sight.station.levers, sight.notebook
    for kind, shown, of_device in (
        ("points", facts.detection, levers.of_points),
        ("barrier", facts.barrier, levers.of_barrier),
    ):
        for name, lever in of_device.items():
            position = sight.lever(lever)[-1]
            agrees = {"N": "closed", "R": "open"}[position] if kind == "barrier" else position
            if (
                sight.shows(shown(name)) != agrees
                and sight.now > notebook.moved_at[lever] + OVERDUE
            ):
                yield from report(sight, f"{kind} {name}", shown(name))


def _trains(sight: Sight) -> Iterator[Step]:
    notebook = sight.notebook
    for train in sight.trains:
        heard = max(
            [
                notebook.asked_where.get(train.name, 0),
                notebook.status_since[train.name],
                *(it.t for it in train.passings),
            ]
        )
        if train.status == "running" and sight.now > heard + LOST_TRAIN:
            yield Step(
                f"driver {train.name} where",
                Text("train {train} is long on its way", train=train.name),
            )
    for service in sight.timetable if sight.wagons_at_start else ():
        home = sight.station.home_from.get(service.origin or "")
        routes = (
            [it for it in sight.station.routes_from[home.id] if it.track_number == service.track]
            if home
            else []
        )
        is_blocked = any(it in sight.wagons_at_start for route in routes for it in route.circuits)
        has_double_yellow = any(route.onto_occupied for route in routes)
        if is_blocked and not has_double_yellow and service.number not in notebook.warned:
            why = Text("train {train} will be received on an occupied track", train=service.number)
            yield Step(f"phone {service.origin} warn {service.number}", why)
