"""How the built-in Dirigente does on random shifts that he was not written for."""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from app.training.demonstration import worked
from app.training.marking import finish
from app.training.referee.result import Mark
from tools.random_shifts import random_shift

SEEDS = range(20_000, 21_000)  # none of which he has been corrected on


def mark_of(seed: int) -> Mark:
    return finish(worked(random_shift(seed))).mark


def report(_: Path) -> None:
    with ProcessPoolExecutor() as pool:
        marks = list(pool.map(mark_of, SEEDS, chunksize=20))
    dangerous = sum(any(it.severity == "dangerous" for it in mark.findings) for mark in marks)
    print(f"{len(marks)} random shifts: {sum(it.passed for it in marks)} passed,", end=" ")
    print(f"{sum(it.score >= 95 for it in marks)} with 95 or more, {dangerous} dangerous")
