"""Makes way for points that have been drawn into a station that was equipped already."""

from collections.abc import Iterator
from typing import NamedTuple

from app.authoring.equip.joints import PLACED
from app.authoring.equip.layout import Layout, Run, Stretch
from app.authoring.equip.roles import HEELS, is_loop, is_trap

_OF_A_STANDING_TRACK = ("number", "platform", "short", "independent")


class Displaced(NamedTuple):
    """Signals that have been taken up, to be put down again where they now belong."""

    homes: dict[str, str]  # by line end
    at_track_ends: list[tuple[str, str]]  # each with the port that it is to face


def make_way(layout: Layout) -> Displaced:
    new = [name for name in layout.junctions() if _is_new(layout, name)]
    displaced = Displaced({}, [])
    for name in new:
        _give_up_borrowed_circuit(layout, name)
        displaced.at_track_ends.extend(_shorten_track(layout, name))
        displaced.homes.update(_take_up_home(layout, name))
    return displaced


def put_down(layout: Layout, name: str, run: Run) -> None:
    layout.section("signals")[name] |= {"on": run.track, "towards": run.end}


def _take_up(layout: Layout, name: str) -> str:
    layout.section("signals")[name]["on"] = ""
    return name


def _legs(layout: Layout, junction: str) -> list[Stretch]:
    return [layout.stretch_from(port) for port in layout.ports(junction)]


def _is_bare(layout: Layout, stretch: Stretch) -> bool:
    is_signalled = any(layout.has_signal(way, *PLACED) for way in stretch.both_ways())
    return not (layout.has_circuit(stretch) or is_signalled or is_trap(layout, stretch))


def _is_new(layout: Layout, junction: str) -> bool:
    """It lies in equipped track, and leads to track that is not."""
    legs = _legs(layout, junction)
    is_in_equipped_track = any(layout.circuit(leg.runs[0]) for leg in legs)
    has_its_own = "circuit" in layout.junctions()[junction]
    return is_in_equipped_track and not has_its_own and any(_is_bare(layout, it) for it in legs)


def _give_up_borrowed_circuit(layout: Layout, junction: str) -> None:
    """Points in a standing track, or out on the line, cannot share its circuit."""
    runs = [run for stretch in layout.stretches() for run in stretch.runs]
    for circuit in {layout.circuit(leg.runs[0]) for leg in _legs(layout, junction)} - {""}:
        sharers = [run for run in runs if layout.circuit(run) == circuit]
        is_a_line = any(layout.is_end(run.start) or layout.is_end(run.end) for run in sharers)
        if is_a_line or all(map(layout.number, sharers)):
            for run in sharers:
                del layout.track(run)["circuit"]


def _shorten_track(layout: Layout, junction: str) -> Iterator[tuple[str, str]]:
    """A track ends at the points of a new loop that leaves it, and its signals with it."""
    if junction not in layout.section("points"):
        return
    heels = [layout.stretch_from(f"{junction}.{heel}") for heel in HEELS]
    track, loop = sorted(heels, key=lambda it: not layout.numbered(it))
    is_beside = is_loop(layout, loop) and not layout.is_siding(loop)
    if not (is_beside and layout.track_goes_on(track.back())) or layout.numbered(loop):
        return
    for run in layout.numbered(layout.stretch_from(f"{junction}.toe")):
        if layout.track(run).get("platform"):
            layout.track(layout.numbered(track)[0])["platform"] = True
        for key in _OF_A_STANDING_TRACK:
            layout.track(run).pop(key, None)
        for kind in PLACED:
            if name := layout.signal_at(run, kind):
                yield _take_up(layout, name), track.start


def _take_up_home(layout: Layout, junction: str) -> Iterator[tuple[str, str]]:
    """A home signal goes out beyond new points that stand between it and its avviso."""
    avvisi = {str(it.get("announces")): it for it in layout.section("signals").values()}
    for leg in _legs(layout, junction):
        for index, run in enumerate(leg.runs):
            name = layout.signal_at(run, "home")
            if not name or name not in avvisi:
                continue
            lengths = (layout.track(it).get("length", 0) for it in leg.runs[: index + 1])
            lines = (it.end for it in layout.train_reach(leg.back()) if layout.is_end(it.end))
            ends = [it for it in lines if layout.way(it) != "out"]
            if ends and sum(lengths) <= avvisi[name]["distance"]:
                if not layout.has_signal(layout.stretch_from(ends[0]), "home"):
                    yield ends[0], _take_up(layout, name)
