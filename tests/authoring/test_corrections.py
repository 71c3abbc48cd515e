"""What an author does to a station that Equip has cut into pieces, and what Equip makes of it."""

from itertools import pairwise

import pytest

from app.authoring.checking import check
from app.authoring.equipping import equipped
from app.authoring.sketch.alterations import alterations_of
from app.authoring.sketch.moving import move
from app.authoring.sketch.places import place_of, poses_of
from app.authoring.sketch.removing import remove
from app.authoring.sketch.titles import title_on
from app.training.catalogue import shipped_stations
from interlocking.prove import prove
from tests.authoring.sheet import Sheet
from tests.authoring.test_sketch import fill_in, refusal, station
from tests.cabin import edited

LINE, SECOND_LINE = ("track", (0, 0), (60, 0)), ("track", (0, -2.4), (60, -2.4))
LOOP, OUTER_LOOP = ("loop", (30, -1)), ("loop", (30, -3.4))
SIDING = ("siding", (50.4, 0), (30, 2.4))
BAY = "Make it a bay for trains"


def drawn(*strokes):
    sheet = Sheet()
    for it in strokes:
        sheet.use(*it)
    return sheet


def finished(sheet):
    text = equipped(sheet.text)
    assert isinstance(text, str), [str(it) for it in text]
    assert check(text).problems == []
    return Sheet(text)


def offers(sheet, *place):
    found = alterations_of(sheet.sketch, sheet.track_at(*place))
    return {str(words): edit for words, edit in found}


def number_at(sheet, *place):
    return sheet.sketch.entry(sheet.track_at(*place)).get("number")


@pytest.mark.parametrize("is_equipped", [False, True])
@pytest.mark.parametrize("how", ["platform", "form"])
def test_a_siding_becomes_a_bay_with_one_click(is_equipped, how):
    sheet = drawn(LINE, LOOP, SIDING)
    sheet = finished(sheet) if is_equipped else sheet
    if how == "platform":
        sheet.use("platform", (36, 2.4))
    else:
        sheet.edit(offers(sheet, 36, 2.4)[BAY])
    done = finished(sheet)
    bay, made = number_at(done, 36, 2.4), station(done)
    assert {f"E→{bay}", f"{bay}→E"} <= {str(made.names.route(it)) for it in made.train_routes}
    assert len(made.plan.track.points) == 3  # no trap is left
    assert made.platform_tracks == {"I", "II", "III"}
    assert prove(made).verdict == "proved"
    assert BAY not in offers(done, 36, 2.4)


def test_only_a_dead_end_off_a_track_for_trains_can_be_a_bay():
    sheet = drawn(LINE, LOOP, SIDING, ("siding", (42, 2.4), (32, 4.8)))
    assert not any(BAY in offers(sheet, *it) for it in ((5, 0), (30, -2.4), (35, 4.8)))


def test_a_bay_that_no_train_could_leave_is_told_to_get_a_crossover():
    sheet = drawn(LINE, SECOND_LINE, ("siding", (42, 0), (24, 2.4)), ("platform", (30, 2.4)))
    (problem,) = equipped(sheet.text)
    assert "add a crossover" in str(problem.cause)
    assert problem.key == sheet.track_at(30, 2.4).path
    sheet.use("crossover", (45.6, 0), (48, -2.4))
    assert number_at(finished(sheet), 30, 2.4)


@pytest.mark.parametrize("x", [4, 9, 49.5, 52, 56])
@pytest.mark.parametrize("more", [(), (SECOND_LINE, ("crossover", (12, -1)))])
def test_a_road_on_the_way_in_stays_straight_and_near_where_it_was_drawn(x, more):
    sheet = drawn(LINE, *more, ("loop", (18, 1), (45.6, 1)))
    (road,) = sheet.use("crossing", (x, 0))
    xs = [it.x for it in poses_of(finished(sheet).sketch, road)]
    assert xs == [xs[0]] * (2 if more else 1)
    assert xs[0] == pytest.approx(x, abs=0.3 if 6 < x < 54 else 2)


def test_a_crossing_is_not_called_pl_twice():
    sheet = drawn(LINE, ("crossing", (10, 0)), ("crossing", (50, 0)))
    assert list(sheet.sketch.table("barriers")) == ["A", "B"]


@pytest.mark.parametrize(("stroke", "place"), [(OUTER_LOOP, (30, -4.8)), (SIDING, (36, 2.4))])
def test_an_equipped_track_is_deleted_with_its_points_and_its_trap(stroke, place):
    sheet = finished(drawn(LINE, LOOP, stroke))
    sheet.do(remove, [sheet.track_at(*place)])
    assert list(sheet.sketch.table("points")) == ["1", "2"]
    assert not sheet.sketch.table("buffers")
    assert check(sheet.text).problems == []


def test_an_equipped_loop_moves_up_a_row_with_no_kink():
    sheet = finished(drawn(LINE, LOOP))
    sheet.do(move, [sheet.track_at(30, -2.4)], (0, -2.4))
    assert {y for line in sheet.sketch.lines().values() for _, y in line} == {0, -4.8}


def test_points_push_the_joints_in_their_way_and_pass_nothing_else():
    sheet = finished(drawn(LINE, LOOP))

    def order():
        return sorted((at, sheet.at(*at)) for at in sheet.nodes() if at[1] == 0)

    before = [it for _, it in order()]
    sheet.do(move, [sheet.at(12, 0)], (-3.6, 0))
    assert [it for _, it in order()] == before
    assert sheet.nodes()[8.4, 0] == "points"
    assert all(one[0] != other[0] for one, other in pairwise(order()))
    assert "cannot pass" in refusal(sheet.do, move, [sheet.at(8.4, 0)], (-12, 0))


def test_a_long_loop_with_two_ways_in_and_out_is_a_track():
    done = finished(drawn(LINE, ("loop", (15, 1), (52, 1)), ("loop", (10, 1), (49, 1))))
    assert all(number_at(done, 30, y) for y in (0, 2.4))


@pytest.mark.parametrize("left", [12, 15])
def test_loops_on_both_sides_that_end_at_one_spot_each_get_their_points(left):
    done = finished(drawn(LINE, ("loop", (12, -1), (48, -1)), ("loop", (left, 1), (48, 1))))
    assert not done.sketch.table("diamonds")
    assert all(number_at(done, 30, y) for y in (-2.4, 0, 2.4))


def test_a_loop_drawn_along_a_siding_is_for_trains():
    sheet = drawn(LINE, ("siding", (29, -1), (49, -1.5)), ("loop", (20, -1), (51, -1)))
    assert number_at(finished(sheet), 40, -2.4)


def test_a_loop_that_no_route_uses_is_pointed_out():
    done = finished(drawn(LINE, ("loop", (10, -1), (18, -1)), ("loop", (22, -1), (50, -1))))
    (warning,) = check(done.text).warnings
    assert "no route runs over" in str(warning.cause)
    assert done.sketch.line(warning.key[1])[-1][1] == -2.4


@pytest.mark.parametrize("name", shipped_stations())
def test_no_track_of_a_shipped_station_is_taken_for_idle(name):
    assert check(edited(name)).warnings == []


def test_a_loop_dropped_beside_an_equipped_one_leaves_its_signals_clear_of_the_points():
    sheet = finished(drawn(LINE, LOOP))
    sheet.use(*OUTER_LOOP)
    done = finished(sheet)
    signals = [it for it in done.sketch.entries("signals").values() if it["kind"] == "starting"]
    assert len(signals) == 6
    for it in signals:
        end = done.sketch.faced_end(it)
        (beyond,) = (other for other in done.sketch.ends_at(done.sketch.node(end)) if other != end)
        assert done.sketch.metres(beyond.track) >= 40


def test_a_line_drawn_too_short_for_its_signals_is_drawn_farther_out():
    done = finished(drawn(LINE, ("loop", (2.4, -1), (40, -1))))
    xs = sorted(place_of(done.sketch, it)[0] for it in done.sketch.things("signals"))
    assert xs[1] - xs[0] > 1.6  # the avviso and the home signal, each 1.6 long


def test_a_number_may_be_typed_with_its_own_unit():
    sheet = drawn(LINE)
    track = sheet.track_at(30, 0)
    fill_in(sheet, track, "length", "420 m")
    fill_in(sheet, track, "speed", "60km/h")
    assert [sheet.sketch.entry(track)[it] for it in ("length", "speed")] == [420, 60]
    assert "not a number" in refusal(fill_in, sheet, track, "length", "2 km")


def test_the_next_station_is_named_once_for_both_tracks_of_a_double_line():
    sheet = drawn(LINE, SECOND_LINE)
    fill_in(sheet, sheet.at(0, 0), "name", "San Vito")
    names = [sheet.sketch.entry(sheet.at(x, y)).get("name") for x in (0, 60) for y in (0, -2.4)]
    assert names == ["San Vito", "San Vito", None, None]


def test_a_standing_track_goes_by_its_number():
    sheet = finished(drawn(LINE, LOOP))
    track = sheet.track_at(30, -2.4)
    assert title_on(sheet.sketch, track) == f"Track II ({track.name})"
