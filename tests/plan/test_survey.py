"""Any drawn plan can be laid on the ground."""

import math
from itertools import pairwise

import pytest
import tomlkit

from interlocking.plan.springs import Springs
from interlocking.plan.survey import Survey
from tests.cabin import STATIONS, shipped, station_from
from tools.benchmarks.generated import station_of


def redrawn(station, move):
    """The station's file, with every place on its drawing moved."""
    plan = tomlkit.parse(shipped(station).station.source).unwrap()
    for section in ("joints", "buffers"):
        plan[section] = {name: move(*at) for name, at in plan.get(section, {}).items()}
    placed = (plan.get(it, {}).values() for it in ("ends", "points", "slips", "diamonds"))
    for entry in (*plan["buildings"], *(it for each in placed for it in each)):
        entry["at"] = move(*entry["at"])
    for track in plan["tracks"].values():
        track["via"] = [move(*at) for at in track.get("via", [])]
    return tomlkit.dumps(plan)


PLANS = {
    **{name: lambda name=name: shipped(name).station.source for name in STATIONS},
    "a ladder": lambda: station_of(2),
    "upside down": lambda: redrawn("portoaurelio", lambda x, y: [-x, -y]),
    "drawn tight": lambda: redrawn("trevalli", lambda x, y: [x, y / 3]),
}


@pytest.fixture(scope="module", params=PLANS)
def survey(request):
    return Survey(station_from(PLANS[request.param]()).plan)


def test_no_rail_is_broken_or_kinked(survey):
    for passage, course in survey.courses.items():
        for onward in survey.plan.track.beyond(passage.way_out):
            assert course.spots[-1] == pytest.approx(survey.courses[onward].spots[0], abs=1e-6)
        for one, other in pairwise(course.spots):
            assert one.dx * other.dx + one.dy * other.dy > math.cos(math.radians(5))
            assert abs(one.dy) < 0.35


@pytest.mark.parametrize("station", STATIONS)
def test_track_is_as_long_as_the_plan_says(station):
    """Porto Aurelio's road is 45 m out of square by its own lengths, and must be made square."""
    survey = Survey(shipped(station).station.plan)
    for passage, course in survey.courses.items():
        laid = sum(math.dist(one[:2], other[:2]) for one, other in pairwise(course.spots))
        assert laid == pytest.approx(passage.element.length, rel=0.12)


def test_plain_tracks_never_cross(survey):
    tracks = [survey.courses[it] for it in survey.ways() if it.element.kind == "track"]
    for course in tracks:
        for share in (0.1, 0.3, 0.5, 0.7, 0.9):
            x, y, _, _ = course.at(course.length * share)
            assert sum(abs(it - y) < 1.5 for it in survey.tracks_at(x)) == 1


def test_each_signal_stands_clear_on_the_left_and_faces_its_trains(survey):
    for name, spot in survey.signals.items():
        signal = survey.plan.signals[name]
        driver = survey.courses[signal.passage].at(signal.metres)
        assert 1.5 < driver.leftness(spot) < 4, name
        assert driver.dx * spot.dx + driver.dy * spot.dy > 0.98
        assert survey.clearance(spot.x, spot.y) > 2, name


def test_platforms_and_buildings_keep_off_the_track(survey):
    for platform in survey.platforms:
        for x, least, most in platform.cuts:
            assert not any(least - 1.6 < y < most + 1.6 for y in survey.tracks_at(x))
    for plot in survey.plots:
        assert survey.clearance(plot.middle.x, plot.middle.y) > 10


def test_a_road_meets_all_its_tracks_at_their_own_metres(survey):
    for name, barrier in survey.plan.barriers.items():
        for place in barrier.over.items():
            assert survey.on(*place).x == pytest.approx(survey.barrier_roads[name].x, abs=0.1)


def test_what_is_higher_on_the_panel_is_on_the_left_going_right():
    survey = Survey(shipped("roccalta").station.plan)
    first, second = (survey.on(survey.plan.track.elements[it], 100) for it in ("I", "II"))
    assert (first.dx, first.leftness(second)) == pytest.approx((1, 5.5), abs=0.01)
    assert first.leftness(survey.plots[0].middle) < 0


def test_a_plan_drawn_up_the_page_is_still_laid_whole():
    text = redrawn("roccalta", lambda x, y: [y, x]).replace("length = 20", "length = 400")
    survey = Survey(station_from(text).plan)
    for passage, course in survey.courses.items():
        for onward in survey.plan.track.beyond(passage.way_out):
            assert course.spots[-1] == pytest.approx(survey.courses[onward].spots[0], abs=1e-6)


def test_springs_share_an_error_by_their_softness():
    springs = Springs()
    springs.pull([("start", 1)], 0, 1e9)
    springs.pull([("end", 1), ("start", -1)], 100, 3)
    springs.pull([("end", 1), ("start", -1)], 200, 1)
    assert springs.settle() == pytest.approx({"start": 0, "end": 125})
