"""Looks for a short script that leads from rest to a hazard that the induction left open."""

from collections import deque
from collections.abc import Iterator

from interlocking import parameters
from interlocking.proof.bench import Bench, train_passing
from interlocking.proof.induction import Progress
from interlocking.proof.properties import Hazard
from interlocking.vocabulary.commands import Command, MoveLever, Wait

MOST_STATES = 3000
Script = list[Command]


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
        for position in lever.positions:
            yield [MoveLever(lever.id, position)]
    for route in hazard.routes:
        yield [MoveLever(*it) for it in bench.station.lever_sequence(route)]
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
    levers, timed = bench.station.levers.by_id, Script()
    for move in script:
        timed.append(move)
        if isinstance(move, MoveLever) and (time := levers[move.lever].stroke_time):
            timed.append(Wait(time + parameters.SECOND))
    return timed
