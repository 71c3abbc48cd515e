"""`banco grade` and `banco exam`."""

import json
from argparse import Namespace
from pathlib import Path

from app.authoring.draft import Draft
from app.cli.paper import write_pdf
from app.reports.result import as_csv, circumstances, class_table, doubts, graded_html, verdict
from app.reports.snapshots import result_json
from app.training.catalogue import open_target
from app.training.exams import NoExamError, make_exam
from app.training.records import Graded, grade_all
from interlocking.files.problems import InputError, refusal
from interlocking.files.writing import write_whole
from interlocking.wording import Text


def grade_records(arguments: Namespace) -> int:
    shifts, problems = grade_all(map(Path, arguments.records))
    if shifts:
        _report(shifts, arguments)
    if problems:
        raise InputError(problems)
    return 0 if all(it.is_intact for it in shifts) else 1


def _report(shifts: list[Graded], arguments: Namespace) -> None:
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


def write_exam(arguments: Namespace) -> int:
    try:
        exam = make_exam(open_target(arguments.target), arguments.seed, arguments.level)
    except NoExamError:
        cause = Text("no exam could be made here that the built-in Dirigente can pass")
        raise refusal(arguments.target, cause) from None
    Draft(exam.text, Path.cwd()).save(Path(arguments.output))
    return 0
