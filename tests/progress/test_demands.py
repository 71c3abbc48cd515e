"""What a scenario demands is read from its working; and the course covers what exams demand."""

from functools import cache

import pytest

from app.training import catalogue
from app.training.exams import LEVELS
from app.training.exams.paper import drafts
from app.training.progress import path
from app.training.progress.abilities import ABILITIES, ABILITY_FOR_FAULT, ABILITY_FOR_KEY, Ability
from app.training.progress.demands import demands_at, demands_of
from app.training.work import to_the_end
from interlocking.inputs import Document, InputError
from interlocking.terms import FaultKind, KeyKind
from tools.shipped import scenario_with, shipped

ONE_TRAIN = """
format = 1
station = "roccalta"
title = "The telephone block"
start = "07:00"
end = "07:40"
trains = [{ number = 2841, from = "SF", track = "I", arrival = "07:08" }]
"""


@cache
def demanded_by(name):
    return to_the_end(demands_of(shipped(name)))


def demanded_by_exams():
    exams = [
        it for it in catalogue.shipped_scenarios() if catalogue.shipped_heading(it).kind == "exam"
    ]
    return set().union(*map(demands_at, LEVELS.values()), *map(demanded_by, exams))


def test_every_ability_has_words_and_every_fault_and_key_an_ability():
    assert set(ABILITIES) == set(Ability)
    assert set(ABILITY_FOR_FAULT) == set(FaultKind)
    assert set(ABILITY_FOR_KEY) == {it.effect for it in KeyKind}


@pytest.mark.parametrize(
    ("more", "demanded"),
    [
        ("", "routes"),
        ('block = "manual"', "routes block"),
        ('events = [{ do = "fault release 1" }]', "routes failed_release key_tl books"),
        ('events = [{ do = "fault motor 5" }]', "routes"),  # points 5 need not move
        (
            'events = [{ do = "fault circuit 11" }]',
            "routes dark_circuit key_tb key_tz key_tl books",
        ),
    ],
)
def test_demands_come_from_the_working_and_not_from_the_title(more, demanded):
    scenario = scenario_with("roccalta", ONE_TRAIN + more)
    assert to_the_end(demands_of(scenario)) == set(demanded.split())


def test_two_trains_are_demanded_only_where_they_meet():
    assert Ability.TWO_TRAINS in demanded_by("roccalta-crossing")
    assert Ability.TWO_TRAINS not in demanded_by("roccalta-drill-01")


@pytest.mark.parametrize("level", LEVELS)
def test_no_paper_demands_more_than_readiness_asks_for(level):
    for seed, station in enumerate(("roccalta", "valmorosa", "serracupa", "rivalunga")):
        paper = scenario_with(station, next(drafts(shipped(station), seed, level)))
        assert to_the_end(demands_of(paper)) <= demands_at(LEVELS[level])


def test_every_skill_that_an_exam_can_demand_is_taught_by_a_lesson_on_the_path():
    """`test_drills.py` shows that each is also practised by a drill."""
    lessons = [it.id for it in path.items() if it.id in catalogue.lessons()]
    assert sorted(demanded_by_exams().difference(*map(demanded_by, lessons))) == []


def test_the_path_has_every_lesson_once():
    names = [it.id for it in path.items()]
    assert len(set(names)) == len(names)
    assert set(catalogue.lessons()) <= set(names)


def test_a_chapter_that_names_no_shipped_scenario_is_refused_at_its_line():
    text = '[[chapters]]\ntitle = "A"\nabout = "B"\nitems = [{ id = "nowhere", minutes = 3 }]'
    with pytest.raises(InputError, match=r'course.toml:4: .*"nowhere"'):
        path.read_chapters(Document(text, "course.toml"))
