"""Makes fresh practice: a short drill that really calls for one ability, or a whole exam."""

from collections.abc import Collection, Iterator
from functools import cache

from app.training import catalogue
from app.training.bouts import Bout, spar
from app.training.exams import making_exam
from app.training.exams.dice import Dice
from app.training.exams.vetting import LEAST_SCORE_AT_PAR
from app.training.progress.abilities import Ability
from app.training.progress.demands import abilities_in
from app.training.progress.drill_drafts import draft
from app.training.scenario import Scenario, scenario_from_text
from app.training.sparring import Candidate
from app.training.work import Work, as_part
from interlocking.inputs import InputError

MOST_ROUNDS = 80  # of the stations: few of their tracks suit some drills
MOST_LEVERS = 40  # a larger frame takes longer to learn than a drill lasts
MOST_PASSED_OVER = 6  # drafts that would do, but for what else they demand


@cache
def _small_stations() -> list[Scenario]:
    shipped = map(catalogue.open_target, catalogue.shipped_stations())
    return [it for it in shipped if len(it.station.levers.by_id) <= MOST_LEVERS]


def _drafts(ability: Ability, seed: int, stations: list[Scenario]) -> Iterator[Scenario | None]:
    """None for a throw that gives nothing, so that the caller never waits long for the next."""
    dice = Dice(f"{ability} {seed}")
    for _ in range(MOST_ROUNDS):
        for practice in dice.shuffled(stations):
            text = draft(practice, ability, dice)
            try:
                yield scenario_from_text(text, "drill", practice.station) if text else None
            except InputError:
                yield None


def _tells_good_from_bad(drill: Scenario, model: Bout) -> Work[bool]:
    sleeper = yield from as_part(spar(drill, Candidate.SLEEPER, model), 0.4, 0.7)
    if sleeper.result.mark.passed:
        return False
    slow = yield from as_part(spar(drill, Candidate.SLOW, model), 0.7, 1)
    return slow.result.mark.passed


def making_drill(
    ability: Ability, seed: int, known: Collection[Ability] = tuple(Ability)
) -> Work[Scenario | None]:
    """It demands as little as it can beyond what is `known`. None if no draft passes."""
    wants_aceli = ability is Ability.ACELI
    stations = [
        it
        for it in _small_stations()
        if it.station.has_aceli == wants_aceli or (it.station.has_aceli and Ability.ACELI in known)
    ]
    yield 0
    best, least_untaught, passed_over = None, len(Ability), 0
    for drill in _drafts(ability, seed, stations):
        yield 0
        if drill is None:
            continue
        model = yield from as_part(spar(drill, Candidate.GOOD), 0, 0.4)
        demands = abilities_in(model)
        if ability not in demands or model.result.mark.score < LEAST_SCORE_AT_PAR:
            continue
        untaught = len(demands - {ability, Ability.ROUTES, *known})
        if untaught >= least_untaught:
            passed_over += 1
        elif (yield from _tells_good_from_bad(drill, model)):
            best, least_untaught = drill, untaught
        if least_untaught == 0 or passed_over == MOST_PASSED_OVER:
            break
    return best


def making_mock_exam(level: int, seed: int, known: Collection[Ability]) -> Work[Scenario | None]:
    """At a station whose apparatus the pupil has met."""
    for practice in Dice(f"exam {seed}").shuffled(_small_stations()):
        station = practice.station
        if station.has_aceli and Ability.ACELI not in known:
            continue
        if station.plan.crossing_groups and Ability.FAILED_AUTOMATIC_CROSSING not in known:
            continue
        if exam := (yield from making_exam(practice, seed, level)):
            return scenario_from_text(exam.text, "exam", station)
    return None
