"""Looks for a short script that leads from rest to a hazard that the induction left open."""

from collections import deque
from collections.abc import Iterator

from interlocking import parameters
from interlocking.apparatus.ace.levers import TWO_POSITION
from interlocking.proof.bench import Bench, train_passing
from interlocking.proof.induction import Progress
from interlocking.proof.properties import Hazard

MOST_STATES = 3000
Script = list[str]


def find_script(bench: Bench, hazard: Hazard, progress: Progress) -> Script | None:
    """Breadth first, over whole moves such as setting a route, among the routes concerned."""
    bench.feared = hazard
    moves = list(_moves(bench, hazard))
    pending = deque([(bench.rest, Script())])
    seen = {tuple(bench.rest.values())}
    while pending and len(seen) < MOST_STATES:
        progress(len(seen) / MOST_STATES)
        start, script = pending.popleft()
        for move in moves:
            bench.restore(start)
            bench.has_met_hazard = False
            bench.run(move)
            if bench.has_met_hazard:
                return _with_waits(bench, _shortened(bench, script + move))
            if (reached := tuple(bench.state.values())) not in seen:
                seen.add(reached)
                pending.append((bench.snapshot(), script + move))
    return None


def _moves(bench: Bench, hazard: Hazard) -> Iterator[Script]:
    if lever := hazard.at_throw_of:
        yield from ([f"lever {lever.id} {position}"] for position in lever.positions)
    for route in hazard.routes:
        yield [f"lever {it.lever} {it.position}" for it in bench.station.lever_sequence(route)]
        yield bench.putting_back(route)
    for route in hazard.routes[:1]:
        passing = list(train_passing(route))
        yield from (passing[:count] for count in range(1, len(passing), 2))


def _shortened(bench: Bench, script: Script) -> Script:
    """Drop every lever move that the hazard does not need."""
    for index in reversed(range(len(script))):
        shorter = script[:index] + script[index + 1 :]
        bench.restore(bench.rest)
        bench.has_met_hazard = False
        bench.run(shorter)
        if bench.has_met_hazard:
            script = shorter
    return script


def _with_waits(bench: Bench, script: Script) -> Script:
    times = {"points": parameters.POINT_THROW_TIME, "barriers": parameters.BARRIER_TIME}
    timed = []
    for line in script:
        timed.append(line)
        verb, name, *_ = line.split()
        if verb == "lever" and (kind := bench.station.levers.by_id[name].kind) in TWO_POSITION:
            timed.append(f"wait {times[kind] // parameters.SECOND + 1}")
    return timed
