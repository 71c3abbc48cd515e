"""The steps of equipping a plan, in their order."""

from app.authoring.equip.alterations import Displaced, make_way, put_down
from app.authoring.equip.circuits import name_circuits
from app.authoring.equip.drawing import draw
from app.authoring.equip.joints import circuit_of_junction, cut_joints
from app.authoring.equip.layout import Layout
from app.authoring.equip.lengths import give_lengths, part_tracks_from_lines
from app.authoring.equip.levers import (
    give_points_levers,
    name_signals_after_levers,
    omit_second_paths,
    omit_shunts_into_traps,
)
from app.authoring.equip.low_signals import add_low_signals, name_sidings
from app.authoring.equip.main_signals import (
    add_distant_signals,
    add_home_signals,
    add_starting_signals,
    place_for_home,
)
from app.authoring.equip.numbers import join_across_siding_points
from app.authoring.equip.reading import read_layout, station_of
from app.authoring.equip.roles import mark_sidings
from app.authoring.equip.signal_options import add_signal_options
from app.authoring.equip.standing import choose_standing_tracks
from app.authoring.equip.traps import add_traps
from app.authoring.equip.writing import with_routes_set_aside, written
from interlocking.inputs import Document, InputError, KeyPath, key_lines
from interlocking.model import Station, defects_of, read_station
from interlocking.wording import Text


def equip(text: str, name: str) -> str:
    """A complete station file, or an InputError at the lines of the file that is called `name`."""
    layout = read_layout(text, name)
    if layout.section("routes") and not layout.section("signals"):
        text = with_routes_set_aside(text)
        layout = read_layout(text, name)
    station = station_of(text, name)
    has_signals = bool(layout.section("signals"))
    equipped = [it for it in layout.junctions() if has_signals and _is_equipped(layout, it)]
    _propose(layout, station)
    if station and layout.data == layout.given:
        return text
    if not (layout.is_drawn or has_signals):
        draw(layout)
    add_signal_options(layout)
    _add_platforms(layout, is_bare=not has_signals)
    give_points_levers(layout, equipped)
    if layout.worked() and not has_signals:  # for the points that its author adds later
        layout.data.setdefault("frame", {}).setdefault("numbering", "points")
    with_every_route = _loaded(layout, text, name)
    omit_second_paths(layout, with_every_route)
    omit_shunts_into_traps(layout, with_every_route)
    name_signals_after_levers(layout, _loaded(layout, text, name))
    result = written(text, layout.given, layout.data)
    read_station(Document(result, name))
    return result


def _is_equipped(layout: Layout, junction: str) -> bool:
    legs = [layout.stretch_from(port) for port in layout.ports(junction)]
    has_circuits = all(layout.has_circuit(leg) or layout.is_siding(leg) for leg in legs)
    return has_circuits and bool(circuit_of_junction(layout, junction))


def _in_use(layout: Layout, station: Station) -> set[str]:
    """The stretches that a route runs over, and the sidings with which `check` finds no fault."""
    routed = {
        way.element.id for it in station.routes.values() for way in (it.entry.passage, *it.path)
    }
    blamed = {it.key[1] for it in defects_of(station)}
    return {
        stretch.key
        for stretch in layout.stretches()
        if routed & (names := {run.track for run in stretch.runs})
        or (layout.is_siding(stretch) and not blamed & names)
    }


def _propose(layout: Layout, station: Station | None) -> None:
    """`station` is the file as it stands, if that loads."""
    in_use = _in_use(layout, station) if station else set()
    is_altered = any(it.key not in in_use for it in layout.stretches())
    displaced = make_way(layout) if is_altered else Displaced({}, [])
    numbers = {layout.number(run) for it in layout.stretches() for run in it.runs}
    choose_standing_tracks(layout)
    mark_sidings(layout, in_use)
    join_across_siding_points(layout, numbers)
    give_lengths(layout)
    part_tracks_from_lines(layout)

    sidings = [it for it in layout.stretches() if layout.is_siding(it)]
    settled = {it.key for it in sidings if it.key in in_use or layout.has_circuit(it)}
    settled |= {it.key for it in layout.lines() if it.key in in_use and layout.has_circuit(it)}
    shunted = in_use | {
        it.key for it in sidings if any(layout.has_signal(way, "low") for way in it.both_ways())
    }
    add_traps(layout, settled)
    for end, name in displaced.homes.items():
        if run := place_for_home(layout, layout.stretch_from(end)):
            put_down(layout, name, run)
    add_home_signals(layout, in_use)
    zones = cut_joints(layout, settled)
    for name, port in displaced.at_track_ends:
        put_down(layout, name, layout.numbered(layout.stretch_from(port).back())[-1])
    add_starting_signals(layout, does_load=station is not None)
    name_circuits(layout, zones, settled)
    add_distant_signals(layout)
    add_low_signals(layout, zones, shunted)
    name_sidings(layout)


def _add_platforms(layout: Layout, is_bare: bool) -> None:
    """One for each standing track, unless the author has said where his are.

    A platform that only marks a dead end of a bare plan as a bay says nothing of the other tracks.
    """
    stretches = layout.stretches()
    marked = [it for it in stretches if any("platform" in layout.track(run) for run in it.runs)]
    if marked and not (is_bare and all(map(layout.is_stub, marked))):
        return
    runs = [run for it in stretches if not (marked and layout.is_stub(it)) for run in it.runs]
    routes = layout.section("routes")
    for number in dict.fromkeys(layout.number(run) for run in runs if layout.number(run)):
        parts = [run for run in runs if layout.number(run) == number]
        longest = max(parts, key=lambda run: layout.metres([run]))
        # Figure 5 wants the platform beyond the yard's points, which cannot be so both ways.
        is_for_goods = any(
            it.get("release") == "fig5" and name.endswith(f"-{number}")
            for name, it in routes.items()
        )
        if layout.use(longest) == "running" and not is_for_goods:
            layout.track(longest)["platform"] = True


def _lack_of_a_way_out(layout: Layout, key: KeyPath) -> Text | None:
    """No signal can help a standing track from which the rails lead only to lines that come in."""
    for stretch in filter(layout.is_standing, layout.stretches()):
        if any(key[:2] == ("tracks", run.track) for run in stretch.runs):
            if not any(map(layout.lines_ahead, stretch.both_ways())):
                return Text(
                    "trains could enter this track but never leave it: "
                    "add a crossover from it to the line that they leave by"
                )
    return None


def _loaded(layout: Layout, text: str, name: str) -> Station:
    """A problem with something proposed is reported at the line of what it was proposed for."""
    document = Document(text, name)
    document.data = layout.data
    try:
        station = read_station(document)
        if station.unheeded:
            raise InputError(station.unheeded)
        for defect in defects_of(station):  # those of the author's own signals are for `check`
            if defect.stops_trains and defect.key[0] != "signals":
                document.complain(
                    defect.key, _lack_of_a_way_out(layout, defect.key) or defect.cause
                )
        document.raise_problems()
        return station
    except InputError as error:
        lines = key_lines(text)
        raise InputError(
            it._replace(line=lines.get(origin, 1), key=origin)
            if (origin := layout.origins.get(it.key[:2]))
            else it
            for it in error.problems
        ) from None
