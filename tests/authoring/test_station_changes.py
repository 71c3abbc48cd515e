from pathlib import Path

import pytest

from app.authoring import recovery
from app.authoring.equipping import equipped
from app.authoring.library import scenarios_at
from app.authoring.sketch.moving import move
from app.authoring.sketch.references import rename
from app.authoring.sketch.removing import remove
from app.authoring.sketch.sketch import Thing
from app.authoring.station_changes import consequences
from interlocking.apparatus.build import read_station
from interlocking.files.document import Document
from tests.authoring.sheet import Sheet

TEMPLATE = (Path(__file__).parents[2] / "assets/templates/1-single-line.toml").read_text("utf-8")
DRILL = """\
format = 1
station = "../s.toml"
title = "Trouble at p"  # stays
start = "08:00"
end = "08:30"

[[trains]]
number = 1
from = "W"
to = "E"
track = "II"
arrival = "08:05"
departure = "08:06"

[[events]]
at = "08:01"
do = "fault detection p"
"""


@pytest.fixture
def saving(tmp_path):
    (path := tmp_path / "s.toml").write_text(TEMPLATE, "utf-8")
    (tmp_path / "drills").mkdir()
    (tmp_path / "drills" / "d.toml").write_text(DRILL, "utf-8")
    (tmp_path / "other.toml").write_text(DRILL.replace("../s.toml", "roccalta"), "utf-8")
    return lambda text: consequences(path, text, scenarios_at(path))


def sequences(text):
    station = read_station(Document(text, ""))
    return {name: station.levers.route_side[it] for name, it in station.routes.items()} | {
        it.works: it.id for it in station.levers.by_id.values() if it.kind == "points"
    }


def test_a_change_that_moves_no_lever_and_no_name_says_nothing(saving):
    sheet = Sheet(TEMPLATE.replace("length = 500", "length = 600"))
    sheet.do(move, [Thing("points", "p")], (0.6, 0))
    assert saving(sheet.text).lines == []


def test_a_new_loop_would_move_levers_and_they_can_be_held(saving):
    sheet = Sheet(TEMPLATE)
    sheet.use("loop", (20, 1))
    found, old = saving(text := equipped(sheet.text)), sequences(TEMPLATE)
    new = sequences(text)
    assert (
        f"Route HE-I: from lever {old['HE-I'].lever}i to lever {new['HE-I'].lever}i." in found.lines
    )
    assert old.items() <= sequences(found.with_old_numbers).items()


def test_renamed_devices_are_told_of_and_the_scenario_can_follow(saving, tmp_path):
    sheet = Sheet(TEMPLATE.replace('number = "II"', 'number = "IV"'))
    sheet.do(rename, Thing("points", "p"), "5")
    sheet.do(move, [Thing("points", "5")], (0.6, 0))
    sheet.do(rename, Thing("ends", "W"), "Alba")
    found = saving(sheet.text)
    assert sorted(found.lines) == [
        "Line end W: now called Alba.",
        "Points p: now called 5.",
        "Track II: now called IV.",
    ]
    followed = DRILL.replace("detection p", "detection 5").replace('"W"', '"Alba"')
    assert found.following == {tmp_path / "drills/d.toml": followed.replace('"II"', '"IV"')}


def test_two_names_that_change_places_are_told_of_though_the_scenario_still_opens(saving):
    sheet = Sheet(TEMPLATE)
    for old, new in ("pz", "qp", "zq"):
        sheet.do(rename, Thing("points", old), new)
    assert "Points p: now called q." in saving(sheet.text).lines


def test_a_scenario_that_would_be_broken_is_named(saving):
    sheet = Sheet(TEMPLATE)
    sheet.do(remove, [Thing("tracks", it) for it in ("west_II", "II", "east_II")])
    assert any(it.startswith("d.toml will no longer open") for it in saving(sheet.text).lines)


def test_the_levers_are_remembered_while_the_file_is_half_drawn(saving, tmp_path):
    sheet = Sheet(TEMPLATE)
    sheet.use("loop", (20, 1))
    recovery.keep_last_working(tmp_path / "s.toml", saving(sheet.text).last_working)
    (tmp_path / "s.toml").write_text(sheet.text, "utf-8")
    held = saving(equipped(sheet.text)).with_old_numbers
    assert sequences(TEMPLATE).items() <= sequences(held).items()
