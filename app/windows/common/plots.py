"""What every graph shares. pyqtgraph is slow to import, so import this only when one opens."""

from collections.abc import Mapping

import pyqtgraph as pg

from app.training.times import clock_face
from interlocking.parameters import MINUTE
from widgets import theme

COLOURS = ("#f4b622", "#7fd8ff", "#7fe0a8", "#ff8f7e", "#c9a0ff", "#ece6d2")
MOST_TICKS = 14
BESIDE_A_NAME = 16  # pixels


def new_plot(name: str) -> pg.PlotWidget:
    plot = pg.PlotWidget(background=theme.CARD, enableMenu=False)
    plot.setAccessibleName(name)
    plot.setAntialiasing(True)
    plot.showGrid(x=True, y=True, alpha=0.15)
    for side in ("left", "bottom"):
        plot.getAxis(side).setTextPen(theme.INK)
    return plot


def name_rows(plot: pg.PlotWidget, names: Mapping[float, str]) -> None:
    """The axis is given its width, since pyqtgraph leaves out the names that do not fit."""
    axis, lines = plot.getAxis("left"), "\n".join(names.values()).split("\n")
    axis.setTicks([list(names.items())])
    axis.setTickFont(plot.font())
    axis.setWidth(max(map(plot.fontMetrics().horizontalAdvance, lines)) + BESIDE_A_NAME)


def mark_times(plot: pg.PlotWidget, start: int, first: int, last: int) -> None:
    """`first` and `last` are minutes of a shift that starts at the time of day `start`."""
    minutes = last - first
    step = next(it for it in (1, 2, 5, 10, 30, 60, 240, minutes + 1) if minutes / it <= MOST_TICKS)
    ticks = [
        (at, clock_face(start + at * MINUTE, seconds=False))
        for at in range(first + -first % step, last + 1, step)
    ]
    plot.getAxis("bottom").setTicks([ticks])
