"""./run bench [PART]...: all the parts, or those that are named.

docs/figures.md gives the method.
"""

import compileall
import os
import sys
import tempfile
from pathlib import Path

from tools.benchmarks import (
    classroom,
    drawing,
    exams,
    holds,
    layouts,
    lessons,
    outside,
    practice,
    proofs,
    results,
    safeguards,
    shifts,
    speed,
    timetables,
)

PARTS = {
    "speed": speed.report,
    "outside": outside.report,
    "drawing": drawing.report,
    "proofs": proofs.report,
    "results": results.report,
    "exams": exams.report,
    "layouts": layouts.report,
    "safeguards": safeguards.report,
    "classroom": classroom.report,
    "shifts": shifts.report,
    "practice": practice.report,
    "lessons": lessons.report,
    "timetables": timetables.report,
    "holds": holds.report,
}

if __name__ == "__main__":
    wanted = sys.argv[1:] or ["speed", "proofs"]
    if not set(wanted) <= set(PARTS):
        sys.exit(__doc__)
    for package in ("app", "interlocking", "widgets", "tools/benchmarks"):
        compileall.compile_dir(package, quiet=1)  # as installing does, and has done for the peer
    with tempfile.TemporaryDirectory() as home:
        os.environ.update({f"XDG_{it}_HOME": home for it in ("CONFIG", "DATA", "STATE")})
        os.environ.update(LANGUAGE="en", QT_QPA_PLATFORM="xcb")
        for name in wanted:
            PARTS[name](Path(home))
            print()
