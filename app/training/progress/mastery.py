"""How well a pupil has each ability, when it is due again, and whether he is ready for an exam."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from app.training.exams.levels import LEVELS
from app.training.progress.abilities import Ability, in_order
from app.training.progress.demands import OF_SOME_STATIONS, demands_at
from app.training.progress.trials import Trial

# After the first time that it is right, after the second, and so on. The last is then kept.
INTERVALS = (timedelta(minutes=30), *(timedelta(days=it) for it in (1, 3, 7, 21, 60)))
EARLY_BY = 0.25  # of an interval: tomorrow morning will do for "after a day"
FADES_AFTER = timedelta(days=30)  # past the time when it was due
MASTERED_AT = 2


class Stage(StrEnum):
    """How far an ability has got."""

    NEW = "new"
    TAUGHT = "taught"  # and not yet shown alone
    WEAK = "weak"  # the last try went wrong
    SHOWN = "shown"
    MASTERED = "mastered"  # right again after an interval
    FADED = "faded"


_IS_LEARNT = (Stage.SHOWN, Stage.MASTERED)
_URGENCY = (Stage.WEAK, Stage.TAUGHT, Stage.FADED)


@dataclass
class Standing:
    """One ability of one pupil."""

    is_met: bool = False
    streak: int = 0  # times right, each after its interval
    points_lost: int = 0  # since it was last right
    due: datetime | None = None  # None while there is no streak
    tries: list[tuple[datetime, Trial]] = field(default_factory=list)

    @property
    def last_tried(self) -> datetime:
        return self.tries[-1][0] if self.tries else datetime.min

    def note(self, when: datetime, trial: Trial) -> None:
        """To be right again before it is due neither lengthens the interval nor puts it off."""
        self.is_met = True
        self.tries.append((when, trial))
        if trial.outcome == "wrong":
            self.streak, self.due = 0, None
            self.points_lost += trial.points_lost
        elif trial.outcome == "guided":
            self.points_lost = 0
        elif self.due is None or when >= self.due - self._interval * EARLY_BY:
            self.streak, self.points_lost = self.streak + 1, 0
            self.due = when + self._interval

    @property
    def _interval(self) -> timedelta:
        return INTERVALS[min(self.streak, len(INTERVALS)) - 1]

    def stage(self, now: datetime) -> Stage:
        if self.due is None:
            return Stage.WEAK if self.points_lost else Stage.TAUGHT if self.is_met else Stage.NEW
        if now > self.due + FADES_AFTER:
            return Stage.FADED
        return Stage.MASTERED if self.streak >= MASTERED_AT else Stage.SHOWN


class Readiness(NamedTuple):
    """For one level of exam."""

    needed: list[Ability]
    missing: list[Ability]
    missing_at_some_stations: list[Ability]  # which do not keep him from being ready

    @property
    def is_ready(self) -> bool:
        return not self.missing


class Mastery:
    """A pupil's standing in every ability, at one moment."""

    def __init__(
        self, trials: Iterable[tuple[datetime, Trial]], taught: Iterable[Ability], now: datetime
    ) -> None:
        """`taught` is what his passed lessons demand, since their records may have gone."""
        self.now = now
        self.standings = {it: Standing() for it in Ability}
        for ability in taught:
            self.standings[ability].is_met = True
        for when, trial in sorted(trials, key=lambda it: it[0]):
            self.standings[trial.ability].note(min(when, now), trial)  # a clock may have been wrong

    def stage(self, ability: Ability) -> Stage:
        return self.standings[ability].stage(self.now)

    def at(self, *stages: Stage) -> list[Ability]:
        return [it for it in Ability if self.stage(it) in stages]

    def learnt(self) -> list[Ability]:
        """Done alone, and not lost since."""
        return self.at(*_IS_LEARNT)

    def met(self) -> list[Ability]:
        return [it for it in Ability if self.standings[it].is_met]

    def is_due(self, ability: Ability) -> bool:
        standing = self.standings[ability]
        return standing.is_met and (standing.due is None or standing.due <= self.now)

    def weakest(self) -> Ability:
        """What went wrong, the costliest first; then what is untried; then what is due soonest.

        Nothing is offered that he has not met, but for routes and aspects, which come first.
        """

        def order(ability: Ability) -> tuple[int, int, bool, int, datetime]:
            standing, stage = self.standings[ability], self.stage(ability)
            stage = Stage.TAUGHT if stage is Stage.NEW else stage
            urgency = _URGENCY.index(stage) if stage in _URGENCY else len(_URGENCY)
            if standing.due and standing.due <= self.now:
                return urgency, 0, False, 0, standing.due
            # With nothing due, the least sure ones take turns.
            return urgency, -standing.points_lost, True, standing.streak, standing.last_tried

        return min(in_order({Ability.ROUTES, Ability.ASPECTS, *self.met()}), key=order)

    def readiness(self, level: int) -> Readiness:
        """He is ready once he has shown, alone, all that such an exam may demand."""
        demands = demands_at(LEVELS[level])
        lacking = demands.difference(self.learnt())
        return Readiness(
            in_order(demands - OF_SOME_STATIONS),
            in_order(lacking - OF_SOME_STATIONS),
            in_order(lacking & OF_SOME_STATIONS),
        )
