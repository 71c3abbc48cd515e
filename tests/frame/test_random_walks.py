"""Whatever is pulled, safety is judged here from the track plan and from what the signals show."""

from hypothesis import given, settings
from hypothesis import strategies as st

from interlocking.apparatus import facts
from interlocking.grouping import grouped
from interlocking.proof.bench import train_passing
from tests.cabin import Cabin, shipped

STATION = shipped("roccalta").station
ROUTES = list(STATION.routes.values())
LEVERS = STATION.levers.by_id


def putting_back(route):
    sides = reversed(STATION.lever_sequence(route))
    return [f"lever {it.lever} {LEVERS[it.lever].rest}" for it in sides] + ["wait 11"]


def passing(route):
    return map(str, train_passing(route))


def setting(route):
    sides = STATION.lever_sequence(route)
    return [line for it in sides for line in (f"lever {it.lever} {it.position}", "wait 11")]


single_moves = st.sampled_from(
    [f"lever {it.id} {position}" for it in LEVERS.values() for position in it.positions]
    + [f"{verb} {it}" for verb in ("occupy", "vacate") for it in STATION.plan.track.circuits]
    + ["wait 1", "wait 4"]
).map(lambda line: [line])
phrases = st.builds(
    lambda phrase, route, cut: list(phrase(route))[:cut],
    st.sampled_from([setting, setting, passing, putting_back]),
    st.sampled_from(ROUTES),
    st.sampled_from([None, None, None, 2, 3, 4]),
)
whole_movements = st.sampled_from(ROUTES).map(
    lambda it: [*setting(it), *passing(it), *putting_back(it)]
)


def path_from(cabin, signal):
    """Where the blades really lead from a signal, as far as the next that could stop a movement."""
    plan, path = STATION.plan, []
    kinds = ("home", "starting", "low") if signal.kind == "low" else ("home", "starting")
    port = signal.port
    while ways := plan.track.beyond(port):
        blades = cabin.railway.world.blades
        if signal.kind == "low" and plan.signal_at(ways[0].way_in, "home"):
            break
        (way,) = (it for it in ways if not it.lie or it.lie == blades(it.element.id))
        path.append(way)
        if plan.signal_at(port := way.way_out, *kinds):
            break
    return path


def movements_allowed(cabin):
    clear = [name for name, it in cabin.railway.showing.items() if it.code not in ("R", "stop")]
    signals = (STATION.plan.signals[name] for name in clear)
    return {it.id: path_from(cabin, it) for it in signals if it.kind != "distant"}


def trains_after(line, let_in, allowed, occupied):
    """For each train let in: the circuits from its head onwards, each with its elements."""
    verb, name, *_ = line.split()
    enters = verb == "occupy" and name not in occupied
    for ahead in let_in:
        if enters and len(ahead) > 1 and ahead[1][0] == name:
            yield ahead[1:]
        elif (verb, name) != ("vacate", ahead[0][0]):
            yield ahead
    for signal, path in allowed.items():
        if enters and STATION.plan.signals[signal].is_main and path[0].element.circuit == name:
            yield list(grouped((way.element.circuit, way.element.id) for way in path).items())


def walk(lines, cleared, released):
    cabin, let_in = Cabin("roccalta"), []
    for line in lines:
        before, occupied = movements_allowed(cabin), cabin.occupied()
        seen = len(cabin.shift.events)
        cabin.attempt(line)
        let_in = list(trains_after(line, let_in, before, occupied))
        for event in (it.as_event(t) for t, it in cabin.shift.events.since(seen)):
            if (event.kind, event.data.get("state")) == ("blades", "moving"):
                assert STATION.plan.track.points[event.id].circuit not in occupied
                assert all(event.id != way.element.id for path in before.values() for way in path)
                assert all(event.id not in elements for path in let_in for _, elements in path)
        paths = list(movements_allowed(cabin).values())
        for index, one in enumerate(paths):
            for other in paths[:index]:
                shared = {way.element for way in one} & {way.element for way in other}
                assert not shared or set(one) <= set(other) or set(other) <= set(one)
        for route in ROUTES:
            if cabin.railway.showing[route.entry.id].route is route:
                cleared.add(route)
            elif route in cleared and not facts.out(STATION.levers.route_side[route]).holds(
                cabin.railway.state
            ):
                released.add(route)
    assert set(cabin.violations) <= {"derailment"}  # a wagon may be stood on points as they move


def test_no_walk_clears_conflicting_signals_or_throws_locked_points():
    cleared, released = set(), set()

    @settings(max_examples=150)
    @given(st.lists(st.one_of(single_moves, phrases, whole_movements), min_size=4, max_size=25))
    def walks(pieces):
        this_walk = set()
        walk([line for piece in pieces for line in piece], this_walk, released)
        cleared.update(this_walk)

    walks()
    assert cleared == released == set(ROUTES)
