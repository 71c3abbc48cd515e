"""Each ordinary layout loads, is proved, is drawn, gets exams and is worked."""

import random
import tomllib

import pytest
import tomlkit

from app.authoring.draft import Draft
from app.authoring.next_train import next_train
from app.training.catalogue import open_target
from app.training.demonstration import worked
from app.training.exams import make_exam
from app.training.exams.journeys import usual_journeys
from app.training.exams.paper import drafts
from app.training.marking import finish
from app.training.scenario import Scenario, scenario_from_text
from app.training.times import HOUR
from interlocking.parameters import MINUTE
from interlocking.prove import prove
from tests.layouts.stations import CASES, WORKABLE, layout, shift_of


@pytest.mark.parametrize("apparatus", ["ACE", "ACELI"])
@pytest.mark.parametrize("name", WORKABLE)
def test_it_is_proved(name, apparatus):
    assert prove(layout(name, apparatus)).verdict == "proved"


@pytest.mark.parametrize("name", ["halt", "terminus", "triangle"])
def test_it_is_drawn(banco, tmp_path, name):
    assert banco("shot", CASES / f"{name}.toml", tmp_path / "a.png").status == 0
    assert (tmp_path / "a.png").stat().st_size > 10_000


@pytest.mark.parametrize(
    "name", ["common-starting-signal-crossing", "halt-pass", "halt-stop", "trevalli-no-room"]
)
def test_the_dirigente_works_its_shift_without_a_fault(name):
    assert finish(worked(shift_of(name))).mark.score == 100


def exam_at(name):
    return tomllib.loads(make_exam(open_target(str(CASES / f"{name}.toml")), 1, 2).text)


def test_at_a_terminus_exam_trains_turn_round():
    assert any(it.get("from") == it.get("to") == "W" for it in exam_at("terminus")["trains"])


def test_at_a_terminus_some_begin_and_some_end():
    papers = drafts(Scenario.practice(layout("terminus")), 1, 1)
    trains = [it for paper in papers for it in tomllib.loads(paper)["trains"]]
    assert any("from" not in it and "arrival" not in it for it in trains)
    assert any("to" not in it and "departure" not in it for it in trains)


@pytest.mark.parametrize("name", ["junction", "block-post"])
def test_where_there_is_no_track_exam_trains_pass(name):
    assert all("passes" in it and "track" not in it for it in exam_at(name)["trains"])


@pytest.mark.parametrize("name", WORKABLE)
def test_trains_that_the_editor_adds_can_be_worked(tmp_path, name):
    station = layout(name)
    heading = {"format": 1, "station": "x", "title": "x", "start": "8:00", "end": "9:30"}
    trains = []
    for _ in range(3):
        draft = Draft(tomlkit.dumps(heading | {"trains": trains}), tmp_path)
        trains.append(next_train(draft, station))
    scenario = scenario_from_text(tomlkit.dumps(heading | {"trains": trains}), "s", station)
    assert finish(worked(scenario)).mark.score == 100


@pytest.mark.parametrize("seed", range(20))
def test_trains_that_all_come_at_once_never_lock_the_station_up(seed):
    chance, name = random.Random(seed), WORKABLE[seed % len(WORKABLE)]
    station = layout(name, chance.choice(["ACE", "ACELI"]))
    times = (7 * HOUR + (6 + chance.randrange(3)) * MINUTE for _ in range(4))
    trains = [
        {"number": number, "category": "merci", "length": 100}
        | chance.choice(usual_journeys(station)).as_written(time, time + MINUTE)
        for number, time in enumerate(times, 1)
    ]
    heading = {"format": 1, "station": "x", "title": "x", "start": "7:00", "end": "9:00"}
    more = {"block": ["assistant", "manual"][seed // len(WORKABLE)], "trains": trains}
    shift = worked(scenario_from_text(tomlkit.dumps(heading | more), "s", station))
    assert {it.status for it in shift.railway.traffic.trains.values()} == {"gone"}
