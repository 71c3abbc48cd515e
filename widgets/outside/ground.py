"""All of a station that lies flat and never changes."""

from collections.abc import Iterator

from PySide6.QtGui import QPainterPath

from interlocking.model import Survey
from widgets.outside import landscape, paving, track, track_coats
from widgets.outside.camera import Lens
from widgets.outside.coats import Coat, Finish
from widgets.outside.daylight import SHADOW
from widgets.outside.sky import Sky


class Ground:
    """Fields, track, roads and platforms, under their sky."""

    def __init__(self, survey: Survey, shadows: QPainterPath) -> None:
        self.sky = Sky(survey.plan.options.name)
        self._trackwork, self._shadows = track.Trackwork(survey), shadows
        self._roads = [it for road in survey.roads for it in paving.road_patches(survey, road)]
        self._forecourts = list(paving.forecourts(survey))
        self._platforms = [it for each in survey.platforms for it in paving.platform_patches(each)]

    def coats(self, lens: Lens, fields: landscape.FieldsSeen, finish: Finish) -> Iterator[Coat]:
        stretches = self._trackwork.stretches_seen(lens)
        yield from landscape.field_coats(lens, fields)
        yield from track_coats.verge_coats(lens, stretches)
        if finish == "fine":
            yield from landscape.herbage_coats(lens)
        yield from paving.coats_of(lens, self._forecourts)
        yield from track_coats.bed_coats(lens, stretches, finish)
        yield from paving.coats_of(lens, self._roads)
        yield from track_coats.rail_coats(lens, stretches, finish)
        yield from paving.coats_of(lens, self._platforms)
        yield Coat(lens.level(0), self._shadows, SHADOW)
        yield landscape.haze_coat(lens)
