"""Worked shifts and their records, for the tests of the debrief and of a class's results."""

from functools import cache

from app.reports.result import report_of_shift
from app.training.demonstration import worked
from app.training.marking import finish
from app.training.records.recorder import Recorder
from app.training.records.timeline_capture import timeline_of
from app.training.shift import Shift
from app.training.sparring import Candidate
from tests.cabin import shipped

# Drill 2: wagons stray on to circuit 21 at 07:02, in the way of train 2836.
WAGONS = "roccalta-drill-02"
COLLISION = (
    *("wait 360", "lever 9 N", "wait 15", "lever 11 i", "wait 90"),
    *("m40 2836 pass 14", "wait 200"),
)


@cache
def sat(target, how=Candidate.GOOD):
    """`how` is a sparring candidate, or the lines of a script."""
    if isinstance(how, Candidate):
        shift = worked(shipped(target), candidate=how)
    else:
        shift = Shift(shipped(target))
        for line in how:
            shift.do(line)
    result = finish(shift)
    return shift, report_of_shift(shift, result, ""), timeline_of(shift)


def write(path, name, target, how=Candidate.GOOD):
    shift, report, timeline = sat(target, how)
    path.parent.mkdir(parents=True, exist_ok=True)
    Recorder(shift, path, print).begin(name).finish(report.result, timeline)
    return path
