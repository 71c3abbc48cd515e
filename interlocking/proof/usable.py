"""Shows, by doing it, that the frame is of use: safety alone is met by one that never moves."""

from collections.abc import Iterator

from interlocking.plan.route import Route
from interlocking.proof.bench import Bench, train_passing
from interlocking.proof.induction import Progress
from interlocking.wording import Text

_MAY_DIFFER_AT_REST = ("sequence",)  # it keeps its count until the lever next goes out


def shortcomings(bench: Bench, progress: Progress) -> Iterator[Text]:
    station = bench.station
    routes = list(station.routes.values())
    setups = {route: station.moves_to_set(route) for route in routes}

    def is_clear(route: Route) -> bool:
        return bench.frame.conditions[route].holds(bench.state)

    for done, route in enumerate(routes):
        progress(done / len(routes))
        bench.restore(bench.rest)
        if not (bench.run(setups[route]) and is_clear(route)):
            yield Text("route {route} cannot be set", route=route.id)
            continue
        alone = bench.snapshot()
        for other in routes[:done]:
            if other.id not in station.conflicts[route.id]:
                if not (bench.run(setups[other]) and is_clear(route) and is_clear(other)):
                    yield Text(
                        "{one} and {other} cannot be set together", one=route.id, other=other.id
                    )
                bench.restore(alone)
        bench.run([*train_passing(route), *bench.station.moves_to_rest(route)])
        stuck = (fact for fact, state in bench.rest.items() if bench.state[fact] != state)
        if any(fact.kind not in _MAY_DIFFER_AT_REST for fact in stuck):
            yield Text("route {route} is not released by its train", route=route.id)
