"""The running of the trains as the Dirigente has been told of it, for his train graph."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from app.training.post import Post
from interlocking.model import Station, approach_time
from interlocking.parameters import MINUTE
from interlocking.terms import EndId, Meeting, Service, Status, TrainId, TrainReported


class Call(NamedTuple):
    """A train is at a station at a time."""

    t: int
    place: EndId | None  # None is here


class TrainPath(NamedTuple):
    """As booked; as reported; and the rest of its way, if nothing more were to hold it."""

    train: TrainId
    booked: tuple[Call, ...]
    reported: tuple[Call, ...]
    expected: tuple[Call, ...]
    minutes_late: int


class MeetingPoint(NamedTuple):
    """Where and when the later of two trains gets to their meeting."""

    meeting: Meeting
    booked: Call
    expected: Call


class Running(NamedTuple):
    """All that the graph draws."""

    now: int
    paths: tuple[TrainPath, ...]
    meetings: tuple[MeetingPoint, ...]


class _Stage(NamedTuple):
    """A booked call, with the least time that it takes from the one before."""

    booked: Call
    takes: int
    told_by: Status


class RunningReports:
    """Collects the times at which trains were reported, and projects them forward."""

    def __init__(self, post: Post) -> None:
        self._post, self._bookmark = post, 0
        self._told_at: dict[tuple[TrainId, Status], int] = {}
        station = post.briefing.station
        self._stages = {it.number: list(_stages(station, it)) for it in post.briefing.services}

    def running(self) -> Running:
        news = self._post.news_since(self._bookmark)
        self._bookmark = news.bookmark
        for time, happening in news.happenings:
            if isinstance(happening, TrainReported):
                self._told_at.setdefault((happening.train, happening.status), time)
        paths = {train: self._path(train) for train in self._stages}
        meetings = (self._point(it, paths) for it in self._post.briefing.meetings)
        return Running(self._post.now, tuple(paths.values()), tuple(meetings))

    def _time_told(self, train: TrainId, stage: _Stage) -> int | None:
        """A train is said to have left only at the edge of the plan, so its signal is used."""
        passings = self._post.notebook.trains.passings.get(train, ())
        left = next((it.t for it in passings if it.route.to_line), None)
        told = self._told_at.get((train, stage.told_by))
        if stage.told_by is Status.DEPARTED:
            return told if left is None else left
        if stage.told_by is Status.READY and told is None:  # it did not stop
            return self._told_at.get((train, Status.DEPARTED)) if left is None else left
        return told

    def _path(self, train: TrainId) -> TrainPath:
        stages, now = self._stages[train], self._post.now
        late = self._post.notebook.meetings.minutes_late.get(train, 0)
        reported: list[Call] = []
        expected: list[Call] = []
        for stage in stages:
            time, place = stage.booked
            if (told := self._time_told(train, stage)) is not None:
                reported.append(Call(told, place))
                expected.clear()
                continue
            if before := expected or reported:
                earliest = before[-1].t + stage.takes
                time = max(time, earliest) if stage.told_by is Status.DEPARTED else earliest
            else:
                time += late * MINUTE
            expected.append(Call(max(time, now), place))
        if reported and expected and reported[-1].place == expected[0].place:
            reported.append(Call(now, reported[-1].place))  # it still stands here
        booked = tuple(it.booked for it in stages)
        return TrainPath(train, booked, tuple(reported), tuple(expected), late)

    def _point(self, meeting: Meeting, paths: dict[TrainId, TrainPath]) -> MeetingPoint:
        both = paths[meeting.first.number], paths[meeting.second.number]
        place = self._post.notebook.meetings.place_of(meeting)
        booked = _both_at(meeting.booked_at, [it.booked for it in both])
        expected = _both_at(place, [it.reported + it.expected for it in both])
        return MeetingPoint(meeting, booked, expected)


def _both_at(place: EndId | None, paths: list[tuple[Call, ...]]) -> Call:
    times = (next((it.t for it in path if it.place == place), 0) for path in paths)
    return Call(max(times), place)


def _stages(station: Station, service: Service) -> Iterator[_Stage]:
    arrival = service.arrival or 0
    departure = arrival if service.departure is None else service.departure
    takes = 0
    if service.origin:
        takes = min(_section_time(station, service, service.origin), arrival)
        yield _Stage(Call(arrival - takes, service.origin), 0, Status.ON_LINE)
    yield _Stage(Call(arrival, None), takes, Status.READY)
    if service.destination:
        takes = _section_time(station, service, service.destination)
        yield _Stage(Call(departure, None), 0, Status.DEPARTED)
        yield _Stage(Call(departure + takes, service.destination), takes, Status.GONE)


def _section_time(station: Station, service: Service, end: EndId) -> int:
    """Between here and the next station. To leave takes about as long as to come in."""
    origin = end if end in station.home_from else service.origin
    within = approach_time(station, replace(service, origin=origin)) if origin else 0
    return station.plan.track.ends[end].running_time + within
