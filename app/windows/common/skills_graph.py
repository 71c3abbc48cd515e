"""A trainee's skills over time. It brings pyqtgraph, so import this only when one is shown."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from app.reports.class_results import SkillScores
from app.training.marking_rules import SKILLS, Skill
from app.windows.common.plots import COLOURS, new_plot
from interlocking.wording import tr
from widgets import controls, theme

_SYMBOLS = {"o": "●", "s": "■", "t": "▼", "d": "◆", "star": "★"}
MOST_DATES = 10


def skills_graph(shifts: Sequence[SkillScores]) -> QWidget:
    """A skill has a point only at the shifts that tested it."""
    if not shifts:
        words = tr("No finished shift of a trainee's own is here yet.")
        empty = controls.label(words, "faint", wrap=True)
        empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        return empty
    plot, key = new_plot(tr("Skills over time")), []
    plot.setMouseEnabled(x=False, y=False)
    plot.hideButtons()
    plot.setLabel("bottom", tr("Shifts, oldest first"), color=theme.INK)
    plot.setLabel("left", tr("100, less the points lost"), color=theme.INK)
    for index, (skill, symbol) in enumerate(zip(SKILLS, _SYMBOLS, strict=True)):
        scores = {at: it.scores[skill] for at, it in enumerate(shifts, 1) if skill in it.scores}
        colour = COLOURS[index] if scores else theme.FAINT.name()
        key.append(controls.label(f"{_SYMBOLS[symbol]} {_summary(skill, scores)}", wrap=True))
        key[-1].setStyleSheet(f"color: {colour};")
        # A little apart, since several skills are often at 100 together.
        apart = (index - 2) * min(0.012 * len(shifts), 0.12)
        if scores:
            plot.plot(
                [at + apart for at in scores],
                list(scores.values()),
                name=skill,
                pen=pg.mkPen(colour, width=2),
                symbol=symbol,
                symbolBrush=colour,
                symbolPen=None,
                symbolSize=12,
                antialias=True,
            )
    every = -(-len(shifts) // MOST_DATES)
    dates = [
        (at, f"{it.date[8:10]}/{it.date[5:7]} {it.date[11:16]}") for at, it in enumerate(shifts, 1)
    ]
    plot.getAxis("bottom").setTicks([dates[::every]])
    plot.setRange(xRange=(0.5, len(shifts) + 0.5), yRange=(0, 104))
    plot.setAccessibleDescription("; ".join(it.text() for it in key))
    layout = controls.column(plot, controls.row(*key))
    layout.setStretch(0, 1)
    return controls.holder(layout)


def _summary(skill: Skill, scores: dict[int, int]) -> str:
    if not scores:
        return tr("{skill}: not tested yet", skill=SKILLS[skill])
    return tr("{skill}: last {score}", skill=SKILLS[skill], score=list(scores.values())[-1])
