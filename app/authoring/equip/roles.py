"""What a stretch of track looks like: a loop, a trap, a siding."""

from collections.abc import Collection
from itertools import pairwise

from app.authoring.equip import sizes
from app.authoring.equip.layout import Layout, Run, Stretch, junction_of, port_of

HEELS = ("normal", "reverse")


def size(layout: Layout, runs: Collection[Run]) -> float | None:
    """The metres that are given, or else those that the drawing suggests."""
    if all("length" in layout.track(run) for run in runs):
        return layout.metres(runs)
    if not layout.is_drawn:
        return None
    level = (abs(b[0] - a[0]) for a, b in pairwise(layout.line(runs)) if abs(b[1] - a[1]) < 0.5)
    return sum(level) * sizes.METRES_A_LEVEL_UNIT


def is_loop(layout: Layout, stretch: Stretch) -> bool:
    """Whether another way leads from the points at one end to those at the other."""
    if not (port_of(stretch.start) in HEELS and port_of(stretch.end) in HEELS):
        return False
    turnouts = [
        layout.stretch_from(f"{junction_of(it.start)}.reverse") for it in stretch.both_ways()
    ]
    if len({it.key for it in (stretch, *turnouts)}) == 3:
        if all(port_of(it.end) == "reverse" for it in turnouts):
            return False  # it only lies between two crossovers
    toe = layout.stretch_from(f"{junction_of(stretch.start)}.toe").back()
    others = layout.reach(toe, lambda it: it.key == stretch.key)
    ends = {it.end for it in others if it.key != stretch.key}
    return any(f"{junction_of(stretch.end)}.{heel}" in ends for heel in HEELS)


def is_trap(layout: Layout, stretch: Stretch) -> bool:
    """A stub too short to stand on, which only turns a runaway aside."""
    inwards = stretch.back() if layout.is_buffer(stretch.start) else stretch
    if not layout.is_buffer(inwards.end) or port_of(inwards.start) not in HEELS:
        return False
    if layout.numbered(stretch) or any(layout.has_signal(it, "low") for it in stretch.both_ways()):
        return False
    if all("length" in layout.track(run) for run in stretch.runs):
        return layout.metres(stretch.runs) <= sizes.LONGEST_TRAP
    other_leg = layout.stretch_from(f"{junction_of(inwards.start)}.reverse")
    is_beside_a_crossover = other_leg != inwards and port_of(other_leg.end) == "reverse"
    return is_beside_a_crossover and layout.drawn_length(stretch.runs) < 3.5


def span_of(layout: Layout, stretches: Collection[Stretch]) -> tuple[float, float]:
    """How far to the left and to the right they are all drawn."""
    spans = [sorted(x for x, _ in layout.line(it.runs)) or [0] for it in stretches] or [[0]]
    return max(it[0] for it in spans), min(it[-1] for it in spans)


def mark_sidings(layout: Layout, in_use: Collection[str]) -> None:
    """Track by which no train comes from a line and gets to a standing track or another line."""

    def leads_to(way: Stretch, lines_only: bool) -> bool:
        return any(
            layout.is_end(it.end) or (not lines_only and layout.is_standing(it))
            for it in layout.train_reach(way)
        )

    idle = [
        stretch
        for stretch in layout.stretches()
        if not (layout.is_line(stretch) or layout.is_standing(stretch))
        and not any(leads_to(it, True) and leads_to(it.back(), False) for it in stretch.both_ways())
    ]
    for stretch in idle:
        if not (
            layout.is_siding(stretch) or stretch.key in in_use or _is_signalled(layout, stretch)
        ):
            for run in stretch.runs:
                layout.track(run).setdefault("use", "siding")


def _is_signalled(layout: Layout, stretch: Stretch) -> bool:
    """Its author has equipped it as it is."""
    has_main = any(layout.has_signal(it, "home", "starting") for it in stretch.both_ways())
    return has_main or (layout.has_circuit(stretch) and not layout.is_stub(stretch))
