"""Blades, lamps, barriers and vehicles are drawn where the truth has them."""

import math

import pytest
from PySide6.QtGui import QColor

from app.windows.common.application import application
from interlocking.scene_capture import scene_of
from tests.cabin import STATIONS, Cabin
from widgets import theme
from widgets.outside.blades import MARKED
from widgets.outside.crossings import boom_tip, road_sides
from widgets.outside.picture import Picture
from widgets.outside.signals import signal_model
from widgets.outside.site import Site
from widgets.outside.still import painted, picture_of
from widgets.outside.subjects import STATION, Subject
from widgets.outside.track import RAIL_ASIDE, RAIL_TOP
from widgets.outside.trains import vehicles_of
from widgets.signal_view import SignalView

SIZE = (640, 400)


@pytest.fixture(autouse=True)
def _qt(qtbot):
    application()


def look(cabin, kind, name, size=SIZE):
    scene = scene_of(cabin.railway)
    return picture_of(Site(cabin.railway.frame), scene, Subject(kind, name), *size)


def colour_at(picture, image, *place):
    x, y, _ = picture.outlook.lens.project(*place)
    return image.pixelColor(int(x), int(y))


def is_like(colour, other, within=45):
    return math.dist(colour.getRgb()[:3], QColor(other).getRgb()[:3]) < within


def blade_gaps(cabin):
    """From the picture itself: how far each blade's tip of points 5 is from its stock rail."""
    picture = look(cabin, "points", "5", (1000, 600))
    image, survey = painted(picture), picture.outlook.site.survey
    toe = survey.on(cabin.station.plan.track.points["5"], 1.9)
    gaps = []
    for side in (1, -1):
        places = {it / 100: toe.moved(left=side * (RAIL_ASIDE - it / 100)) for it in range(60)}
        marked = [
            gap
            for gap, spot in places.items()
            if is_like(colour_at(picture, image, spot.x, spot.y, RAIL_TOP), MARKED)
        ]
        gaps.append(min(marked))
    return gaps


def test_blades_cross_over_through_their_stroke(cabin):
    # Track II branches to the left, so the left blade lies closed for the straight road.
    assert blade_gaps(cabin) == pytest.approx([0, 0.3], abs=0.04)
    cabin.do("lever 5 R", "wait 1")
    assert blade_gaps(cabin) == pytest.approx([0.1, 0.2], abs=0.04)
    cabin.do("wait 2")
    assert blade_gaps(cabin) == pytest.approx([0.3, 0], abs=0.04)


def test_obstructed_blades_stop_half_way_and_go_back_from_there(cabin):
    cabin.do("fault obstruction 5", "lever 5 R", "wait 20")
    assert blade_gaps(cabin) == pytest.approx([0.15, 0.15], abs=0.04)
    assert look(cabin, "points", "5").description().startswith("Points 5: stopped half way.")
    cabin.do("lever 5 N", "wait 1.5")
    assert scene_of(cabin.railway).blades["5"] == 0.25


def test_blades_are_drawn_as_they_lie_whatever_the_lever_says(cabin):
    cabin.do("fault motor 5", "lever 5 R", "wait 20")
    assert blade_gaps(cabin) == pytest.approx([0, 0.3], abs=0.04)


def lamps_seen(cabin, signal, flash_on=True):
    """From the picture itself: the colour of each glass of a three-lamp head, from the top."""
    first = look(cabin, "signal", signal)
    picture = Picture(first.outlook, first.scene, first.subject, flash_on)
    image, spot = painted(picture), first.outlook.site.survey.signals[signal].moved(-0.2, 0.11)
    colours = (colour_at(picture, image, spot.x, spot.y, z) for z in (7.09, 6.37, 5.65))
    return "".join(
        next((name for name in "RGV" if is_like(it, theme.LIGHTS[name])), "-") for it in colours
    )


def test_a_signal_shows_the_lamps_that_burn(cabin):
    assert lamps_seen(cabin, "1") == "R--"
    cabin.do("lever 5 R", "wait 4", "lever 4 i", "lever 1 a")
    assert lamps_seen(cabin, "1") == "RG-"
    assert look(cabin, "signal", "1").description().startswith("Signal 1: red over yellow.")
    cabin.do("fault lamp 1 upper")
    assert lamps_seen(cabin, "1") == "---"


@pytest.mark.parametrize("station", STATIONS)
def test_every_aspect_of_every_signal_has_just_its_own_lamps(station):
    for mast in Cabin(station).railway.frame.masts.values():
        for shown in (mast.at_rest, *mast.aspects):
            lit = {name: it for name, it in shown.lit.items() if name != "indicator"}
            bright, dim = (signal_model(mast, shown, flash_on=it).lamps for it in (True, False))
            assert {it.name: it.light for it in bright} == lit
            assert {it.name for it in dim} == {name for name in lit if not lit[name].flashes}
            assert len({it.at for it in bright}) == len(lit)


def test_the_heads_of_a_candeliere_stand_left_to_right_with_the_straight_one_high():
    mast = Cabin("trevalli").railway.frame.masts["1"]
    left, middle, right = (it.at for it in signal_model(mast, mast.at_rest, True).lamps)
    assert left[1] > middle[1] > right[1]
    assert middle[2] > left[2] == right[2]


def test_the_signal_dialog_paints_the_views_own_model(cabin, qtbot):
    qtbot.addWidget(dialog := SignalView())
    dialog.show_signal(cabin.railway.frame.masts["1"], cabin.railway.showing["1"])
    outside = [
        it.model for it, what in look(cabin, "signal", "1").solids if what == ("signal", "1")
    ]
    assert outside == [dialog.solid().model]


def test_a_barrier_falls_across_its_road(cabin):
    def has_boom_at(share):
        picture = look(cabin, "barrier", "9", (1200, 700))
        pedestal = next(road_sides(picture.outlook.site.survey.barrier_roads["9"]))
        across, up = boom_tip(share)
        spot = pedestal.moved(-0.42, across * 0.93)
        colour = colour_at(picture, painted(picture), spot.x, spot.y, 1.05 + (up - 1.05) * 0.93)
        return colour.red() > 2.5 * colour.green()

    assert (has_boom_at(0), has_boom_at(1)) == (True, False)
    cabin.do("lever 9 N", "wait 5")
    assert has_boom_at(0.5)
    cabin.do("wait 5")
    assert (has_boom_at(0), has_boom_at(1)) == (False, True)


def test_road_lights_flash_in_turn_and_a_dead_flasher_leaves_one_burning():
    def burning():
        first = look(cabin, "crossing", "Aa")
        halves = (Picture(first.outlook, first.scene, first.subject, it) for it in (True, False))
        return [
            {
                lamp.name
                for it, what in half.solids
                if what == first.subject
                for lamp in it.model.lamps
            }
            for half in halves
        ]

    cabin = Cabin("serracupa")
    assert burning() == [set(), set()]
    cabin.do("train 1 at PF", "wait 30")
    assert burning() == [{"left"}, {"right"}]
    cabin.do("fault road_flasher Aa")
    assert burning() == [{"left"}, {"left"}]


def vehicles(cabin, name):
    rake = next(it for it in scene_of(cabin.railway).rakes if it.makeup.name == name)
    return list(vehicles_of(Site(cabin.railway.frame).survey, rake))


@pytest.mark.parametrize(
    ("words", "length", "first", "count"),
    [("", 50, "railcar", 2), ("", 180, "diesel", 9), ("goods", 300, "diesel", 30)],
)
def test_a_train_has_its_true_length_and_stands_on_its_own_track(
    cabin, words, length, first, count
):
    cabin.do("lever 5 R", "wait 4", "lever 4 i", "lever 1 a")
    cabin.do(f"train 7 at SF length {length} stop {words}", "wait 400")
    drawn, survey = vehicles(cabin, "7"), Site(cabin.railway.frame).survey
    assert (drawn[0].body, len(drawn)) == (first, count)
    assert sum(it.length * it.stance.stretch for it in drawn) == pytest.approx(length, abs=0.1)
    nose = drawn[0].stance.spot.moved(drawn[0].length * drawn[0].stance.stretch / 2)
    passage, _, metres = list(cabin.railway.traffic.trains["7"].extents(cabin.railway.now))[-1]
    assert passage.element.id == "II"
    assert nose[:2] == pytest.approx(survey.on(passage.element, metres)[:2], abs=0.1)
    assert [it.back for it in drawn] == ["none"] * (count - 1) + ["tail"]


def test_stray_wagons_hide_the_track_that_they_stand_on(cabin):
    def above_the_points():
        picture = look(cabin, "circuit", "12")
        spot = picture.outlook.site.switches["5"].middle
        return colour_at(picture, painted(picture), spot.x, spot.y, 2.2)

    assert above_the_points().green() > above_the_points().red() - 25
    cabin.do("fault wagons 12")
    assert above_the_points().red() > 1.5 * above_the_points().green()


def test_a_divided_train_has_no_tail_lamp_and_its_tail_stands_where_it_was_lost(cabin):
    cabin.do("lever 3 i", "lever 1 a", "train 7 at SF stop", "fault tail 7", "wait 400")
    assert {it.back for it in vehicles(cabin, "7")} == {"none"}
    assert "with no tail lamp" in look(cabin, "train", "7").description()
    (lost,), home = vehicles(cabin, "7/1"), Site(cabin.railway.frame).survey.signals["1"]
    assert (lost.body, lost.front, lost.back) == ("coach", "none", "none")
    assert 0 < lost.stance.spot.x - home.x < 20


def test_a_signal_beside_the_far_end_of_a_coach_is_painted_over_it(cabin):
    cabin.do("lever 3 i", "lever 1 a", "train 7 at SF length 180")
    compared = 0
    while not cabin.railway.traffic.trains["7"].is_inside:
        cabin.do("wait 1")
        if "11" in {it.passage.element.circuit for it in cabin.railway.traffic.trains["7"].steps}:
            picture = look(cabin, "signal", "1")
            order = picture.in_order((0, 0, *SIZE))
            signal = next(it for it, what in picture.solids if what == picture.subject)
            crossing_it = [
                it
                for it, what in picture.solids
                if what == ("train", "7")
                and it.box[0] < signal.box[2]
                and signal.box[0] < it.box[2]
            ]
            assert all(order.index(it) < order.index(signal) for it in crossing_it)
            compared += len(crossing_it)
    assert compared


@pytest.mark.parametrize("station", STATIONS)
def test_every_subject_of_every_station_is_in_its_own_picture(station):
    cabin = Cabin(station)
    site, scene = Site(cabin.railway.frame), scene_of(cabin.railway)
    names = {"points": scene.blades, "signal": scene.showing, "barrier": scene.booms}
    for subject in (Subject(kind, name) for kind, each in names.items() for name in each):
        picture = picture_of(site, scene, subject, 420, 300)
        assert [it.subject for it in picture.tags].count(subject) == 2, subject  # and the caption
    assert not painted(picture_of(site, scene, STATION, 420, 300)).isGrayscale()
