"""What is amiss with a plan that loads, and yet cannot be worked as its author must have meant."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.files.problems import KeyPath
from interlocking.plan.checks import stands_inside_a_circuit
from interlocking.plan.place import Place
from interlocking.plan.read_track import key_of
from interlocking.plan.route import Route
from interlocking.plan.track import Element, Port
from interlocking.wording import Text

LONGEST_TRAP = 50  # metres: a siding no longer than this is there to catch runaways


class Defect(NamedTuple):
    """One such thing, at the key of the file that is to blame."""

    key: KeyPath
    cause: Text
    stops_trains: bool = True


def defects_of(place: Place) -> list[Defect]:
    """A signal of the wrong kind hides the rest, which may only follow from it."""
    checks = (_lines, _tracks, _starting_signals, _signals_in_circuits, _sidings, _hand_points)
    return list(_wrong_signals(place)) or [it for check in checks for it in check(place)]


def _wrong_signals(place: Place) -> Iterator[Defect]:
    ends = place.plan.track.ends
    for end, first in place.home_from.items():
        if first.kind == "starting":
            cause = Text(
                "signal {name} is the first that trains from {line} meet: "
                'its kind should be "home"',
                name=first.id,
                line=ends[end].name,
            )
            yield Defect(("signals", first.id), cause)
    for signal in (it for it in place.plan.signals.values() if it.kind == "home"):
        track = signal.passage.element.number
        routes = place.routes_from[signal.id]
        if track and all(it.to_line for it in routes) and signal not in place.home_from.values():
            cause = Text(
                'signal {name} lets trains out of track {track}: its kind should be "starting"',
                name=signal.id,
                track=track,
            )
            yield Defect(("signals", signal.id), cause)


def _lines(place: Place) -> Iterator[Defect]:
    reached = {route.exit for route in place.train_routes if route.to_line}
    for end in place.plan.track.ends.values():
        if end.way != "out" and end.id not in place.home_from:
            cause = Text("no signal receives trains from {end}", end=end.name)
            is_way_out = end.way == "both" and end.id in reached
            if is_way_out:
                cause = Text(
                    '{cause}: give it a home signal, or way = "out" if trains only leave by it',
                    cause=cause,
                )
            yield Defect(("ends", end.id), cause, stops_trains=not is_way_out)
        if end.way == "out" and end.id not in reached:
            yield Defect(
                ("ends", end.id), Text("no route leads to the line to {end}", end=end.name)
            )


def _tracks(place: Place) -> Iterator[Defect]:
    shunted = {way.element.number for it in _shunts_in_reach(place) for way in it.path}
    for number in place.track_numbers:
        name = next(it.id for it in place.plan.track.elements.values() if it.number == number)
        ways_in = [it for it in place.train_routes if it.track_number == number]
        is_run_over = any(
            way.element.number == number for it in place.train_routes for way in it.path
        )
        if place.way_out(number, None) or any(place.way_on(it, None) is not None for it in ways_in):
            continue
        if ways_in:
            cause = Text(
                "no train can leave track {track}: it needs a starting signal that faces a line",
                track=number,
            )
            yield Defect(("tracks", name), cause)
        elif not (is_run_over or number in shunted):
            cause = Text("no train can enter or leave track {track}: no route has it", track=number)
            yield Defect(("tracks", name), cause, stops_trains=False)


def _starting_signals(place: Place) -> Iterator[Defect]:
    """A halt of one track does without them."""
    running_on = {(it.track_number, it.exit): it for it in place.train_routes if it.stops_within}
    for route in running_on.values():
        tracks = {it.track_number for it in place.routes_from[route.entry.id]}
        if tracks - {None, route.track_number}:
            cause = Text(
                "track {track} has no starting signal towards {place}: no train can start from it "
                "that way, or wait on it for a crossing. "
                "If that side has none, choose hand signals",
                track=route.track_number,
                place=route.destination,
            )
            own = next(it for it in route.path if it.element.number == route.track_number)
            yield Defect(("tracks", own.element.id), cause, stops_trains=False)


def _signals_in_circuits(place: Place) -> Iterator[Defect]:
    """A drawn plan is refused for this. One that is only to be proved may have it."""
    inside = {
        it.entry: it.circuits[0]
        for it in place.train_routes
        if it.start.element.circuit == it.circuits[0]
    }
    for signal, circuit in inside.items():
        cause = stands_inside_a_circuit(signal, circuit)
        yield Defect(("signals", signal.id), cause, stops_trains=False)


def _hand_points(place: Place) -> Iterator[Defect]:
    for name, it in place.plan.options.worked.items():
        if it.hand and place.has_aceli:
            cause = Text(
                "an ACELI has no hand points, so {name} is worked by a motor: take out its "
                '"hand", or make the apparatus an ACE',
                name=name,
            )
            key = (*key_of(place.plan.track.elements[name]), "hand")
            yield Defect(key, cause, stops_trains=False)


def _shunts_in_reach(place: Place) -> list[Route]:
    """Those that a train could come to, from the track on which it arrived or began."""
    shunts = [it for it in place.routes.values() if not it.is_for_trains]
    reached = [it for it in shunts if it.start.element.number]
    for route in reached:  # it grows as it is read
        under_it = {way.element for way in route.path}
        reached += [it for it in shunts if it.start.element in under_it and it not in reached]
    return reached


def _sidings(place: Place) -> Iterator[Defect]:
    track, shunts = place.plan.track, _shunts_in_reach(place)
    reached = {way.element for route in shunts for way in route.path} | _headshunts(place)
    for element in track.elements.values():
        is_siding = element.use != "running" and element.length > LONGEST_TRAP
        if is_siding and element not in reached:
            cause = Text(
                "no shunting move reaches siding {name}: a low signal must lead into it",
                name=element.id,
            )
            yield Defect(("tracks", element.id), cause, stops_trains=False)


def _headshunts(place: Place) -> set[Element]:
    """An engine runs round its train by them, which is taken as done and needs no signal."""
    track = place.plan.track
    ports: list[Port] = [port for port, it in place.plan.limits.items() if it.kind == "last"]
    found: set[Element] = set()
    for port in ports:  # it grows as it is read
        for way in track.beyond(port):
            found.add(way.element)
            ports += [way.way_out] if way.way_out not in ports else []
    return found
