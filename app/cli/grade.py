"""`banco grade` and `banco exam`."""

import json
from argparse import Namespace
from pathlib import Path

from app.authoring.draft import Draft
from app.cli.paper import write_pdf
from app.reports.result import as_csv, class_table, report_html, report_of_record, verdict
from app.reports.snapshots import Json, result_json
from app.training.catalogue import open_target
from app.training.exams import NoExamError, make_exam
from app.training.records.grading import Graded, grade_all
from interlocking.inputs import InputError, refusal, write_whole
from interlocking.wording import Text


def grade_records(arguments: Namespace) -> int:
    shifts, problems = grade_all(map(Path, arguments.records))
    if shifts:
        _report(shifts, arguments)
    if problems:
        raise InputError(problems)
    return 1 if any(it.is_in_doubt for it in shifts) else 0


def _graded_json(graded: Graded) -> Json:
    record, today = graded.record, graded.today
    return result_json(graded.result) | {
        "intact": graded.is_intact,
        "finished": graded.is_finished,
        "reproduced": graded.is_reproduced,
        "today": today and {"score": today.mark.score, "passed": today.mark.passed},
        "edition": record.heading.edition,
        "file": str(record.path),
        "candidate": record.heading.candidate,
        "help": sorted(record.helps),
        "first_mark": record.ending and record.ending.result,
    }


def _report(shifts: list[Graded], arguments: Namespace) -> None:
    if arguments.json:
        print(json.dumps(list(map(_graded_json, shifts))))
    elif arguments.csv:
        write_whole(Path(arguments.csv), as_csv(class_table(shifts)))
    elif arguments.pdf:
        write_pdf(Path(arguments.pdf), [report_html(report_of_record(it)) for it in shifts])
    else:
        for graded in shifts:
            line = f"{graded.record.path}: {verdict(graded.result.mark)}"
            print(line, *report_of_record(graded).remarks, sep="  ")


def write_exam(arguments: Namespace) -> int:
    try:
        exam = make_exam(open_target(arguments.target), arguments.seed, arguments.level)
    except NoExamError:
        cause = Text("no exam could be made here that tells good work from bad")
        raise refusal(arguments.target, cause) from None
    Draft(exam.text, Path.cwd()).save(Path(arguments.output))
    return 0
