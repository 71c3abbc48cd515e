"""`banco grade` and `banco exam`."""

import json
from argparse import Namespace
from pathlib import Path

from app.authoring.draft import Draft
from app.classroom.paper import Paper
from app.classroom.set_papers import note_as_set, remarks_on
from app.cli.paper import write_reports
from app.reports.class_results import Row, row_of, side_by_side
from app.reports.class_sheets import as_csv, class_table, writing_xlsx
from app.reports.result import verdict
from app.reports.snapshots import Json, result_json
from app.training.catalogue import is_file, open_target
from app.training.exams import NoExamError, make_exam
from app.training.records.grading import grade_all
from app.training.work import to_the_end
from interlocking.inputs import InputError, is_folder, refusal, write_whole


def grade_records(arguments: Namespace) -> int:
    rows, problems = [], []
    for path in map(Path, arguments.records):
        shifts, unread = grade_all([path])
        rows += [row_of(it, path if is_folder(path) else path.parent, remarks_on) for it in shifts]
        problems += unread
    if rows:
        _report(side_by_side(rows), arguments)
    if problems:
        raise InputError(problems)
    return 1 if any(it.graded.is_in_doubt for it in rows) else 0


def _row_json(row: Row) -> Json:
    graded, record, today = row.graded, row.graded.record, row.graded.today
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
        "skills": row.report.result.mark.scores_in(row.report.skills),
        "sitting": row.repeat.number,
        "copy_of": row.repeat.copy_of and str(row.repeat.copy_of),
        "remarks": row.report.remarks,
    }


def _report(rows: list[Row], arguments: Namespace) -> None:
    if arguments.json:
        print(json.dumps(list(map(_row_json, rows))))
    elif arguments.csv:
        write_whole(Path(arguments.csv), as_csv(class_table(rows)))
    elif arguments.xlsx:
        write_whole(Path(arguments.xlsx), to_the_end(writing_xlsx(rows)))
    elif arguments.pdf:
        write_reports(Path(arguments.pdf), [it.report for it in rows])
    else:
        for graded, report, *_ in rows:
            print(f"{graded.record.path}: {verdict(graded.result.mark)}", *report.remarks, sep="  ")


def write_exam(arguments: Namespace) -> int:
    try:
        exam = make_exam(open_target(arguments.target), arguments.seed, arguments.level)
    except NoExamError as error:
        raise refusal(arguments.target, error.cause) from None
    Draft(exam.text, Path.cwd()).save(Path(arguments.output))
    if is_file(Path(arguments.output)):
        note_as_set(Paper.of(open_target(str(Path(arguments.output).absolute()))))
    return 0
