"""Takes each safeguard out of a model solution, or moves it before its fault, and marks that."""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from app.training.bouts import spar
from app.training.catalogue import shipped_scenarios
from app.training.exams import LEVELS, make_exam
from app.training.sparring import Candidate
from app.training.work import to_the_end
from interlocking.parameters import SECOND
from tools.examining import Tampering, tamperings
from tools.shipped import STATIONS, scenario_with, shipped

EXAMS = 100


def of_a_drill(name: str) -> list[Tampering]:
    return list(tamperings(to_the_end(spar(shipped(name), Candidate.GOOD))))


def of_an_exam(seed: int) -> list[Tampering]:
    """Stations and levels take turns."""
    name, level = STATIONS[seed % len(STATIONS)], seed // len(STATIONS) % len(LEVELS) + 1
    paper = scenario_with(name, make_exam(shipped(name), seed, level).text)
    return list(tamperings(to_the_end(spar(paper, Candidate.GOOD))))


def describe(title: str, papers: dict[object, list[Tampering]]) -> None:
    tried = [it for each in papers.values() for it in each]
    struck = sum(it.is_caught_when_struck for it in tried)
    early = [it.is_caught_when_early for it in tried if it.is_caught_when_early is not None]
    print(f"{len(papers)} {title}, {len(tried)} safeguards:", end=" ")
    print(f"{struck} give a finding when struck out, and {sum(early)} of {len(early)} when moved")
    for name, each in papers.items():
        for (time, command), *caught in each:
            if False in caught:
                print(f"  {name} at {time // SECOND} s: {command}; struck, moved: {caught}")


def report(_: Path) -> None:
    drills, seeds = [it for it in shipped_scenarios() if "-drill-" in it], range(1, EXAMS + 1)
    with ProcessPoolExecutor() as pool:
        describe("drills", dict(zip(drills, pool.map(of_a_drill, drills), strict=True)))
        describe("exams", dict(zip(seeds, pool.map(of_an_exam, seeds), strict=True)))
