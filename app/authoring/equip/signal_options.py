"""What a main signal needs besides its place."""

from app.authoring.equip.layout import Layout, Stretch, junction_of
from interlocking.model import MAIN


def add_signal_options(layout: Layout) -> None:
    """Direction indicators (art. 51), and the release that points in a track need (1952)."""
    for way in [way for it in layout.stretches() for way in it.both_ways()]:
        for index, run in enumerate(way.runs):
            if name := layout.signal_at(run, *MAIN):
                rest = Stretch(way.runs[index + 1 :])
                stops_here = layout.has_signal(rest, *MAIN, "marker")
                ahead = [way] if stops_here else [way, *_route_stretches(layout, way)]
                _add_indicator(layout, name, [] if stops_here else ahead)
                _add_release(layout, name, ahead)


def _route_stretches(layout: Layout, way: Stretch) -> list[Stretch]:
    def stops(stretch: Stretch) -> bool:
        return layout.is_siding(stretch) or layout.has_signal(stretch, *MAIN, "marker")

    return [it for it in layout.reach(way, stops) if not layout.is_siding(it)]


def _add_indicator(layout: Layout, name: str, ahead: list[Stretch]) -> None:
    signal = layout.section("signals")[name]
    lines = {
        it.end for it in ahead[1:] if layout.is_end(it.end) and not layout.has_signal(it, *MAIN)
    }
    lines = {end for end in lines if layout.way(end) != "in"}
    is_ours = layout.is_proposed("signals", name) or signal["kind"] == "starting"
    if is_ours and len(lines) > 1 and not {"candeliere", "to"} & set(signal):
        signal.setdefault("indicator", True)


def _add_release(layout: Layout, name: str, ahead: list[Stretch]) -> None:
    signal = layout.section("signals")[name]
    usual = str(signal.get("release", layout.section("frame").get("release"))).lower()
    for stretch in ahead if signal["kind"] == "home" else ():
        if not layout.track_goes_on(stretch):
            continue
        legs = map(layout.stretch_from, layout.ports(junction_of(stretch.end)))
        sidings = [it for leg in legs if layout.is_siding(leg) for it in (leg, *layout.reach(leg))]
        is_yard = any(layout.use(run) == "yard" for it in sidings for run in it.runs)
        route = f"{name}-{layout.number(layout.numbered(stretch)[-1])}"
        if usual == "fig5" or (usual in ("fig3", "fig4") and not is_yard):
            continue
        if is_yard or "release" in signal:
            if route not in layout.section("routes"):
                layout.add("routes", route, {}, ("signals", name))
            layout.section("routes")[route].setdefault("release", "fig5" if is_yard else "fig3")
        else:
            signal["release"] = usual = "fig3"
