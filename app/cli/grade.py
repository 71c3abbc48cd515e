"""`banco grade` and `banco exam`."""

import json
from argparse import Namespace
from pathlib import Path

from app.cli.paper import write_pdf
from app.reports.result import as_csv, circumstances, class_table, doubts, graded_html, verdict
from app.reports.snapshots import result_json
from app.training.catalogue import open_target
from app.training.exams import NoExamError, make_exam
from app.training.records import grade, records_in
from interlocking.files.problems import refusal
from interlocking.files.writing import write_whole
from interlocking.wording import Text


def grade_records(arguments: Namespace) -> int:
    named = map(Path, arguments.records)
    shifts = [grade(it) for path in named for it in (records_in(path) if path.is_dir() else [path])]
    if arguments.json:
        print(
            json.dumps(
                [
                    result_json(it.result)
                    | {
                        "intact": it.is_intact,
                        "file": str(it.record.path),
                        "candidate": it.record.heading.candidate,
                        "help": sorted(it.shift.helps),
                        "first_mark": it.record.first_mark,
                    }
                    for it in shifts
                ]
            )
        )
    elif arguments.csv:
        write_whole(Path(arguments.csv), as_csv(class_table(shifts)))
    elif arguments.pdf:
        write_pdf(Path(arguments.pdf), [graded_html(it) for it in shifts])
    else:
        for it in shifts:
            line = f"{it.record.path}: {verdict(it.result.mark)}"
            print(line, *doubts(it), *circumstances(it.shift), sep="  ")
    return 0 if all(it.is_intact for it in shifts) else 1


def write_exam(arguments: Namespace) -> int:
    try:
        exam = make_exam(open_target(arguments.target), arguments.seed, arguments.level)
    except NoExamError:
        cause = Text("no exam could be made here that the built-in Dirigente can pass")
        raise refusal(arguments.target, cause) from None
    write_whole(Path(arguments.output), exam.text.encode())
    return 0
