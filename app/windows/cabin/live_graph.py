"""The cabin's train graph. It brings pyqtgraph, so it is imported only when first opened."""

import math
from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.reports.meeting_words import meeting_name, meeting_place
from app.reports.running import Call, MeetingPoint, Running, RunningReports, TrainPath
from app.training.post import Post
from app.windows.common.plots import COLOURS, mark_times, name_rows, new_plot
from interlocking.model import Station
from interlocking.parameters import MINUTE, SECOND
from interlocking.terms import EndId
from interlocking.wording import tr
from widgets import controls, theme

BEHIND, AHEAD, FURTHEST_AHEAD = 15 * MINUTE, 30 * MINUTE, 120 * MINUTE
MARGIN = 8 * MINUTE  # beyond a late meeting, for its trains to get away
REDRAWN_EVERY = 10 * SECOND
LABEL_ROOM = 0.24  # above and below the outermost stations, as a share of the way between them


class LiveGraph(QWidget):
    """Time runs to the right, and the stations lie one under another."""

    def __init__(self, post: Post) -> None:
        super().__init__()
        self._post, self._reports = post, RunningReports(post)
        self._levels = _levels(post.briefing.station)
        self.drawn: Running | None = None
        self.plot = plot = new_plot(tr("Train graph"))
        plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # a click leaves the keyboard at the levers
        plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        plot.setMouseEnabled(x=False, y=False)
        plot.hideButtons()
        plot.invertY(True)
        station, levels = post.briefing.station, self._levels
        names = {level: meeting_place(station, end)[:20] for end, level in levels.items()}
        name_rows(plot, names)
        plot.setYRange(min(names), max(names), padding=LABEL_ROOM)
        key = tr(
            "Dotted: booked. Solid: reported. Dashed: expected if nothing holds it. "
            "◆ a meeting, ◇ where it was booked."
        )
        layout = controls.column(plot, controls.ElidedLabel(key, "faint"))
        layout.setStretch(0, 1)
        layout.setSpacing(2)
        self.setLayout(layout)

    def follow(self, has_news: bool) -> None:
        if has_news or not self.drawn or self._post.now >= self.drawn.now + REDRAWN_EVERY:
            self._draw(self._reports.running())

    def _draw(self, running: Running) -> None:
        if running == self.drawn:
            return
        self.drawn, plot = running, self.plot
        first, last = _span(running)
        plot.clear()
        plot.setXRange(first / MINUTE, last / MINUTE, padding=0)
        mark_times(plot, self._post.briefing.start, math.ceil(first / MINUTE), last // MINUTE)
        for index, path in enumerate(running.paths):
            times = [it.t for it in path.booked + path.reported + path.expected]
            if min(times) < last and max(times) > first:
                self._draw_path(path, COLOURS[index % (len(COLOURS) - 1)], first, last)
        in_view = [it for it in running.meetings if first <= it.expected.t <= last]
        for point in in_view:
            self._draw_meeting(point)
        plot.addItem(pg.InfiniteLine(running.now / MINUTE, pen=pg.mkPen(theme.INK, width=1.5)))
        station = self._post.briefing.station
        plot.setAccessibleDescription(
            "; ".join(
                f"{meeting_name(it.meeting)}: {meeting_place(station, it.expected.place)}"
                for it in in_view
            )
        )

    def _draw_calls(self, calls: Sequence[Call], **style: object) -> None:
        if calls:
            times, levels = (
                [it.t / MINUTE for it in calls],
                [self._levels[it.place] for it in calls],
            )
            self.plot.plot(times, levels, antialias=True, **style)

    def _draw_path(self, path: TrainPath, colour: str, first: int, last: int) -> None:
        for calls, width, style in (
            (path.booked, 1.2, Qt.PenStyle.DotLine),
            (path.reported[-1:] + path.expected, 2, Qt.PenStyle.DashLine),
            (path.reported, 3, Qt.PenStyle.SolidLine),
        ):
            self._draw_calls(calls, pen=pg.mkPen(colour, width=width, style=style))
        calls = path.reported + path.expected
        if call := next((it for it in calls if first <= it.t <= last), None):
            words = f"{path.train} +{path.minutes_late}" if path.minutes_late else path.train
            has_room_before = call.t > first + (last - first) / 10
            self._write(f"{words} ", colour, call, is_before=has_room_before)

    def _draw_meeting(self, point: MeetingPoint) -> None:
        style = {"pen": None, "symbol": "d", "symbolSize": 16, "symbolPen": theme.INK}
        self._draw_calls([point.booked], symbolBrush=None, **style)
        self._draw_calls([point.expected], symbolBrush=theme.INK, **style)
        meeting = point.meeting
        sign = "×" if meeting.kind == "crossing" else "‹"
        words = f" {meeting.first.number} {sign} {meeting.second.number}"
        self._write(words, theme.INK, point.expected, is_before=False)

    def _write(self, words: str, colour: str | QColor, at: Call, is_before: bool) -> None:
        """On the outer side of the station's line, where no path runs."""
        anchor = (int(is_before), 0.1 if self._levels[at.place] > 0 else 0.9)
        label = pg.TextItem(words, colour, anchor=anchor)
        label.setFont(self.font())
        label.setPos(at.t / MINUTE, self._levels[at.place])
        self.plot.addItem(label)


def _span(running: Running) -> tuple[int, int]:
    """It reaches on to a meeting that was booked for soon, and is now far off."""
    now = running.now
    late = (it.expected.t + MARGIN for it in running.meetings if it.booked.t <= now + AHEAD)
    first = max(now - BEHIND, -MINUTE)
    return first, min(max([first + BEHIND + AHEAD, *late]), now + FURTHEST_AHEAD)


def _levels(station: Station) -> dict[EndId | None, float]:
    """This station is at 0, between those of its two sides. A double line's ends share a level."""
    track, drawing = station.plan.track, station.plan.drawing
    assert drawing
    levels: dict[EndId | None, float] = {None: 0}
    sides: dict[int, list[str]] = {-1: [], 1: []}
    for name, end in track.ends.items():
        side = -1 if drawing.pose(track.entering(end.port)[0], 0).dx > 0 else 1
        if end.name not in sides[side]:
            sides[side].append(end.name)
        levels[name] = side * (1 + sides[side].index(end.name) * 0.8)
    return levels
