"""Files stored with a release must open in every later one. Never edit those in these folders."""

import shutil
from pathlib import Path

from platformdirs import user_config_path

from app.training.catalogue import open_target
from app.training.demonstration import worked
from app.training.marking import finish
from app.training.records.grading import grade
from app.training.records.record import read_record
from app.windows.common.bells import volume_of
from app.windows.common.preferences import Preferences
from interlocking import load_station

FIRST = Path(__file__).parent / "1"


def test_a_station_of_format_1():
    station = load_station(FIRST / "station.toml")
    assert (station.name, len(station.levers.by_id)) == ("Borgolmo", 18)


def test_a_scenario_of_format_1():
    scenario = open_target(str(FIRST / "scenario.toml"))
    assert [it.number for it in scenario.services] == ["7404", "3110", "418"]
    assert (len(scenario.cues), len(scenario.steps), scenario.pass_mark) == (1, 1, 80)
    assert finish(worked(scenario)).mark.passed


def test_a_record_of_format_1_replays_to_the_mark_first_given():
    graded = grade(read_record(FIRST / "record.banco"))
    assert (graded.is_intact, graded.result.mark.score) == (True, 100)


def test_the_settings_of_the_first_release():
    (folder := user_config_path("banco", appauthor=False)).mkdir(parents=True)
    shutil.copy(FIRST / "banco.ini", folder)
    kept = Preferences()
    assert (kept.get("candidate"), kept.get("language"), volume_of(kept)) == ("Rossi, M.", "it", 35)
    assert (kept.is_on("sound"), kept.own_files()) == (False, ["a.toml", "b.toml"])
