"""From level 2, some trains at a through station do not simply call."""

import tomllib

import pytest

from app.training.demonstration import worked
from app.training.exams import make_exam
from app.training.exams.paper import drafts
from app.training.exams.vetting import difficulty
from app.training.scenario import Scenario, scenario_from_text
from tests.cabin import shipped
from tests.layouts.stations import layout


def kind_of(train):
    if "passes" in train:
        return "passes"
    if "from" not in train or "to" not in train:
        return "ends" if "from" in train else "begins"
    return "turns" if train["from"] == train["to"] else "calls"


def trains_at(level):
    return [
        it for text in drafts(shipped("roccalta"), 1, level) for it in tomllib.loads(text)["trains"]
    ]


@pytest.mark.parametrize(
    ("level", "kinds"),
    [
        (1, "calls"),
        (2, "calls passes turns begins ends"),
        (3, "calls passes turns ends"),  # its first train meets a fault on its way in
    ],
)
def test_the_kinds_of_train_at_each_level(level, kinds):
    assert set(map(kind_of, trains_at(level))) == set(kinds.split())


def test_a_train_passes_on_the_straight_track_and_is_numbered_by_its_direction():
    trains = trains_at(2)
    assert {it["track"] for it in trains if "passes" in it} == {"I"}
    begin = {(it["to"], int(it["number"]) % 2) for it in trains if "from" not in it}
    assert begin == {("MO", 1), ("SF", 0)}


def test_a_block_post_with_few_faults_to_choose_from_gets_a_paper_of_its_level():
    station = layout("block-post-back-to-back", "ACELI")
    paper = make_exam(Scenario.practice(station, "post.toml"), 3, 2).text
    assert difficulty(worked(scenario_from_text(paper, "s", station))) in range(8, 12)
