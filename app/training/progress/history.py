"""The records on this computer, and what they show of one pupil."""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from app.training import catalogue
from app.training.progress import path as course
from app.training.progress.abilities import Ability
from app.training.progress.mastery import Mastery
from app.training.progress.names import name_key
from app.training.progress.record_index import RecordIndex, Summary
from app.training.progress.trials import Trial
from app.training.records.folder import records_folder, records_in
from app.training.work import Work, as_part

ROUND_OF_ASPECTS = 10
MISTAKES_ALLOWED = 1
POINTS_AN_ASPECT = 5


class AspectRound(NamedTuple):
    """One round of the drill in reading aspects, which leaves no record."""

    when: datetime
    mistakes: int

    @property
    def trial(self) -> Trial:
        if self.mistakes <= MISTAKES_ALLOWED:
            return Trial(Ability.ASPECTS, "right")
        return Trial(Ability.ASPECTS, "wrong", self.mistakes * POINTS_AN_ASPECT)


class Listed(NamedTuple):
    """A record, by where it is."""

    path: Path
    summary: Summary


def _lessons_on_the_path() -> list[str]:
    lessons = catalogue.lessons()
    return [it.id for it in course.items() if it.id in lessons]


class History:
    """It starts with what the index knows, and `catching_up` reads the rest a little at a time."""

    def __init__(self) -> None:
        self._index = RecordIndex()
        paths = records_in(records_folder())
        self._index.keep_only(paths)
        self._summaries = {it: known for it in paths if (known := self._index.known(it))}
        self._unread = [it for it in paths if it not in self._summaries]
        self._taught_by: dict[str, frozenset[Ability]] = {}
        self.stages_done = 0  # it grows whenever there is something new to show

    @property
    def has_listed_all(self) -> bool:
        return not self._unread

    def catching_up(self, pupil: str, lessons: Collection[str] = ()) -> Work[None]:
        """His records, and what these lessons teach. It may be dropped, and begun again."""
        count = len(self._unread)
        while self._unread:
            path = self._unread.pop()  # the latest first
            self._summaries[path] = self._index.read(path)
            yield 0.2 * (1 - len(self._unread) / count)
        self.stages_done += bool(count)
        records = [it for it in self.records_of(pupil) if it.summary.trials is None]
        works = [self._index.work_out_trials(*it) for it in records]
        works += [self._learn_lesson(it) for it in _lessons_on_the_path() if it in lessons]
        for done, work in enumerate(works):
            start, end = (0.2 + 0.8 * it / len(works) for it in (done, done + 1))
            yield from as_part(work, start, end)
            self.stages_done += done + 1 == len(records)
        self.save()

    def _learn_lesson(self, scenario_id: str) -> Work[None]:
        if scenario_id not in self._taught_by:
            lesson = catalogue.open_target(scenario_id)
            self._taught_by[scenario_id] = yield from self._index.demands(lesson)
            yield 1

    def save(self) -> None:
        self._index.save()

    def records(self) -> list[Listed]:
        """Everyone's, the latest first."""
        listed = map(Listed, self._summaries, self._summaries.values())
        return sorted(listed, key=lambda it: (it.summary.date, it.summary.stamp[1]), reverse=True)

    def records_of(self, pupil: str) -> list[Listed]:
        """Lesson 1 opens before a name is asked for, so the first to give one takes its record."""
        records, key = [it for it in self.records() if it.summary.is_readable], name_key(pupil)
        names = [name_key(it.summary.candidate) for it in records]
        first_named = max((index for index, it in enumerate(names) if it), default=-1)
        is_first = first_named < 0 or names[first_named] == key
        return [
            record
            for index, (record, name) in enumerate(zip(records, names, strict=True))
            if name == key or (is_first and index > first_named)
        ]

    def names(self) -> list[str]:
        """Of everyone who has a record, each as last spelt."""
        spelt = (it.summary.candidate for it in reversed(self.records()))
        return sorted({name_key(it): it for it in spelt if name_key(it)}.values())

    def passes_of(self, pupil: str) -> set[str]:
        return {it.summary.passed_id for it in self.records_of(pupil)} - {""}

    def lesson_for(self, ability: Ability) -> str | None:
        """The first on the path that calls for it, among those that have been caught up with."""
        lessons = _lessons_on_the_path()
        return next((it for it in lessons if ability in self._taught_by.get(it, ())), None)

    def mastery_of(
        self, pupil: str, passes: Collection[str], rounds: Iterable[AspectRound], now: datetime
    ) -> Mastery:
        taught = (it for name in passes for it in self._taught_by.get(name, ()))
        trials = [*self._trials_of(pupil), *((it.when, it.trial) for it in rounds)]
        return Mastery(trials, taught, now)

    def _trials_of(self, pupil: str) -> Iterator[tuple[datetime, Trial]]:
        for _, summary in reversed(self.records_of(pupil)):
            yield from ((summary.date, it) for it in summary.trials or ())
