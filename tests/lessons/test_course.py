"""What the shipped lessons promise."""

import tomllib
from functools import cache
from importlib import resources

import pytest

from app.training.catalogue import heading, lessons, shipped_scenarios
from app.training.guided_part import moves_up_to_the_task
from app.training.lessons.progress import Phase
from app.training.lessons.steps import Act
from app.training.marking import finish
from app.training.marking_rules import RULES
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from interlocking.prove import prove
from interlocking.terms import FaultKind, KeyKind, Press
from tests.cabin import shipped
from tools.benchmarks.lessons import timing_of
from tools.lesson_pupil import Pupil

COURSE = tomllib.loads((resources.files("stations") / "course.toml").read_text(encoding="utf-8"))
MINUTES = {it["id"]: it["minutes"] for chapter in COURSE["chapters"] for it in chapter["items"]}
# The railway has no road traffic, so an automatic crossing's failure ends in no accident.
WITH_NO_ACCIDENT = "serracupa-lesson-11-automatic-crossing"


@cache
def played(name, with_the_locks=False):
    scenario = shipped(name)
    danger = next(step.danger for step in scenario.steps if step.danger)
    script = (
        [] if danger.script else prove(scenario.station.without(*danger.without)).counterexample
    )
    film = ShiftPost(Shift(scenario)).film(danger, list(map(str, script)))
    film, refusals = film.again(with_the_locks), 0
    while not film.is_over:
        film.play(500)
        refusals += bool(film.deed and not film.deed[1].ok)
    return str(film.mishap or ""), bool(refusals), danger


def test_every_lesson_is_on_the_path_once_and_the_path_has_nothing_unknown():
    assert len(MINUTES) == sum(len(it["items"]) for it in COURSE["chapters"])
    assert set(lessons()) <= MINUTES.keys() <= shipped_scenarios().keys()
    assert len(lessons()) >= 20


@pytest.mark.parametrize("name", lessons())
def test_a_lesson_shows_asks_and_lets_go_in_both_languages(name):
    steps = shipped(name).steps
    kinds = [step.talk for step in steps]
    assert kinds.index(Phase.DANGER) < kinds.index(Phase.QUESTION)
    assert kinds[-1] is Phase.TASK_SET
    answers = [it for step in steps if step.question for it in step.question.answers]
    words = [*(it.say for it in steps), *(it.words for it in answers), *(it.why for it in answers)]
    assert all(it.en and it.en != it.it for it in words)


@pytest.mark.parametrize("name", sorted(set(lessons()) - {WITH_NO_ACCIDENT}))
def test_its_danger_ends_in_an_accident_which_the_lock_prevents(name):
    mishap, was_refused, danger = played(name)
    assert mishap.startswith(("train 99 has", "a wagon has"))
    assert not was_refused
    if danger.without:
        assert played(name, with_the_locks=True)[:2] == ("", True)


@pytest.mark.parametrize("name", lessons())
def test_it_lasts_3_to_8_minutes_and_no_wait_is_over_15_seconds(name):
    timing = timing_of(shipped(name), with_films=False)
    assert 3 <= MINUTES[name] <= 8
    assert abs(timing.length / 60 - MINUTES[name]) <= 1.25
    assert timing.longest_wait <= 15


@pytest.mark.parametrize("name", lessons())
def test_to_follow_the_steps_and_leave_the_task_undone_is_to_fail(name):
    shift = Shift(shipped(name))
    for command in moves_up_to_the_task(ShiftPost(shift)):
        shift.run(command)
    assert shift.lesson.progress().phase is Phase.TASK_SET
    assert not finish(shift).mark.passed


def faults_in(kind):
    entries = (heading(shipped_scenarios()[name]) for name in MINUTES)
    events = (it.do.split() for entry in entries if entry.kind == kind for it in entry.events)
    return {words[1] for words in events if words[0] == "fault"}


def test_every_kind_of_fault_is_met_in_a_lesson_and_in_a_drill_of_the_path():
    assert faults_in("lesson") == faults_in("drill") == set(map(str, FaultKind))


def test_every_rule_of_the_referee_is_asked_about():
    steps = (step for name in lessons() for step in shipped(name).steps)
    assert {it.question.rule for it in steps if it.question} >= RULES.keys()


def test_every_key_is_asked_for_by_a_step_or_needed_in_a_task():
    parts = (part for name in lessons() for step in shipped(name).steps for part in step.parts)
    asked = [it.command for it in parts if isinstance(it, Act)]
    deeds = Pupil(Shift(shipped("rivalunga-lesson-31-aceli-keys"))).take_lesson()
    assert {it.key.kind for it in (*asked, *deeds) if isinstance(it, Press)} == set(KeyKind)
