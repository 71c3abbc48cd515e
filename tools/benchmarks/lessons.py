"""How long each lesson takes, and the longest that its pupil waits. Nothing here is timed.

A simulated pupil takes each lesson on the clock's own speeds. His pace is assumed, as below.
"""

from pathlib import Path
from typing import NamedTuple

from app.training.catalogue import lessons, open_target
from app.training.lessons.progress import Danger, LessonProgress
from app.training.post import Post
from app.training.scenario import Scenario
from app.training.shift import Shift
from interlocking.prove import prove
from interlocking.terms import Command, is_one_touch
from tools.lesson_pupil import Pupil, Tick

WORDS_A_SECOND = 2.5  # careful reading
TO_ANSWER, FOR_A_LEVER, FOR_ANYTHING_ELSE = 8, 5, 14  # seconds to decide, and to find the control
FRAME_TIME = 100  # milliseconds


class Timing(NamedTuple):
    """In real seconds."""

    length: float
    longest_wait: float  # with nothing to do, and no lamp, lever or line of the log changing
    longest_idle: float  # with nothing to do, whatever there is to watch


def timing_of(scenario: Scenario, with_films: bool = True) -> Timing:
    pupil = Pupil(Shift(scenario))
    length = _reading(scenario.briefing.en) + sum(_reading(it.say.en) for it in scenario.steps)
    waits, idles, bookmark = [0.0], [0.0], 0
    for deed in pupil.take_lesson():
        news = pupil.post.news_since(bookmark)
        bookmark = news.bookmark
        if not isinstance(deed, Tick):
            length += _time_for(deed, pupil.post, with_films)
            waits.append(0)
            idles.append(0)
            continue
        length += deed.seconds
        waits[-1] += deed.seconds
        idles[-1] += deed.seconds
        if news.happenings:
            waits.append(0)
    return Timing(length, max(waits), max(idles))


def _reading(words: str) -> float:
    return len(words.split()) / WORDS_A_SECOND


def _time_for(deed: LessonProgress | Command, post: Post, with_films: bool) -> float:
    if isinstance(deed, Command):
        return FOR_A_LEVER if is_one_touch(deed) else FOR_ANYTHING_ELSE
    if deed.question:
        answers = deed.question.answers
        read = [*(it.words for it in answers), *(it.why for it in answers if it.is_right)]
        return TO_ANSWER + sum(_reading(it.en) for it in read)
    return _film_time(deed.danger, post) if deed.danger and with_films else 0


def _film_time(danger: Danger, post: Post) -> float:
    station = post.briefing.station.without(*danger.without)
    script = [] if danger.script else prove(station).counterexample or []
    film, frames = post.film(danger, list(map(str, script))), 0
    while not film.is_over:
        film.play(FRAME_TIME)
        frames += 1
    return frames * FRAME_TIME / 1000 * (2 if danger.without else 1)


def report(_: Path) -> None:
    print("| Lesson | Minutes | Longest wait, s | Longest with nothing to do, s |")
    print("|---|---|---|---|")
    timings = {name: timing_of(open_target(name)) for name in lessons()}
    for name, (length, wait, idle) in timings.items():
        print(f"| {name} | {length / 60:.1f} | {wait:.1f} | {idle:.1f} |")
    lengths, waits, idles = zip(*timings.values(), strict=True)
    print(f"| all {len(timings)} | {sum(lengths) / 60:.0f} | {max(waits):.1f} | {max(idles):.1f} |")
