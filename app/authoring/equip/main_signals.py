"""Home signals with their avvisi, and starting signals (circular 549 of 1961)."""

import math
from collections.abc import Collection, Sequence
from itertools import count, takewhile

from app.authoring.equip import sizes
from app.authoring.equip.cutting import (
    automatic_crossings_along,
    barriers_along,
    cut,
    lengthen,
    to_first_level,
)
from app.authoring.equip.layout import Layout, Run, Stretch, free_name, junction_of
from interlocking import parameters
from interlocking.model import MAIN

_POINTS_LENGTH = 30
_DRAWN_ENTRY = 3.4  # grid units from the first points to the home signal


def add_signal(layout: Layout, kind: str, run: Run) -> str:
    prefix = {"low": "B", "marker": "stop_", "limit": "limit_"}.get(kind, "")
    limit = layout.signal_at(run, "limit") if kind == "low" else None
    if limit and layout.is_proposed("signals", limit):  # a low signal ends shunting as well
        del layout.section("signals")[limit]
    taken = {*layout.section("signals"), *layout.section("ends")}
    name = next(it for number in count(1) if (it := f"{prefix}{number}") not in taken)
    signal = {"kind": kind, "on": run.track, "towards": run.end}
    layout.add("signals", name, signal, ("tracks", run.track))
    return name


def approach(layout: Layout, line: Stretch) -> list[Run]:
    """A line's tracks, from the points or the standing track outwards."""
    runs = list(takewhile(lambda run: not layout.number(run), line.runs))
    if layout.is_end(line.end) and len(runs) == len(line.runs):  # a block post: half for each end
        is_first = line.start == line.key
        runs = runs[: (len(runs) + is_first) // 2]
    return [run.back() for run in reversed(runs)]


def add_home_signals(layout: Layout, in_use: Collection[str]) -> None:
    for end in layout.section("ends"):
        line = layout.stretch_from(end)
        has_a_track = any(layout.is_standing(it) for it in (line, *layout.train_reach(line)))
        if layout.way(end) == "out" or not (has_a_track or layout.lines_ahead(line)):
            if not any(layout.circuit(run) for run in approach(layout, line)):
                place_for_home(layout, line)  # a train that leaves needs the same circuits
        elif not any(layout.signal_at(run.back(), *MAIN) for run in approach(layout, line)):
            if not _has_a_home_beyond(layout, line) and (run := place_for_home(layout, line)):
                add_signal(layout, "home", run)
    bare = [it for it in layout.stretches() if it.key not in in_use]
    for start in [way.start for it in bare for way in it.both_ways()]:
        if _is_open_line_inwards(layout, layout.stretch_from(start)):
            outwards = layout.stretch_from(start).back().runs
            run = _joint_at(layout, outwards, sizes.ENTRY, sizes.ENTRY + sizes.HEEL, "entry")
            add_signal(layout, "home", run)


def _has_a_home_beyond(layout: Layout, line: Stretch) -> bool:
    return not layout.numbered(line) and layout.has_signal(line, *MAIN)


def _is_open_line_inwards(layout: Layout, stretch: Stretch) -> bool:
    """One track of a double line from a junction to the station, in its trains' direction."""
    if layout.is_line(stretch) or layout.is_stub(stretch) or layout.numbered(stretch):
        return False
    if layout.is_siding(stretch) or layout.metres(stretch.runs) < sizes.OPEN_LINE + sizes.BAY:
        return False
    is_one_way = layout.lines_ahead(stretch) and not layout.lines_ahead(stretch.back())
    return bool(is_one_way) and not layout.has_signal(stretch, *MAIN)


def place_for_home(layout: Layout, line: Stretch) -> Run | None:
    """The run at whose end the home signal stands, far enough out for art. 41."""
    if not (outwards := approach(layout, line)):
        return None
    beyond = _shortest_way_in(layout, line, len(outwards))
    least: float = parameters.LEAST_SIGNAL_DISTANCE
    if str(layout.data.get("rules")) == "1947":  # no flashing yellow warns of a short route
        braking = parameters.braking_distance(max(map(layout.speed, line.runs)))
        least = max(least, braking - parameters.SIGHTING_DISTANCE + 1)
    barriers = barriers_along(layout, outwards)
    least = max([least - beyond, sizes.LEAST_STANDING, *(at + 1 for at in barriers)])
    for_plain_yellow = min(parameters.REDUCED_SIGNAL_DISTANCE - beyond, sizes.LONGEST_ENTRY)
    past_barriers = (at + sizes.BARRIERS_INSIDE_HOME for at in barriers)
    wanted = max(least, sizes.ENTRY + sizes.TOE, for_plain_yellow, *past_barriers)
    return _joint_at(layout, outwards, least, math.ceil(wanted / 10) * 10, f"entry_{line.start}")


def _joint_at(
    layout: Layout, outwards: Sequence[Run], least: float, wanted: float, name: str
) -> Run:
    """A joint that is there already, if one will do. The run that is returned leads inwards."""
    for index, run in enumerate(outwards[1:], 1):
        is_a_joint = not layout.circuit(run) or layout.circuit(run) != layout.circuit(
            outwards[index - 1]
        )
        if (
            is_a_joint
            and least <= layout.metres(outwards[:index]) <= wanted + 2 * sizes.LONGEST_ENTRY
        ):
            return run.back()
    index = sum(layout.metres(outwards[:at]) < wanted for at in range(1, len(outwards)))
    run, metres = outwards[index], wanted - layout.metres(outwards[:index])
    if crossings := automatic_crossings_along(layout, run):  # their pedals must stay on the track
        if min(crossings) - metres < sizes.FAST_AVVISO:
            lengthen(layout, run, metres)
    if layout.metres([run]) < metres + sizes.TOE:
        lengthen(layout, run.back(), metres + sizes.TOE)
    whole = layout.drawn_length([run])
    is_first = index == 0 and junction_of(run.start)
    bend = to_first_level(layout.line([run]))
    drawn = bend + min(_DRAWN_ENTRY if is_first else _DRAWN_ENTRY - 1, (whole - bend) * 0.4)
    return cut(layout, run, metres, drawn, name)[1].back()


def _shortest_way_in(layout: Layout, line: Stretch, skipped: int) -> float:
    """The metres from the inner end of a line's approach to the nearest end of a train's route."""
    shortest, reached = math.inf, dict[str, float]()
    pending = [(line, line.runs[skipped:], 0.0)]
    for stretch, runs, metres in pending:  # it grows as it is read
        numbered = [] if layout.track_goes_on(stretch) else layout.numbered(stretch)
        stops = [
            at for at, it in enumerate(runs) if it in numbered[-1:] or layout.signal_at(it, *MAIN)
        ]
        if stops:
            last = runs[stops[0]]
            margin = sizes.HEEL if junction_of(last.end) else 0
            shortest = min(shortest, metres + layout.metres(runs[: stops[0] + 1]) - margin)
            continue
        for ahead in layout.onward(stretch):
            points = layout.junctions()[junction_of(ahead.start)].get("length", _POINTS_LENGTH)
            so_far = metres + layout.metres(runs) + points
            if not layout.is_siding(ahead) and so_far < reached.get(ahead.start, math.inf):
                reached[ahead.start] = so_far
                pending.append((ahead, ahead.runs, so_far))
    return shortest


def add_distant_signals(layout: Layout) -> None:
    """For the first signal from each line, and for each home signal that is proposed."""
    announced = {str(it.get("announces")) for it in layout.section("signals").values()}
    for way in (way for it in layout.stretches() for way in it.both_ways()):
        mains = [
            (at, it) for at, run in enumerate(way.runs) if (it := layout.signal_at(run, *MAIN))
        ]
        if not mains or mains[0][1] in announced:
            continue
        index, name = mains[0]
        is_line = layout.is_end(way.start) and layout.way(way.start) != "out"
        is_home = layout.section("signals")[name]["kind"] == "home"
        if is_line or (is_home and layout.is_proposed("signals", name)):
            _add_distant(layout, name, way.runs[: index + 1])


def _add_distant(layout: Layout, home: str, runs: Sequence[Run]) -> None:
    speed = max(map(layout.speed, runs))
    least = max(parameters.braking_distance(speed), parameters.LEAST_SIGNAL_DISTANCE)
    wanted = sizes.FAST_AVVISO if speed >= sizes.FAST_LINE else sizes.AVVISO
    room = (layout.metres(runs) - sizes.BEYOND_AVVISO) // 50 * 50
    if room < least and layout.is_end(runs[0].start):  # the plan stops too soon
        lengthen(layout, runs[0], sizes.LINE - layout.metres(runs))
        room = wanted
    if room >= least:
        name = free_name(f"Avv{home}", {*layout.section("signals"), *layout.section("ends")})
        signal = {"kind": "distant", "announces": home, "distance": int(min(wanted, room))}
        layout.add("signals", name, signal, ("signals", home))


def add_starting_signals(layout: Layout, does_load: bool) -> None:
    """One at each end of a track from which a line is reached, and a marker at any other."""
    kinds = {str(it["kind"]).lower() for it in layout.given.get("signals", {}).values()}
    if does_load and "starting" not in kinds and not layout.junctions():
        return  # a halt, whose author wants none
    for way in [
        way for it in layout.stretches() if layout.is_standing(it) for way in it.both_ways()
    ]:
        last = [run for run in layout.numbered(way) if layout.use(run) == "running"][-1]
        beyond = way.runs[way.runs.index(last) :]
        if layout.track_goes_on(way) or layout.is_buffer(last.end) or layout.is_end(last.end):
            continue
        if any(layout.signal_at(run, *MAIN, "marker") for run in beyond):
            continue
        if _has_common_signal(layout, way):
            continue
        if does_load and not _is_entered(layout, way) and layout.has_signal(way.back(), "starting"):
            continue  # its author works the track one way
        if layout.lines_ahead(way) and all(layout.use(run) == "running" for run in beyond):
            add_signal(layout, "starting", last)
        elif _is_entered(layout, way) and not does_load:
            add_signal(layout, "marker", last)


def _has_common_signal(layout: Layout, way: Stretch) -> bool:
    ahead = layout.reach(way, lambda it: layout.is_standing(it) or layout.is_siding(it))
    return any(layout.has_signal(it, "starting") for it in ahead if not layout.numbered(it))


def _is_entered(layout: Layout, way: Stretch) -> bool:
    """Whether a train from some line runs along a stretch in this direction."""
    ends = (it.end for it in (way.back(), *layout.train_reach(way.back())))
    return any(layout.is_end(end) and layout.way(end) != "out" for end in ends)
