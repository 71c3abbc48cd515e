"""Draws a plan that has no coordinates."""

from app.authoring.equip.cutting import split_line, spot, to_first_level
from app.authoring.equip.joints import is_link
from app.authoring.equip.lanes import Arrangement, drawn_width
from app.authoring.equip.layout import Layout, Stretch, junction_of
from interlocking.model import Point, length_of

_MOST_JUNCTIONS = 30  # the search would take too long for more


def draw(layout: Layout) -> None:
    """A plan that cannot be laid out without tracks crossing is left with no drawing."""
    if len(layout.junctions()) > _MOST_JUNCTIONS:
        return
    tries = (
        Arrangement(layout, lines_may_swerve).best_lines() for lines_may_swerve in (False, True)
    )
    for stretch, line in next(filter(None, tries), {}).items():
        _place(layout, stretch.start, line[0], stretch)
        for run, width in zip(stretch.runs, _widths(layout, stretch, line), strict=True):
            via, end, after = line[1:-1], line[-1], list[Point]()
            if run != stretch.runs[-1]:
                via, end, after = split_line(line, width)
            line = [end, *after, line[-1]]
            _place(layout, run.end, end, stretch)
            track = layout.track(run)
            track.pop("via", None)
            if via:
                track["via"] = [spot(it) for it in via[:: 1 if track["from"] == run.start else -1]]
        layout.is_drawn = True


def _widths(layout: Layout, stretch: Stretch, line: list[Point]) -> list[float]:
    """What is to spare goes to the open line, or else to the widest track."""
    runs, whole = stretch.runs, length_of(line)
    widths = [drawn_width(layout, stretch, run) for run in runs]
    if is_link(layout, stretch):
        return [whole / len(runs)] * len(runs)
    outer = [at for at, it in enumerate(runs) if layout.is_end(it.start) or layout.is_end(it.end)]
    takers = outer or [widths.index(max(widths))]
    for at, corners in ((0, line), (-1, line[::-1])):
        if bend := to_first_level(corners):
            widths[at] += bend - 0.8
    spare = whole - sum(widths)
    if spare < 0:
        return [width * whole / sum(widths) for width in widths]
    return [width + spare / len(takers) * (at in takers) for at, width in enumerate(widths)]


def _place(layout: Layout, node: str, at: Point, stretch: Stretch) -> None:
    if name := junction_of(node):
        layout.junctions()[name]["at"] = spot(at)
    elif layout.is_end(node):
        layout.section("ends")[node]["at"] = spot(at)
    elif layout.is_buffer(node):
        layout.section("buffers")[node] = spot(at)
    else:
        layout.add("joints", node, spot(at), ("tracks", stretch.runs[0].track))
