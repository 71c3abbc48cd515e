"""Looks for a short script that leads from rest to a hazard that the induction left open."""

from collections import deque
from collections.abc import Iterator

from interlocking import parameters
from interlocking.plan.route import Route
from interlocking.proof.bench import Bench, train_passing
from interlocking.proof.hazard import Hazard
from interlocking.proof.induction import Progress
from interlocking.proof.paths import Path
from interlocking.vocabulary.commands import Command, MoveLever, SendPointsman, SetAssistant, Wait
from interlocking.vocabulary.ids import LeverId, RouteId, SignalId
from interlocking.vocabulary.states import Side

MOST_STATES = 3000
Script = list[Command]


def find_script(bench: Bench, hazard: Hazard, progress: Progress) -> Script | None:
    """Breadth first, over whole moves such as setting a route, among the routes concerned."""
    bench.fear(hazard)
    # An assistant asks for every consent, and so would hide a signal that does not wait for one.
    bench.has_assistant = not any(fact.kind == "A1" for fact in hazard.present.facts())
    opening: Script = [] if bench.has_assistant else [SetAssistant(False)]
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
                return opening + _with_waits(bench, _shortened(bench, script + move))
            if (reached := tuple(bench.state.values())) not in seen:
                seen.add(reached)
                pending.append((bench.snapshot(), script + move))
    return None


def _moves(bench: Bench, hazard: Hazard) -> Iterator[Script]:
    if control := hazard.at_throw_of:
        lever = bench.station.levers.by_id[LeverId(control.name)]
        for position in lever.positions:
            yield bench.station.moves_to(Side(lever.id, position))
    routes = [route for path in hazard.paths for route in _routes(bench, path)]
    # A signal that leads astray may do so for a route that is none of its paths.
    routes += bench.station.routes_from.get(SignalId(hazard.subject), ())
    for route in dict.fromkeys(routes):
        sides = bench.station.lever_sequence(route)
        yield [move for side in sides for move in bench.station.moves_to(side)]
        yield bench.station.moves_to_rest(route)
    if routes:
        passing = list(train_passing(routes[0]))
        yield from (passing[:count] for count in range(1, len(passing), 2))


def _routes(bench: Bench, path: Path) -> list[Route]:
    """Those that should clear the path's signal: its own, and for a low signal the trains' too."""
    trains = [] if path.is_for_trains else bench.movements.paths.trains_along(path)
    routes = (bench.station.routes.get(RouteId(each.name)) for each in (path, *trains))
    return [route for route in routes if route]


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
        if isinstance(move, MoveLever):
            lever = levers[move.lever]
            if time := parameters.BARRIER_TIME if lever.is_turned else lever.stroke_time:
                timed.append(Wait(time + parameters.SECOND))
        elif isinstance(move, SendPointsman):
            timed.append(Wait(parameters.POINTSMAN_TIMES[move.errand.job] + parameters.SECOND))
    return timed
