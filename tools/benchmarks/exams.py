"""Makes and works the exams of seeds 1 to 100 at every station, the levels taking turns."""

from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

from app.training.demonstration import worked
from app.training.exams import faults_in_the_way, make_exam
from interlocking.terms import FAULT_KINDS, FaultKind, StartFault
from tools.shipped import STATIONS, scenario_with, shipped


def sit(job: tuple[str, int]) -> tuple[int, int, list[FaultKind]]:
    name, seed = job
    exam = make_exam(shipped(name), seed, level := seed % 3 + 1)
    shift = worked(scenario := scenario_with(name, exam.text))
    score, faults = shift.finish().mark.score, faults_in_the_way(scenario, shift)
    assert len(faults) >= level
    started = (cue.command for cue in scenario.cues if isinstance(cue.command, StartFault))
    return exam.drafts, score, [it.fault.kind for it in started if str(it) in faults]


def report(_: Path) -> None:
    with ProcessPoolExecutor() as pool:
        drafts, scores, kinds = zip(*pool.map(sit, product(STATIONS, range(1, 101))), strict=True)
    discarded = sum(drafts) - len(drafts)
    print(f"{len(drafts)} exams, lowest score {min(scores)}")
    print(f"{discarded} of {sum(drafts)} drafts thrown away ({discarded / sum(drafts):.1%})")
    print(f"{len({it for some in kinds for it in some})} of {len(FAULT_KINDS)} kinds of fault")
