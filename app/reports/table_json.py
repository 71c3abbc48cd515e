"""A station's routes and locking as JSON."""

from app.reports.snapshots import Json
from interlocking.model import Frame, Lock, Route, Signal, Station


def table_json(frame: Frame) -> Json:
    station, plan = frame.station, frame.station.plan
    return {
        "name": station.name,
        "apparatus": plan.options.apparatus,
        "rules": plan.options.rules,
        "levers": [
            {
                "id": lever.id,
                "kind": lever.kind,
                "positions": lever.positions,
                "rest": lever.rest,
                "works": lever.works,
                "keys": frame.keys_of(lever.id),
            }
            for lever in station.levers.by_id.values()
        ],
        "points": [
            {
                "id": name,
                "lever": station.levers.of_points[name],
                "circuit": points.circuit,
                "kind": points.kind,
                "hand": station.levers.by_id[station.levers.of_points[name]].frees_a_key,
            }
            for name, points in plan.track.points.items()
        ],
        "barriers": [
            {"id": name, "lever": station.levers.of_barrier[name], "circuits": it.circuits}
            for name, it in plan.barriers.items()
        ],
        "circuits": list(plan.track.circuits),
        "ends": [{"id": it.id, "name": it.name, "way": it.way} for it in plan.track.ends.values()],
        "signals": [_signal(frame, plan.signals[name]) for name in frame.masts],
        "locks": [_lock(lock) for lock in station.locks.values()],
        "direction_locks": [
            {"id": it.id, "route": it.route.id, "holds": [other.id for other in it.holds]}
            for it in station.direction_locks.values()
        ],
        "routes": [_route(station, route) for route in station.routes.values()],
        "automatic_crossings": [
            {
                "id": it.id,
                "crossings": list(it.crossings),
                "pedal": it.pedal,
                "board": it.board,
                "tem_v": it.tem_v / 1000,
            }
            for it in plan.crossing_groups.values()
        ],
    }


def _signal(frame: Frame, signal: Signal) -> Json:
    announces = {"announces": signal.options.announces} if signal.options.announces else {}
    return {
        "id": signal.id,
        "kind": signal.kind,
        **announces,
        **({"hand": True} if signal.is_by_hand else {}),
        "lamps": frame.masts[signal.id].lamps,
    }


def _lock(lock: Lock) -> Json:
    needs = {"lever": lock.needs.lever, "position": lock.needs.position}
    if lock.kind == "conflict":
        needs |= {"position": "N", "anywhere_but": lock.needs.position}
    return {
        "id": lock.id,
        "kind": lock.kind,
        "route": lock.route.id,
        "lever": lock.side.lever,
        "position": lock.side.position,
        "needs": needs,
        **({"relay": lock.relay} if lock.relay else {}),
    }


def _route(station: Station, route: Route) -> Json:
    release = station.releases.get(route)
    itinerary = release.itinerary if release else None
    return {
        "id": route.id,
        "kind": route.kind,
        "entry": route.entry.id,
        "exit": route.exit,
        "speed": route.speed,
        "points": dict(route.points),
        "flank": dict(route.flank_points),
        "flank_passed_over": route.flank_passed_over,
        "flank_overruled": {it: lie or "none" for it, lie in route.flank_rulings.items()},
        "from_track": route.start.element.number,
        "circuits": route.circuits,
        "overlap": route.overlap,
        "levers": dict(station.lever_sequence(route)),
        "barriers": list(route.barriers),
        "low_signals": route.low_signals,
        "length": round(route.length),
        "track": route.track_number,
        "onto_occupied": route.onto_occupied,
        "conflicts": list(station.conflicts[route.id]),
        "conflict_reasons": station.conflicts[route.id],
        "release": release.figure if release else "normal",
        "release_circuit": release.circuit(route) if release else None,
        "itinerary_release_circuit": None if itinerary is None else route.circuits[itinerary],
        "bi": [route.circuits[place] for place in release.bi] if release else [],
        "setup": station.setup(route),
    }
