"""The debrief's graphs. pyqtgraph is slow to import, so this is imported only when one opens."""

from collections.abc import Sequence
from html import escape

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from app.training.briefing import Briefing
from app.training.marking_rules import SKILLS
from app.training.records.timeline import Timeline, Trace
from app.training.referee.result import Mark
from app.windows.common.plots import COLOURS, mark_times, new_plot
from interlocking.model import facts
from interlocking.parameters import MINUTE
from interlocking.terms import Fact
from interlocking.wording import tr
from widgets import theme

_SYMBOLS = ("o", "s", "t", "d", "star")


def _time_axis(plot: pg.PlotWidget, timeline: Timeline, start: int) -> None:
    minutes = timeline.duration // MINUTE
    mark_times(plot, start, 0, minutes)
    plot.setXRange(0, max(minutes, 1))


def train_graph(timeline: Timeline, briefing: Briefing) -> QWidget:
    plot = new_plot(tr("Train graph"))
    plot.setLabel("left", tr("km along the line"), color=theme.INK)
    plot.setTitle(tr("Dashed: as planned. Solid: as run."), color=theme.FAINT)
    planned = timeline.planned

    def draw(trace: Trace, colour: str, style: Qt.PenStyle) -> None:
        pen = pg.mkPen(colour, width=2, style=style)
        plot.plot(
            [time / MINUTE for time, _ in trace], [metres / 1000 for _, metres in trace], pen=pen
        )

    for index, name in enumerate(planned | timeline.actual):
        colour, actual = COLOURS[index % len(COLOURS)], timeline.actual.get(name, [])
        draw(planned.get(name, []), colour, Qt.PenStyle.DashLine)
        draw(actual, colour, Qt.PenStyle.SolidLine)
        if trace := actual or planned[name]:
            (time, metres), label = trace[0], pg.TextItem(name, colour, anchor=(1, 0.5))
            label.setPos(time / MINUTE, metres / 1000)
            plot.addItem(label)
    _time_axis(plot, timeline, briefing.start)
    plot.getViewBox().setDefaultPadding(0.06)
    return plot  # type: ignore[no-any-return]


def state_chart(timeline: Timeline, briefing: Briefing) -> QWidget:
    """A bar while a lever is away from rest, a circuit occupied, or a signal clear."""
    plot, station = new_plot(tr("Levers, circuits and signals")), briefing.station
    signals = (it.id for it in station.plan.signals.values() if it.is_main or it.kind == "low")
    rows: list[tuple[str, Fact, tuple[str, ...], str]] = [
        *(
            (tr("lever {lever}", lever=it.id), facts.lever(it.id), (it.rest,), COLOURS[1])
            for it in station.levers.by_id.values()
        ),
        *(
            (f"cdb {it}", facts.circuit(it), ("free",), COLOURS[0])
            for it in station.plan.track.circuits
        ),
        *(
            (tr("signal {name}", name=it), facts.signal(it), ("R", "stop", "dark"), COLOURS[2])
            for it in signals
        ),
    ]
    used = [
        (name, spells, colour)
        for name, fact, rest, colour in rows
        if (spells := timeline.spells(fact, rest))
    ]
    for row, (_, spells, colour) in enumerate(used):
        starts, ends = ([time / MINUTE for time in times] for times in zip(*spells, strict=True))
        plot.addItem(
            pg.BarGraphItem(
                x0=starts, x1=ends, y=[row] * len(spells), height=0.6, brush=colour, pen=colour
            )
        )
    plot.getAxis("left").setTicks([[(row, name) for row, (name, _, _) in enumerate(used)]])
    plot.getAxis("left").setWidth(plot.fontMetrics().horizontalAdvance("M" * 10))
    plot.invertY(True)
    _time_axis(plot, timeline, briefing.start)
    return plot  # type: ignore[no-any-return]


def progress_graph(marks: Sequence[Mark]) -> QWidget:
    plot = new_plot(tr("Progress"))
    plot.addLegend(offset=(10, -10), labelTextColor=theme.INK)
    plot.setLabel("bottom", tr("Shifts, oldest first"), color=theme.INK)
    plot.setLabel("left", tr("100, less the points lost"), color=theme.INK)
    shifts = list(range(1, len(marks) + 1))
    for index, (skill, name) in enumerate(SKILLS.items()):
        colour, scores = COLOURS[index], [max(100 - it.points_lost()[skill], 0) for it in marks]
        # A little apart, since several skills are often at 100 together.
        places = [shift + (index - 2) * 0.03 for shift in shifts]
        plot.plot(
            places,
            scores,
            name=escape(str(name)),
            pen=pg.mkPen(colour, width=2),
            symbol=_SYMBOLS[index],
            symbolBrush=colour,
        )
    plot.getAxis("bottom").setTicks([[(it, str(it)) for it in shifts]])
    plot.setRange(xRange=(0.5, len(marks) + 0.5), yRange=(0, 102))
    return plot  # type: ignore[no-any-return]
