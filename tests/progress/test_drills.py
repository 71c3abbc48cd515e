"""A fresh drill calls for its skill, tells good work from bad, and counts towards that skill."""

import pytest

from app.training.demonstration import worked
from app.training.marking import finish
from app.training.progress.abilities import Ability
from app.training.progress.demands import demands_of
from app.training.progress.mastery import Stage
from app.training.progress.practice import making_drill
from app.training.sparring import Candidate
from app.training.times import HOUR
from app.training.work import to_the_end
from tests.progress.records import mastery_of, sat


@pytest.mark.parametrize("ability", [it for it in Ability if it is not Ability.ASPECTS])
def test_every_skill_is_practised_by_a_drill(ability):
    drill = to_the_end(making_drill(ability, seed=1))
    assert (drill.kind, len(drill.services) <= 2, drill.duration <= HOUR) == ("drill", True, True)
    assert not finish(worked(drill, candidate=Candidate.SLEEPER)).mark.passed
    sat(drill)
    assert mastery_of("").stage(ability) is Stage.SHOWN


def test_drills_differ_from_seed_to_seed_and_go_from_station_to_station():
    drills = [to_the_end(making_drill(Ability.KEY_TL, seed)) for seed in range(5)]
    assert len({it.source for it in drills}) == 5
    assert len({it.station_name for it in drills}) >= 3
    assert to_the_end(making_drill(Ability.KEY_TL, 0)).source == drills[0].source


@pytest.mark.parametrize("seed", range(3))
def test_a_beginners_drill_demands_nothing_that_he_has_not_met(seed):
    drill = to_the_end(making_drill(Ability.ROUTES, seed, known=()))
    assert to_the_end(demands_of(drill)) == {Ability.ROUTES}
