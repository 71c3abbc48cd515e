import contextlib
import random
from pathlib import Path

import pytest

from app.authoring.checking import check
from app.authoring.equipping import equipped
from app.authoring.sketch.alterations import alterations_of
from app.authoring.sketch.arranging import arrange
from app.authoring.sketch.joining import split
from app.authoring.sketch.moving import move
from app.authoring.sketch.options import options_for, set_option, typed_value
from app.authoring.sketch.places import Places, place_of
from app.authoring.sketch.references import rename
from app.authoring.sketch.removing import remove
from app.authoring.sketch.sketch import NODES, STATION, Thing
from app.authoring.sketch.tools import TOOLS
from app.training.catalogue import shipped_stations
from interlocking.apparatus.build import read_station
from interlocking.files.document import Document
from interlocking.files.fields import BadValueError
from tests.authoring.sheet import Sheet, comments
from tests.cabin import edited

TEMPLATE = (Path(__file__).parents[2] / "assets/templates/1-single-line.toml").read_text("utf-8")
LEGS = {
    "ends": [""],
    "buffers": [""],
    "joints": ["", ""],
    "derailers": ["a", "b"],
    "points": ["normal", "reverse", "toe"],
    "diamonds": ["a1", "a2", "b1", "b2"],
    "slips": ["a1", "a2", "b1", "b2"],
}


def station(sheet):
    return read_station(Document(sheet.text, ""))


def refusal(action, *arguments):
    with pytest.raises(BadValueError) as caught:
        action(*arguments)
    return str(caught.value.cause)


def fill_in(sheet, thing, key, words):
    (option,) = (it for it in options_for(sheet.sketch, thing) if ".".join(it.path) == key)
    sheet.do(set_option, thing, option, typed_value(option, words))


@pytest.fixture
def line():
    sheet = Sheet()
    sheet.use("track", (0.2, -0.3), (59.8, 0.4))
    return sheet


def test_the_first_track_runs_from_line_end_to_line_end(line):
    assert line.sketch.data["ends"] == {"W": {"at": [0, 0]}, "E": {"at": [60, 0]}}


def test_track_from_a_track_makes_points_and_ends_at_a_buffer_stop(line):
    line.use("track", (24, 0), (12, -2.4))
    assert line.nodes() == {
        (0, 0): "ends",
        (60, 0): "ends",
        (24, 0): "points",
        (12, -2.4): "buffers",
    }
    assert line.legs(24, 0) == {"toe": (60, 0), "normal": (0, 0), "reverse": (21.6, -2.4)}


def test_a_branch_that_reaches_the_edge_of_the_plan_is_a_line(line):
    line.use("track", (36, 0), (60, 4.8))
    assert line.nodes()[60, 4.8] == "ends"


def test_a_stroke_that_leaves_a_track_and_comes_back_is_a_loop(line):
    line.use("track", (12, 0), (20, 2.6), (48, 0))
    assert [(12, 0), (14.4, 2.4), (45.6, 2.4), (48, 0)] in line.sketch.lines().values()


def test_a_second_line_alongside_makes_a_double_line_on_which_trains_keep_left(line):
    line.use("track", (0, 2.4), (60, 2.4))
    ways = {tuple(it["at"]): it["way"] for it in line.sketch.entries("ends").values()}
    assert ways == {(0, 0): "in", (60, 0): "out", (60, 2.4): "in", (0, 2.4): "out"}


def test_tracks_that_cross_make_a_diamond(line):
    line.use("track", (0, 2.4), (60, 2.4))
    line.use("crossover", (24, 0), (26.4, 2.4))
    assert sum("coupled" in it for it in line.sketch.entries("points").values()) == 1
    line.use("crossover", (24, 2.4), (26.4, 0))
    legs = line.legs(25.2, 1.2)
    assert {frozenset((legs[f"a{n}"], legs[f"b{n}"])) for n in "12"} == {
        frozenset({(24, 0), (26.4, 2.4)}),
        frozenset({(24, 2.4), (26.4, 0)}),
    }
    assert legs["a1"][0] == legs["a2"][0]


def test_a_line_drawn_on_past_its_end_is_one_longer_line(line):
    line.use("track", (48, 0), (72, 0))
    assert list(line.sketch.lines().values()) == [[(0, 0), (72, 0)]]
    assert line.at(72, 0) == Thing("ends", "E")


def test_what_cannot_be_drawn_is_refused_with_its_cause_and_changes_nothing(line):
    before = line.text
    assert "track there already" in refusal(line.use, "track", (12, 0), (24, 0))
    assert "across the sheet" in refusal(line.use, "track", (12, 0), (12, 4.8))
    assert "two tracks" in refusal(line.use, "crossover", (12, 1))
    assert "point at a track" in refusal(line.use, "signal", (12, 9))
    assert "one spot" in refusal(line.do, move, [line.at(0, 0)], (60, 0))
    assert line.text == before


def test_deleting_a_loop_takes_its_points_and_leaves_one_track(line):
    line.use("loop", (30, -1))
    line.do(remove, [line.track_at(30, -2.4)])
    assert list(line.sketch.lines().values()) == [[(0, 0), (60, 0)]]


def test_a_buffer_stop_put_down_on_a_track_becomes_points(line):
    line.use("siding", (12, 0), (36, -2.4))
    line.do(move, [line.at(36, -2.4)], (0, 2.4))
    assert line.nodes()[36, 0] == "points"


def test_a_cut_shares_the_length_and_a_deleted_joint_gives_it_back():
    sheet = Sheet(TEMPLATE)
    sheet.use("crossing", (2, 0))
    (crossing,) = sheet.sketch.things("barriers")
    assert sheet.sketch.crossed(crossing) == [("west", 375)]  # a quarter of 1500 m
    sheet.do(split, "west", (1, 0))
    assert sheet.sketch.crossed(crossing) == [("west", 375 - 188)]
    assert sheet.sketch.track("west")["length"] == 1500 - 188
    sheet.do(remove, [sheet.at(1, 0)])
    assert sheet.sketch.data["tracks"] == Sheet(TEMPLATE).sketch.data["tracks"]
    assert sheet.sketch.crossed(crossing) == [("west", 375)]


def test_a_signal_faces_the_trains_that_have_it_on_their_left(line):
    (home,) = line.use("signal", (9, -0.8))
    (other,) = line.use("signal", (51, 0.8))
    for signal, came_from in ((home, (0, 0)), (other, (60, 0))):
        entry = line.sketch.entry(signal)
        assert entry["kind"] == "home"
        assert line.sketch.line_from(line.sketch.faced_end(entry).other)[0] == came_from
    line.do(remove, [home])
    assert sorted(it["kind"] for it in line.sketch.entries("signals").values()) == [
        "distant",
        "home",
    ]


def test_a_road_over_bare_track_stays_where_it_was_drawn_when_the_track_is_equipped(line):
    line.use("loop", (30, -1))
    (road,) = line.use("crossing", (30, 0))
    done = Sheet(equipped(line.text))
    assert place_of(done.sketch, road) == pytest.approx((30, 0), abs=0.1)
    assert len(done.sketch.crossed(road)) == 2


@pytest.mark.parametrize("x", [6, 54])
def test_barriers_drawn_on_the_way_in_are_equipped_with_a_signal_to_protect_them(line, x):
    line.use("loop", (30, -1))
    line.use("crossing", (x, 0))
    assert check(equipped(line.text)).problems == []


def test_a_loop_dropped_into_a_finished_station_is_equipped_as_a_third_track():
    sheet = Sheet(TEMPLATE)
    sheet.use("loop", (20, 1))
    done = Sheet(equipped(sheet.text))
    assert sorted(station(done).track_numbers) == ["I", "II", "III"]
    assert set(comments(TEMPLATE)) <= set(comments(done.text))


@pytest.mark.parametrize("name", shipped_stations())
def test_with_everything_renamed_a_shipped_station_has_the_same_levers_and_comments(name):
    def rename_all(sketch):
        for it in sketch.things(*NODES, "tracks", "signals", "barriers", "automatic_crossings"):
            rename(sketch, it, f"{it.name}_x")

    def frame(station):
        return [(it.kind, len(it.works)) for it in station.levers.by_id.values()], len(
            station.routes
        )

    text = shipped_stations()[name].read_text("utf-8").replace("]\n", "]  # a note\n")
    sheet = Sheet(text)
    before = frame(station(sheet))
    sheet.do(rename_all)
    assert frame(station(sheet)) == before
    assert comments(sheet.text) == comments(text)
    assert sheet.text.count("\n") == text.count("\n")


def test_a_name_that_is_taken_or_is_no_name_is_refused():
    sheet = Sheet(TEMPLATE)
    assert "already used in [tracks]" in refusal(sheet.do, rename, Thing("points", "p"), "west")
    assert "not a valid name" in refusal(sheet.do, rename, Thing("points", "p"), "a b")


def test_the_form_writes_what_the_schema_allows_and_leaves_defaults_out():
    sheet, west = Sheet(TEMPLATE), Thing("tracks", "west")
    fill_in(sheet, west, "length", "1600,5")
    fill_in(sheet, STATION, "frame.levers", "24")
    assert (sheet.sketch.entry(west)["length"], len(station(sheet).levers.by_id)) == (1600.5, 24)
    assert "the most is 120" in refusal(fill_in, sheet, west, "speed", "300")
    assert "not a number" in refusal(fill_in, sheet, west, "length", "1.500")
    assert "is missing" in refusal(fill_in, sheet, west, "length", "")
    fill_in(sheet, STATION, "speed", "90")
    assert "speed" not in sheet.sketch.data


def test_another_track_number_takes_the_routes_with_it():
    sheet = Sheet(edited("roccalta"))
    lever = sheet.sketch.data["routes"]["1-II"]["lever"]
    fill_in(sheet, Thing("tracks", "II"), "number", "III")
    assert station(sheet).plan.options.routes["1-III"].lever == lever


@pytest.mark.parametrize("name", shipped_stations())
def test_a_plan_typed_without_places_is_laid_out(name):
    def strip(sketch):
        sketch.data.pop("joints")
        for it in sketch.things(*NODES, "tracks"):
            sketch.entry(it).pop("via" if it.section == "tracks" else "at", None)
            if it.section == "buffers":
                sketch.put(it, [])

    sheet = Sheet(shipped_stations()[name].read_text("utf-8"))
    sheet.do(strip)
    routes = set((undrawn := station(sheet)).routes)
    assert undrawn.plan.drawing is None
    sheet.edit(arrange)
    assert set(station(sheet).routes) == routes
    assert len(sheet.nodes()) == len(sheet.sketch.things(*NODES))  # no two on one spot


def scribble(sheet, dice):
    def place():
        return dice.uniform(-3, 45), dice.choice([0, 0, -2.4, 2.4, -0.8, 0.8, -4.8])

    things = Places(sheet.sketch).in_order()
    some = dice.sample(things, min(len(things), dice.choice([1, 1, 1, 4])))
    way = dice.randrange(7) if things else 0
    if way < 4:
        sheet.use(dice.choice(["track", "track", *TOOLS]), *(place() for _ in range(way % 3 + 1)))
    elif way == 4:
        sheet.do(remove, some)
    elif way == 5:
        sheet.do(move, some, (dice.choice([-2.4, 0.6, 3.6]), dice.choice([0, 2.4, -2.4])))
    else:
        for _, edit in alterations_of(sheet.sketch, some[0]):
            sheet.edit(edit)


@pytest.mark.parametrize("seed", range(8))
def test_however_it_is_scribbled_on_the_track_stays_joined_and_undo_leads_back(seed):
    dice = random.Random(seed)
    sheet = Sheet(first := [TEMPLATE, edited("borgolmo")][seed % 2])
    for _ in range(40):
        with contextlib.suppress(BadValueError):
            scribble(sheet, dice)
        sketch, ends = sheet.sketch, sheet.sketch.ends_by_node()
        assert set(ends) == set(sketch.things(*NODES))
        assert all(sorted(map(sketch.port, ends[it])) == LEGS[it.section] for it in ends)
        assert sketch.lines().keys() == sketch.table("tracks").keys()
        assert all(place_of(sketch, it) for it in sketch.things("signals", "barriers"))
        assert all(sketch.faced_end(it) for it in sketch.entries("signals").values() if "on" in it)
    assert comments(sheet.text) == comments(first)
    assert sheet.text != first
    while sheet.can_step(-1):
        sheet.step(-1)
    assert sheet.text == first
