"""Makes a `Scene` of a railway. It only looks, and changes nothing."""

from collections.abc import Iterator

from interlocking.apparatus import crossings, facts
from interlocking.field import true_facts
from interlocking.field.consist import Consist
from interlocking.field.train import Train
from interlocking.railway import Railway
from interlocking.scene import Detail, Glimpse, Makeup, Rake, Scene, Stock
from interlocking.vocabulary.calls import Job
from interlocking.vocabulary.events import PointsmanReported
from interlocking.vocabulary.faults import FaultKind
from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId, TrainId
from interlocking.vocabulary.trains import Service

LONGEST_RAILCAR = 80  # metres: a longer passenger train is hauled


def scene_of(railway: Railway) -> Scene:
    plan, share_of = railway.station.plan, railway.lineside.share_of
    return Scene(
        {name: share_of(true_facts.blades(name)) for name in plan.track.points},
        {name: share_of(true_facts.booms(name)) for name in plan.barriers},
        dict(railway.showing),
        frozenset(details_of(railway)),
        tuple(
            Rake(makeup_of(railway, it), tuple(it.steps), it.head) for it in consists_of(railway)
        ),
        railway.pointsman.errand,
    )


def consists_of(railway: Railway) -> list[Consist]:
    """All that are on the plan."""
    traffic = railway.traffic
    return [it for it in (*traffic.about.values(), *traffic.wagons.values()) if it.steps]


def makeup_of(railway: Railway, consist: Consist) -> Makeup:
    name, length, is_wrecked = consist.name, consist.length, consist.is_wrecked
    if isinstance(consist, Train):
        stock = _stock_of(consist.service)
        return Makeup(
            name, stock, length, True, consist.engine_leads, consist.is_complete, is_wrecked
        )
    left_by = railway.traffic.trains.get(TrainId(name.rpartition("/")[0]))
    stock = "coaches" if left_by and not left_by.service.is_goods else "goods"
    return Makeup(name, stock, length, False, True, False, is_wrecked)


def _stock_of(service: Service) -> Stock:
    if service.is_goods:
        return "goods"
    return "railcar" if service.length <= LONGEST_RAILCAR else "coaches"


def details_of(railway: Railway) -> Iterator[Detail]:
    state, lineside = railway.state, railway.lineside
    yield from (("clamp", name) for name in lineside.clamped)
    for points, lie in lineside.barred.items():
        yield "stone_R" if lie == "R" else "stone_N", points
    yield from (("guard", name) for name in railway.world.guarded)
    for signal in railway.station.plan.signals.values():
        if signal.kind == "home" and state.get(facts.call(signal.id)) == "lit":
            yield "call", signal.id
    for group in railway.station.plan.crossing_groups.values():
        lit = [name for name in group.crossings if state[crossings.road_lights(name)] == "on"]
        for name in lit:
            if facts.sound(FaultKind.ROAD_LAMP, name, "left").holds(state):
                yield "left", name
            if facts.sound(FaultKind.ROAD_LAMP, name, "right").holds(state):
                yield "right", name
            if facts.sound(FaultKind.ROAD_FLASHER, name).holds(state):
                yield "flasher", name
        for side in crossings.SIDES if lit else ():
            if crossings.rail_signal_flashes(group, side).holds(state):
                yield "rail_signal", group.signal(side)


def glimpse_of(railway: Railway, report: PointsmanReported) -> Glimpse:
    """Only the place that he was sent to: its vehicles, and its blades or its barriers."""
    whole, errand = scene_of(railway), report.errand
    seen = Scene({}, {}, {}, errand=errand, within=frozenset())
    if errand.job is Job.GUARD:
        barrier = BarrierId(errand.place)
        seen = seen._replace(booms={barrier: whole.booms[barrier]})
    elif errand.job in (Job.LOOK, Job.CLEAR):
        elements = railway.station.plan.track.circuits[CircuitId(errand.place)]
        seen = seen._replace(within=frozenset(it.id for it in elements))
    else:
        points = ElementId(errand.place)
        seen = seen._replace(
            blades={points: whole.blades[points]},
            details=whole.details & {("clamp", points)},
            within=frozenset([points]),
        )
    there = (
        rake
        for rake in whole.rakes
        if any(passage.element.id in (seen.within or ()) for passage, _ in rake.steps)
    )
    return Glimpse(railway.now, report, seen._replace(rakes=tuple(there)))
