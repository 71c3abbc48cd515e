"""The exams of seeds 1 to 30, at each level and station: as first drafted, and as handed out."""

import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path
from statistics import mean, pstdev
from typing import NamedTuple

from app.authoring.trial import try_out
from app.training.demonstration import worked
from app.training.exams import LEVELS, make_exam
from app.training.exams.paper import drafts
from app.training.exams.vetting import difficulty
from app.training.sparring import Candidate
from app.training.work import to_the_end
from interlocking.terms import FAULT_KINDS, FaultKind, StartFault
from tools.examining import real_minutes
from tools.shipped import STATIONS, scenario_with, shipped

SEEDS = range(1, 31)


class Sample(NamedTuple):
    """One seed, at one level and station."""

    station: str
    level: int
    passed_the_first_draft: set[Candidate]
    draft_difficulty: int
    drafts: int
    seconds: float
    difficulty: int
    kinds: list[FaultKind]
    real_minutes: float  # for the slow candidate


def sample(job: tuple[str, int, int]) -> Sample:
    name, level, seed = job
    practice = shipped(name)
    draft = scenario_with(name, next(drafts(practice, seed, level)))
    marks = to_the_end(try_out(draft)).marks
    began = time.process_time()
    exam = make_exam(practice, seed, level)
    seconds, paper = time.process_time() - began, scenario_with(name, exam.text)
    return Sample(
        station=name,
        level=level,
        passed_the_first_draft={it for it, mark in marks.items() if mark.passed},
        draft_difficulty=difficulty(worked(draft)),
        drafts=exam.drafts,
        seconds=seconds,
        difficulty=difficulty(worked(paper)),
        kinds=[it.command.fault.kind for it in paper.cues if isinstance(it.command, StartFault)],
        real_minutes=real_minutes(worked(paper, candidate=Candidate.SLOW)),
    )


def spread(values: list[float]) -> str:
    return f"{min(values):.0f}–{max(values):.0f} (mean {mean(values):.1f}, sd {pstdev(values):.1f})"


def describe(title: str, samples: list[Sample]) -> None:
    count, made = len(samples), sum(it.drafts for it in samples)
    passes = Counter(candidate for it in samples for candidate in it.passed_the_first_draft)
    print(f"{title}: {count} exams, {1 - count / made:.0%} of {made} drafts thrown away")
    print("  first drafts passed:", ", ".join(f"{it} {passes[it] / count:.0%}" for it in Candidate))
    print("  difficulty as drafted", spread([it.draft_difficulty for it in samples]), end=", ")
    print("as handed out", spread([it.difficulty for it in samples]))
    seconds = [it.seconds for it in samples]
    print("  real minutes", spread([it.real_minutes for it in samples]), end=", ")
    print(f"seconds to make: mean {mean(seconds):.1f}, most {max(seconds):.1f}")


def report(_: Path) -> None:
    with ProcessPoolExecutor() as pool:
        samples = list(pool.map(sample, product(STATIONS, LEVELS, SEEDS)))
    for name, level in product(STATIONS, LEVELS):
        chosen = [it for it in samples if (it.station, it.level) == (name, level)]
        describe(f"{name}, level {level}", chosen)
    for level in LEVELS:
        describe(f"every station, level {level}", [it for it in samples if it.level == level])
    kinds = Counter(kind for it in samples for kind in it.kinds)
    print(f"{len(kinds)} of {len(FAULT_KINDS)} kinds of fault:", end=" ")
    print(", ".join(f"{kind} {count}" for kind, count in kinds.most_common()))
