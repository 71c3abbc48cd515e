"""The debrief's graphs. pyqtgraph is slow to import, so this is imported only when one opens."""

from statistics import mean

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from app.training.briefing import Briefing
from app.training.records.timeline import Timeline, Trace
from app.windows.common.plots import COLOURS, mark_times, name_rows, new_plot
from interlocking.model import Station, chainage, facts
from interlocking.parameters import MINUTE
from interlocking.terms import Fact
from interlocking.wording import tr
from widgets import theme

NEAREST_PLACES = 0.045  # as a share of the graph's height, so that their names do not overlap
FEWEST_ROWS = 10  # or two bars would fill the chart


def _time_axis(plot: pg.PlotWidget, duration: int, start: int) -> None:
    minutes = duration // MINUTE
    mark_times(plot, start, 0, minutes)
    plot.setXRange(0, max(minutes, 1))


def places_along(station: Station) -> dict[float, str]:
    """By metres along the line: the station, where each line leaves the plan, the home signals."""
    track = station.plan.track
    metres = chainage(track)
    platforms = [at for port, at in metres.items() if track.elements[port.element].number]
    named = [(mean(platforms), station.name)] if platforms else []
    named += [
        (
            metres[end.port],
            tr("towards {name}", name=end.name)
            if end.way == "both"
            else str(station.names.line(end.id)),
        )
        for end in track.ends.values()
        if end.port in metres
    ]
    homes = [it for it in station.home_from.values() if it.port in metres]
    least = (max(metres.values(), default=0) - min(metres.values(), default=0)) * NEAREST_PLACES
    places: dict[float, list[str]] = {}
    for at, name in named:
        near = next((it for it in places if abs(it - at) <= least), at)
        places.setdefault(near, []).append(name)
    for signal in homes:
        if all(abs(it - metres[signal.port]) > least for it in places):
            places[metres[signal.port]] = [tr("signal {name}", name=signal.id)]
    return {at: "\n".join(dict.fromkeys(places[at])) for at in sorted(places)}


def train_graph(timeline: Timeline, briefing: Briefing) -> QWidget:
    plot = new_plot(tr("Train graph"))
    places = places_along(briefing.station)
    name_rows(plot, {metres / 1000: name for metres, name in places.items()})
    plot.setAccessibleDescription(", ".join(places.values()))
    if places:
        plot.setYRange(min(places) / 1000, max(places) / 1000, padding=0.1)
    plot.invertY(True)  # as in the cabin's graph
    plot.setTitle(tr("Dashed: as planned. Solid: as run."), color=theme.FAINT)
    planned = timeline.planned

    def draw(trace: Trace, colour: str, style: Qt.PenStyle) -> None:
        pen = pg.mkPen(colour, width=2, style=style)
        plot.plot(
            [time / MINUTE for time, _ in trace],
            [metres / 1000 for _, metres in trace],
            pen=pen,
            antialias=True,
        )

    for index, name in enumerate(planned | timeline.actual):
        colour, actual = COLOURS[index % len(COLOURS)], timeline.actual.get(name, [])
        draw(planned.get(name, []), colour, Qt.PenStyle.DashLine)
        draw(actual, colour, Qt.PenStyle.SolidLine)
        if trace := actual or planned[name]:
            time, metres = trace[0]
            runs_up = trace[-1][1] < metres  # its number goes on the side that it leaves free
            label = pg.TextItem(name, colour, anchor=(0.5, 0 if runs_up else 1))
            label.setPos(time / MINUTE, metres / 1000)
            label.setFont(plot.font())
            plot.addItem(label)
    booked = (time for trace in planned.values() for time, _ in trace)
    _time_axis(plot, max([timeline.duration, *booked]), briefing.start)
    plot.getViewBox().setDefaultPadding(0.06)
    return plot  # type: ignore[no-any-return]


def state_chart(timeline: Timeline, briefing: Briefing) -> QWidget:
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
    name_rows(plot, {row: name for row, (name, _, _) in enumerate(used)})
    plot.setYRange(0, max(len(used), FEWEST_ROWS) - 1, padding=0.07)
    key = tr("A bar shows a lever away from rest, a circuit occupied, or a signal clear.")
    plot.setTitle(key, color=theme.FAINT)
    plot.invertY(True)
    _time_axis(plot, timeline.duration, briefing.start)
    return plot  # type: ignore[no-any-return]
