"""Low signals, so that every siding can be reached and left, and an engine can run round."""

import re
from collections.abc import Collection

from app.authoring.equip.joints import Zones
from app.authoring.equip.layout import Layout, Run, Stretch, junction_of
from app.authoring.equip.lengths import berth_of
from app.authoring.equip.main_signals import add_signal, approach
from app.authoring.equip.roles import is_trap
from app.authoring.equip.traps import holds_wagons, is_run_over_by_trains


def add_low_signals(layout: Layout, zones: Zones, shunted: Collection[str]) -> None:
    """`shunted` has the sidings that the file's own signals serve already."""
    for siding in layout.stretches():
        if not layout.is_siding(siding) or is_trap(layout, siding) or siding.key in shunted:
            continue
        for way in (it for it in siding.both_ways() if junction_of(it.end)):
            if holds_wagons(layout, way):
                clear = [it for it in way.runs if not _is_at_points(layout, zones, way, it)]
                if not layout.has_signal(way, "low"):
                    add_signal(layout, "low", (clear or way.runs)[-1])
                _signal_the_way_back(layout, way)
            elif all(is_run_over_by_trains(layout, junction_of(it.end)) for it in way.both_ways()):
                _signal_the_way_back(layout, way)  # a crossover that is kept for shunting


def _is_at_points(layout: Layout, zones: Zones, way: Stretch, run: Run) -> bool:
    at_points = layout.circuit(way.runs[-1])
    return run.track in zones.of_track or (bool(at_points) and layout.circuit(run) == at_points)


def _stopping_places(layout: Layout, way: Stretch) -> list[Stretch]:
    def stops(stretch: Stretch) -> bool:
        is_open_line = layout.is_line(stretch) or layout.has_signal(stretch, "home")
        return layout.is_standing(stretch) or is_open_line or holds_wagons(layout, stretch)

    return [it for it in layout.reach(way, stops) if stops(it) and not holds_wagons(layout, it)]


def _signal_the_way_back(layout: Layout, way: Stretch) -> None:
    places = _stopping_places(layout, way)
    tracks = [it for it in places if layout.is_standing(it)]
    for track in tracks:
        _signal_track(layout, track)
    if len(tracks) > 1 and not is_run_over_by_trains(layout, junction_of(way.end)):
        # A headshunt: the engine that runs round has to set back at the other end too.
        tracks, places = [], [it for track in tracks for it in _stopping_places(layout, track)]
    lines = [it for it in places if layout.is_line(it) and not layout.is_standing(it)]
    # One place to draw forward to is enough, and the line that trains leave by is the best.
    if lines and not tracks:
        _signal_line(layout, min(lines, key=lambda it: layout.way(it.end) == "in"))


def _signal_track(layout: Layout, entered: Stretch) -> None:
    """A low signal for a move that has come on to a standing track to leave the way it came."""
    back = entered.back()
    if not layout.has_signal(back, "low"):
        is_inner = layout.track_goes_on(back)
        run = _clear_of_points(layout, back) if is_inner else layout.numbered(back)[-1]
        add_signal(layout, "low", run)
    last = entered
    while layout.track_goes_on(last):
        last = next(it for it in layout.onward(last) if layout.numbered(it))
        if last == entered:
            return
    end = layout.numbered(last)[-1]
    if not (layout.is_buffer(last.end) or layout.has_signal(last, "starting", "low", "limit")):
        if not any(holds_wagons(layout, it) for it in layout.reach(last)):
            add_signal(layout, "limit", end)


def _clear_of_points(layout: Layout, way: Stretch) -> Run:
    at_points = layout.circuit(way.runs[-1])
    return next((it for it in way.runs[::-1] if layout.circuit(it) != at_points), way.runs[-1])


def _signal_line(layout: Layout, outwards: Stretch) -> None:
    """A move draws forward inside the home signal, or as far as a limit, and sets back."""
    inwards, runs = outwards.back(), approach(layout, outwards.back())
    entry = _clear_of_points(layout, inwards)
    if layout.signal_at(entry, "home") or entry == inwards.runs[0]:
        entry = runs[0].back()  # there is no room but at the points themselves
    if not layout.has_signal(inwards, "home") and not layout.has_signal(outwards, "limit"):
        add_signal(layout, "limit", entry.back())
    if not layout.has_signal(inwards, "low"):
        add_signal(layout, "low", entry)
    for track in _stopping_places(layout, inwards):
        if layout.is_standing(track):
            _signal_track(layout, track)


def name_sidings(layout: Layout) -> None:
    """The panel writes a siding's name, so one such as t7 passes to a piece cut from it."""
    crossed = {name for it in layout.section("barriers").values() for name in it["on"]}
    for siding in [it for it in layout.stretches() if holds_wagons(layout, it)]:
        berth, names = berth_of(layout, siding), {run.track for run in siding.runs}
        pieces = [it.track for it in siding.runs if layout.is_proposed("tracks", it.track)]
        if not (re.fullmatch(r"t[0-9]+", berth.track) and pieces) or names & crossed:
            continue
        name = layout.free_element_name("asta" if layout.circuit(berth) else "scalo")
        renamed = {berth.track: name, pieces[0]: berth.track}
        layout.data["tracks"] = {
            renamed.get(it, it): track for it, track in layout.section("tracks").items()
        }
        layout.origins["tracks", name] = ("tracks", berth.track)
        for signal in (it for it in layout.section("signals").values() if it.get("on") in renamed):
            signal["on"] = renamed[signal["on"]]
        layout.index_tracks()
