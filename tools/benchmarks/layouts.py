"""Generated layouts, end to end: equipped, proved, and examined, as an ACE and as an ACELI.

`python -m tools.benchmarks.layouts [COUNT [FIRST]]` takes fewer seeds, or others.
"""

import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path
from typing import Literal, NamedTuple, get_args

from app.authoring.equip import equip
from app.training.demonstration import worked
from app.training.exams import LEVELS, NoExamError, make_exam
from app.training.marking import finish
from app.training.scenario import Scenario, scenario_from_text
from interlocking.inputs import Document, InputError
from interlocking.model import read_station
from interlocking.prove import prove
from tools.layouts import bare_layout

Apparatus = Literal["ACE", "ACELI"]
Step = Literal["equipped", "proved", "exam made", "exam passed"]
STEPS: tuple[Step, ...] = get_args(Step)
COUNT = 200


class Trial(NamedTuple):
    """How far one layout got with one apparatus."""

    seed: int
    apparatus: Apparatus
    done: tuple[Step, ...]
    cause: str  # of the failure of the next step
    seconds: float  # of the processor


def trial(seed: int, apparatus: Apparatus) -> Trial:
    began, done = time.process_time(), list[Step]()
    try:
        cause = _take_steps(seed, apparatus, done)
    except (InputError, NoExamError) as error:
        cause = str(error)
    except Exception as error:  # a crash is one more failure, and must not hide the others
        cause = f"crash: {error!r}"
    return Trial(seed, apparatus, tuple(done), cause, time.process_time() - began)


def _take_steps(seed: int, apparatus: Apparatus, done: list[Step]) -> str:
    plan, name = f'apparatus = "{apparatus}"\n{bare_layout(seed).text}', f"layout-{seed}.toml"
    station = read_station(Document(equip(plan, name), name))
    done.append("equipped")
    verdict = prove(station)
    if verdict.verdict != "proved":
        return f"{verdict.verdict}: {'; '.join(map(str, verdict.notes[:3]))}"
    done.append("proved")
    exam = make_exam(Scenario.practice(station, name), seed, list(LEVELS)[seed % len(LEVELS)])
    done.append("exam made")
    mark = finish(worked(scenario_from_text(exam.text, "exam.toml", station))).mark
    if not mark.passed:
        return f"the built-in Dirigente scored {mark.score}"
    done.append("exam passed")
    return ""


def report(_: Path | None = None, count: int = COUNT, first: int = 1) -> None:
    seeds = range(first, first + count)
    layouts = {seed: bare_layout(seed) for seed in seeds}
    kinds = Counter(it.kind for it in layouts.values())
    features = Counter(feature for it in layouts.values() for feature in set(it.features))
    for title, tally in ((f"{count} layouts", kinds), ("with", features)):
        print(f"{title}:", ", ".join(f"{name} {n}" for name, n in tally.most_common()), flush=True)
    trials = []
    with ProcessPoolExecutor() as pool:
        for it in pool.map(trial, *zip(*product(seeds, get_args(Apparatus)), strict=True)):
            trials.append(it)
            if it.cause:
                what = f"seed {it.seed} ({layouts[it.seed].kind}), {it.apparatus}"
                print(f'  {what} fails at "{STEPS[len(it.done)]}": {it.cause}', flush=True)
    for apparatus in get_args(Apparatus):
        own = [it for it in trials if it.apparatus == apparatus]
        counts = ", ".join(f"{step} {sum(step in it.done for it in own)}" for step in STEPS)
        print(f"{apparatus}: {counts} of {count}; {sum(it.seconds for it in own):.0f} s of CPU")


if __name__ == "__main__":
    report(None, *map(int, sys.argv[1:3]))
