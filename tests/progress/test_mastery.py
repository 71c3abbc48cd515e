"""Skills come back at growing intervals, the weakest first; and readiness names what is missing."""

from datetime import datetime, timedelta
from itertools import pairwise

from app.training.exams import LEVELS
from app.training.progress.abilities import Ability
from app.training.progress.demands import demands_at
from app.training.progress.history import AspectRound
from app.training.progress.mastery import Mastery, Stage
from app.training.progress.trials import Trial

START, DAY = datetime(2026, 3, 2, 9), timedelta(days=1)
TB, M40 = Ability.KEY_TB, Ability.M40


def right(*abilities, at=START):
    return [(at, Trial(it, "right")) for it in abilities]


def wrong(ability, points, at=START):
    return [(at, Trial(ability, "wrong", points))]


def test_each_time_that_it_is_right_a_skill_stays_away_longer():
    trials, times = [], [START]
    for _ in range(6):
        trials += right(TB, at=times[-1])
        times.append(Mastery(trials, (), times[-1]).standings[TB].due)
    gaps = [later - earlier for earlier, later in pairwise(times)]
    assert gaps == [timedelta(minutes=30), DAY, 3 * DAY, 7 * DAY, 21 * DAY, 60 * DAY]


def test_cramming_masters_nothing():
    trials = [it for n in range(5) for it in right(TB, at=START + timedelta(minutes=4 * n))]
    assert Mastery(trials, (), START + DAY).stage(TB) is Stage.SHOWN
    assert Mastery(trials + right(TB, at=START + DAY), (), START + DAY).stage(TB) is Stage.MASTERED


def test_a_mistake_brings_a_mastered_skill_back_at_once():
    trials = right(TB) + right(TB, at=START + DAY) + wrong(TB, 40, START + 1.1 * DAY)
    mastery = Mastery(reversed(trials), (), START + 1.1 * DAY)
    assert (mastery.stage(TB), mastery.is_due(TB), mastery.weakest()) == (Stage.WEAK, True, TB)


def test_the_costliest_mistake_comes_first_then_the_untried_then_what_is_due():
    now = START + 2 * DAY
    trials = right(Ability.BOOKS) + right(Ability.ROUTES, Ability.ASPECTS, at=now)
    trials += wrong(TB, 15) + wrong(M40, 40)
    offered = []
    for _ in range(4):
        offered.append(Mastery(trials, [Ability.BLOCK], now).weakest())
        trials += right(offered[-1], at=now)
    assert offered == [M40, TB, Ability.BLOCK, Ability.BOOKS]


def test_with_nothing_due_the_skills_take_turns():
    trials, offered = right(Ability.ROUTES, Ability.ASPECTS, TB), set()
    for minute in (1, 2, 3):
        now = START + timedelta(minutes=minute)
        offered.add(ability := Mastery(trials, (), now).weakest())
        trials += right(ability, at=now)
    assert len(offered) == 3


def test_a_round_of_aspects_counts_like_any_drill():
    def stage(mistakes):
        trial = AspectRound(START, mistakes).trial
        return Mastery([(START, trial)], (), START).stage(Ability.ASPECTS)

    assert (stage(1), stage(2)) == (Stage.SHOWN, Stage.WEAK)


def test_readiness_grows_by_level_and_names_what_is_missing():
    mastery = Mastery(right(*demands_at(LEVELS[1])), Ability, START)
    assert mastery.readiness(1).is_ready
    assert mastery.readiness(2).missing == [Ability.TWO_TRAINS, Ability.BLOCK]
    assert Ability.MOVED_CROSSING in mastery.readiness(3).missing


def test_readiness_is_lost_by_a_mistake_and_by_months_away():
    trials = right(*Ability)
    assert Mastery(trials + wrong(TB, 40, START + DAY), (), START + DAY).readiness(1).missing == [
        TB
    ]
    assert Mastery(trials, (), START + 20 * DAY).readiness(3).is_ready
    assert not Mastery(trials, (), START + 90 * DAY).readiness(1).is_ready


def test_a_record_from_the_future_does_not_put_a_skill_off():
    assert Mastery(right(TB, at=datetime.max), (), START).standings[TB].due < START + DAY
