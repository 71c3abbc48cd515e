"""What the trainee did, and what the built-in Dirigente did in his place."""

from collections import Counter
from collections.abc import Iterator, Sequence

from app.reports.command_text import in_words
from app.reports.result import Deed, Report
from app.reports.story.line import Line
from app.reports.story.stretch import AFTERMATH, Stretch
from app.training.records.right_way import Move, RightWay
from app.training.records.skills import skills_used_by
from app.training.referee.result import Finding
from interlocking.parameters import MINUTE
from interlocking.terms import (
    Command,
    DirigenteCommand,
    MoveLever,
    SendPointsman,
    Silence,
    TurnHandle,
    Unseal,
)
from interlocking.wording import Text, tr

MOST_LINES = 8
MOST_STEPS = 6
LONG_SILENCE = 3 * MINUTE


def what_was_done(report: Report, stretch: Stretch, finding: Finding | None) -> list[Line]:
    """With no finding, the ordinary work is left out if there was any other."""
    deeds = [
        it for it in report.deeds if stretch.has(it.t) and isinstance(it.command, DirigenteCommand)
    ]
    if finding is None:
        unusual = [it for it in deeds if not isinstance(it.command, MoveLever | TurnHandle)]
        deeds = unusual if unusual and report.result.faults else deeds
    lines = [_line_of(report, run) for run in _runs(deeds, finding)]
    nearest = sorted(lines, key=lambda it: abs((it.t or 0) - stretch.crux))[:MOST_LINES]
    told = [it for it in lines if it in nearest]
    if finding:
        told = sorted([*told, *_silence(report, stretch, deeds)], key=lambda it: it.t or 0)
    if len(lines) > MOST_LINES:
        told.append(Line(None, tr("The replay shows the rest.")))
    return told


def _runs(deeds: Sequence[Deed], finding: Finding | None) -> Iterator[list[Deed]]:
    """Levers moved one after another are told together, but for the move that was at fault."""
    run: list[Deed] = []
    for deed in deeds:
        is_lever = isinstance(deed.command, MoveLever) and not deed.was_refused
        is_at_fault = (
            finding is not None and deed.t == finding.t and bool(run) and run[0].t < deed.t
        )
        if run and (not is_lever or is_at_fault or deed.t > run[0].t + MINUTE):
            yield run
            run = []
        if is_lever:
            run.append(deed)
        else:
            yield [deed]
    if run:
        yield run


def _line_of(report: Report, run: list[Deed]) -> Line:
    first = run[0]
    moves = [it.command for it in run if isinstance(it.command, MoveLever)]
    words = _levers(moves) if len(moves) > 1 else in_words(first.command)
    if first.was_refused:
        words = Text("{deed} (refused)", deed=words)
    return Line(first.t, report.in_words(words))


def _levers(moves: Sequence[MoveLever]) -> Text:
    each = [Text("{lever} to {position}", lever=it.lever, position=it.position) for it in moves]
    return Text("move levers {moves}", moves=each)


def _silence(report: Report, stretch: Stretch, deeds: Sequence[Deed]) -> Iterator[Line]:
    """If he was doing nothing when it mattered."""
    start = max((it.t for it in deeds if it.t <= stretch.crux), default=stretch.start)
    end = min((it.t for it in deeds if it.t > stretch.crux), default=stretch.end)
    if end - max(start, stretch.crux) >= LONG_SILENCE or not deeds:
        words = tr("You gave no command from then until {time}.", time=report.time_of_day(end))
        yield Line(start, words)


def what_was_right(report: Report, finding: Finding, stretch: Stretch, way: RightWay) -> list[Line]:
    """The built-in Dirigente's steps, each with his reason, from the first that is news."""
    until = max(stretch.crux, way.since) + 2 * AFTERMATH
    moves = [it for it in way.moves if it.command.acts and not isinstance(it.command, Silence)]
    missed = _missed(report, way, [it for it in moves if it.t <= until] or moves, stretch)
    to_the_point = [it for it in missed if _bears_on(it.command, finding)]
    lines = list(_left_undone(report, finding, way))
    for move in (to_the_point or missed)[:MOST_STEPS]:
        words = Text("{deed}: {why}", deed=in_words(move.command), why=move.why)
        lines.append(Line(move.t, report.in_words(words)))
    return lines


def _gist(command: Command) -> str:
    """Without the reason that goes in the book, which each man words in his own way."""
    return f"unseal {command.key}" if isinstance(command, Unseal) else command.usual_spelling()


def _missed(report: Report, way: RightWay, moves: list[Move], stretch: Stretch) -> list[Move]:
    """Less those at the beginning that the trainee also made, in good time."""
    his = (it for it in report.deeds if way.since <= it.t < stretch.crux and not it.was_refused)
    made = Counter(_gist(it.command) for it in his)
    for index, move in enumerate(moves):
        made[_gist(move.command)] -= 1
        if made[_gist(move.command)] < 0:
            return moves[index:]
    return []


def _bears_on(command: Command, finding: Finding) -> bool:
    """Levers and orders make sense only in their order, so other findings are told every step."""
    if finding.skill == "paper" and finding.rule != "needless_report":
        is_a_look = finding.rule == "fault_not_reported" and isinstance(command, SendPointsman)
        return is_a_look or "paper" in skills_used_by(command)
    return True


def _left_undone(report: Report, finding: Finding, way: RightWay) -> Iterator[Line]:
    """What the trainee did at the finding's moment, and the built-in Dirigente never did."""
    right = {_gist(it.command) for it in way.moves}
    then = [it for it in report.deeds if it.t == finding.t]
    needless = [
        in_words(it.command)
        for it in then
        if isinstance(it.command, DirigenteCommand) and _gist(it.command) not in right
    ]
    if needless and finding.rule not in ("fault_not_reported", "own_delay", "train_not_worked"):
        yield Line(None, report.in_words(Text("leave out: {deeds}", deeds=needless[:3])))
