"""What the trainee did, and what the built-in Dirigente did in his place."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence

from app.reports.command_text import in_words
from app.reports.result import Deed, Report
from app.reports.story.calls import as_misdirected
from app.reports.story.line import Line
from app.reports.story.past_tense import as_done
from app.reports.story.stretch import AFTERMATH, OF_A_NEGLECT, OF_A_WAIT, Stretch
from app.training.lessons.own_work import own_work
from app.training.records.right_way import Move, RightWay
from app.training.records.skills import skills_used_by
from app.training.referee.result import Finding
from interlocking.parameters import MINUTE
from interlocking.terms import (
    CallMaintainer,
    Command,
    Depart,
    DirigenteCommand,
    Key,
    MoveLever,
    Press,
    SendPointsman,
    Shunt,
    Silence,
    TurnHandle,
    Unseal,
)
from interlocking.wording import Text, tr

MOST_LINES = 8
MOST_STEPS = 6
LONG_SILENCE = 3 * MINUTE
_ROUTINE = (MoveLever, TurnHandle, Depart)
_ONLY_TOO_MUCH = ("needless_order", "needless_report", "needless_seal", "lever_forced")


def what_was_done(report: Report, stretch: Stretch, finding: Finding | None) -> list[Line]:
    """With no finding, the ordinary work is left out if a fault called for any other."""
    own = own_work(report.deeds, report.scenario.steps, report.result.marked_from)
    his = [it for it in own if isinstance(it.command, DirigenteCommand)]
    deeds = [it for it in his if stretch.has(it.t) and not isinstance(it.command, Silence)]
    if finding is None and report.result.faults:
        deeds = [it for it in deeds if not isinstance(it.command, _ROUTINE)] or deeds
    runs = list(_runs(deeds))
    nearest = sorted(runs, key=lambda run: abs(run[-1].t - stretch.crux))[:MOST_LINES]
    told = [run for run in runs if run in nearest]
    if finding:
        more = [[it] for it in _about_the_fault(his, stretch, finding) if [it] not in told]
        told = sorted(told + more[-MOST_STEPS:], key=lambda run: his.index(run[0]))
    lines = [_line_of(report, run) for run in told]
    if finding:
        lines = sorted([*lines, *_silence(report, his, stretch)], key=lambda it: it.t or 0)
    if any(run not in told for run in runs):
        lines.append(Line(None, tr("The replay shows the rest.")))
    return lines


def _about_the_fault(deeds: list[Deed], stretch: Stretch, finding: Finding) -> Iterator[Deed]:
    """Errands and calls since it began; and for a fault not reported, any later call as well."""
    for deed in deeds:
        is_a_call = isinstance(deed.command, CallMaintainer)
        is_later = is_a_call and finding.rule == "fault_not_reported" and deed.t > stretch.end
        if not deed.was_refused and (is_a_call or isinstance(deed.command, SendPointsman)):
            if is_later or stretch.has_in_its_background(deed.t):
                yield deed


def _runs(deeds: Sequence[Deed]) -> Iterator[list[Deed]]:
    run: list[Deed] = []
    for deed in deeds:
        if run and not _goes_with(run, deed):
            yield run
            run = []
        run.append(deed)
    if run:
        yield run


def _goes_with(run: list[Deed], deed: Deed) -> bool:
    """Levers moved one after another are told in one line. So are a seal and its key."""
    first = run[0]
    if deed.t > first.t + MINUTE // 2 or first.was_refused != deed.was_refused:
        return False
    match first.command, deed.command:
        case one, other if deed.was_refused:
            return one == other
        case Unseal(key), Press(pressed):
            return key == pressed
    return isinstance(first.command, MoveLever) and isinstance(deed.command, MoveLever)


def _line_of(report: Report, run: list[Deed]) -> Line:
    time, command, was_refused = run[0]
    words = as_misdirected(report, run[0]) or as_done(command, was_refused)
    if len(run) > 1 and was_refused:
        words = Text("{deed} ({count} times)", deed=words, count=len(run))
    elif len(run) > 1 and isinstance(command, Unseal):
        words = Text("you broke the seal of {key}, and pressed it", key=command.key)
    elif len(run) > 1:
        words = _levers([it.command for it in run if isinstance(it.command, MoveLever)])
    return Line(time, report.in_words(words))


def _levers(moves: Sequence[MoveLever]) -> Text:
    each = [Text("{lever} to {position}", lever=it.lever, position=it.position) for it in moves]
    return Text("you moved levers {moves}", moves=each)


def _silence(report: Report, deeds: list[Deed], stretch: Stretch) -> Iterator[Line]:
    """If he was doing nothing when it mattered."""
    times = [it.t for it in deeds]
    start = max((it for it in times if it <= stretch.crux), default=report.result.marked_from)
    end = min((it for it in times if it > stretch.crux), default=report.result.duration)
    is_idle = min(end, stretch.end) - stretch.crux >= LONG_SILENCE
    if is_idle or not any(map(stretch.has, times)):
        words = tr("You gave no command from then until {time}.", time=report.time_of_day(end))
        # A shift that he ends early still runs on to its booked end, which he never saw.
        is_the_last = all(it <= stretch.crux for it in times)
        no_more = tr("From then on you gave no command. A shift that is ended early runs on alone.")
        yield Line(start, no_more if is_the_last else words)


def what_was_right(report: Report, finding: Finding, stretch: Stretch, way: RightWay) -> list[Line]:
    """What to leave out, and the built-in Dirigente's steps from the first that is news."""
    lines = list(_to_leave_out(report, finding, stretch, way))
    ahead = MINUTE if lines and finding.rule in _ONLY_TOO_MUCH else 2 * AFTERMATH
    moves = [it for it in way.moves if it.command.acts and not isinstance(it.command, Silence)]
    soon = [it for it in moves if it.t <= max(stretch.crux, way.since) + ahead]
    missed = _missed(report, way, soon if soon or lines else moves, stretch)
    # A seal and its key have the one reason, and take one line.
    sealed = {it.command.key for it in missed if isinstance(it.command, Unseal)}
    missed = [it for it in missed if not isinstance(it.command, Unseal)]
    steps = ([it for it in missed if _bears_on(it.command, finding)] or missed)[:MOST_STEPS]
    while steps and steps[-1].t > steps[0].t and _only_tidies(report, steps[-1].command):
        steps.pop()
    told = [with_its_reason(report, it, sealed) for it in steps]
    if told and finding.rule not in OF_A_WAIT:
        # His own times would seem to put the cure after the mistake: only the order matters.
        lines.append(Line(way.since, tr("From here, in this order:")))
        told = [Line(None, f"{number}. {it.words}") for number, it in enumerate(told, 1)]
    return lines + told


def _only_tidies(report: Report, command: Command) -> bool:
    levers = report.scenario.station.levers.by_id
    return isinstance(command, MoveLever) and command.position is levers[command.lever].rest


def with_its_reason(report: Report, move: Move, sealed: Container[Key] = ()) -> Line:
    deed = in_words(move.command)
    if isinstance(move.command, Press) and move.command.key in sealed:
        deed = Text("break the seal of {key}, and press it", key=move.command.key)
    words = Text("{deed} – {why}", deed=deed, why=move.why)
    return Line(move.t, report.in_words(words))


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


def _to_leave_out(
    report: Report, finding: Finding, stretch: Stretch, way: RightWay
) -> Iterator[Line]:
    """What the trainee did at the crux, and the built-in Dirigente did later, or never."""
    if finding.rule in OF_A_WAIT or finding.rule in OF_A_NEGLECT:
        return
    soon = (it for it in way.moves if stretch.start <= it.t < stretch.crux + MINUTE)
    right, ever = ({_gist(it.command) for it in moves} for moves in (soon, way.moves))
    then = (it.command for it in report.deeds if it.t == stretch.crux)
    wrong = [it for it in then if skills_used_by(it) or isinstance(it, Depart | Shunt)]
    wrong = [it for it in dict.fromkeys(wrong) if _gist(it) not in right]
    own = [it for it in wrong if finding.skill in skills_used_by(it) and finding.skill != "routes"]
    if never := [in_words(it) for it in own or wrong if _gist(it) not in ever][:3]:
        yield Line(None, report.in_words(Text("leave this out: {deeds}", deeds=never)))
    elif early := [in_words(it) for it in own or wrong][:3]:
        yield Line(None, report.in_words(Text("not yet: {deeds}", deeds=early)))
