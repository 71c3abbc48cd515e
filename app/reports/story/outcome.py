"""How a shift ended, and why it has its mark."""

from collections.abc import Iterator

from app.reports.result import Report
from app.training.referee.result import Finding
from app.training.referee.timekeeping import runs_in
from interlocking.wording import tr


def accident_in(report: Report) -> Finding | None:
    return next((it for it in report.result.mark.findings if it.rule == "accident"), None)


def outcome(report: Report) -> str:
    return " ".join((*_what_came_of_it(report), *_why_this_mark(report)))


def _what_came_of_it(report: Report) -> Iterator[str]:
    scenario, findings = report.scenario, report.result.mark.findings
    left = sum(it.rule == "train_not_worked" for it in findings)
    if accident := accident_in(report):
        yield tr("An accident ended the shift at {time}.", time=report.time_of_day(accident.t))
    elif scenario.duration is not None and report.result.duration < scenario.duration:
        time = report.time_of_day(report.result.duration)
        yield tr("The shift was cut short at {time}, through no fault of yours.", time=time)
    elif left and left >= len(scenario.services):
        yield tr("No train was worked to the end.")
    elif left:
        yield tr(
            "Trains not worked to the end: {left} out of {all}.",
            left=left,
            all=len(scenario.services),
        )
    elif scenario.services and not _was_let_off_a_train(report):
        yield tr("Every train was worked.")


def _was_let_off_a_train(report: Report) -> bool:
    runs = runs_in(report.events, report.scenario.services).by_train.values()
    return bool(report.events) and not all(it.is_worked for it in runs)


def _why_this_mark(report: Report) -> Iterator[str]:
    mark, pass_mark = report.result.mark, report.scenario.pass_mark
    if since := report.result.marked_from:
        yield tr("Only the task is marked, from {time} on.", time=report.time_of_day(since))
    if any(it.severity == "dangerous" for it in mark.findings):
        yield tr("A dangerous mistake fails a shift, whatever its score.")
    elif not mark.findings:
        yield tr("The referee found no mistake.")
    elif mark.passed:
        yield tr("No mistake was dangerous, and the pass mark of {mark} is met.", mark=pass_mark)
    elif mark.score < pass_mark:
        yield tr("Nothing was dangerous, but the pass mark of {mark} is not met.", mark=pass_mark)
