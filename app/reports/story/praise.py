"""What was done well. Each thing is said only if it was done, and the referee found no fault."""

from collections.abc import Iterator
from typing import NamedTuple

from app.reports.result import Deed, Report
from app.reports.story.stretch import words_of
from app.training.lessons.own_work import own_work
from app.training.marking_rules import RuleId
from interlocking.terms import (
    AnswerMove,
    AskToMove,
    CallDriver,
    CallMaintainer,
    Command,
    EquipmentKind,
    Errand,
    GiveMeetingOrder,
    GiveOrder,
    Job,
    MoveLever,
    Phone,
    Press,
    SendPointsman,
    Shunt,
    ToDriver,
    TurnHandle,
)
from interlocking.wording import Text

_UNSAFE: tuple[RuleId, ...] = ("accident", "unsafe_state")
_ROUTES: tuple[RuleId, ...] = ("wrong_way", "wrong_track", "signal_thrown_back", "second_train")
_BLOCK: tuple[RuleId, ...] = ("false_report", "no_giunto", "needless_order", "train_not_worked")


class _Merit(NamedTuple):
    """Something to a trainee's credit, unless he broke one of these rules."""

    words: Text
    spoilt_by: tuple[RuleId, ...] = ()


def done_well(report: Report) -> list[str]:
    """First how faults were met, and then the ordinary work. After an accident, nothing."""
    broken = {it.rule for it in (*report.result.mark.findings, *report.found_today)}
    own = own_work(report.deeds, report.scenario.steps, report.result.marked_from)
    done = [it.command for it in own if not it.was_refused]
    merits = [
        *(_at_a_fault(it.command) for it in own if _was_in_time(report, it)),
        _at_keys(done),
        *map(_at_ordinary_work, done),
        *_in_all(report, own),
    ]
    earned = (it for it in merits if it and broken.isdisjoint((*it.spoilt_by, *_UNSAFE)))
    return list(dict.fromkeys(report.in_words(it.words) for it in earned))


def _was_in_time(report: Report, deed: Deed) -> bool:
    """There was a fault to meet, and he had not already acted at that place without a look."""
    if deed.was_refused or not report.result.faults:
        return False
    if not isinstance(deed.command, SendPointsman):
        return True
    findings = (*report.result.mark.findings, *report.found_today)
    hasty = (it for it in findings if it.rule == "cause_not_sought" and it.t <= deed.t)
    return not any(deed.command.errand.place in words_of(it) for it in hasty)


def _at_a_fault(command: Command) -> _Merit | None:
    unchecked: tuple[RuleId, ...] = ("key_without_check", "unsecured_order")
    match command:
        case SendPointsman(Errand(Job.LOOK, place)):
            words = Text("you had circuit {place} looked at, and did not guess", place=place)
            return _Merit(words, unchecked)
        case SendPointsman(Errand(Job.INSPECT, place)):
            words = Text("you had points {place} inspected on the spot", place=place)
            return _Merit(words, unchecked)
        case SendPointsman(Errand(Job.CLEAR, place)):
            words = Text("you had the wagons taken off circuit {place}", place=place)
            return _Merit(words, ("cause_not_sought", "danger_ignored"))
        case SendPointsman(Errand(Job.CLAMP | Job.GUARD)):
            words = Text("you had the pointsman secure what the frame could not vouch for")
            return _Merit(words, ("needless_report", "unsecured_order"))
        case CallMaintainer(equipment) if equipment.kind is not EquipmentKind.SEALS:
            words = Text("you called the maintainer to {device}", device=equipment.description)
            return _Merit(words, ("needless_report", "fault_not_reported"))
        case CallDriver(train, ToDriver.TAIL):
            words = Text("you checked the tail of train {train}", train=train)
            return _Merit(words, ("false_report", "no_giunto"))
    return None


def _at_keys(done: list[Command]) -> _Merit | None:
    keys = list(dict.fromkeys(it.key for it in done if isinstance(it, Press)))
    words = Text("each emergency key was needed, and had its check first: {keys}", keys=keys)
    spoilt_by: tuple[RuleId, ...] = ("key_without_check", "needless_seal", "unsecured_order")
    return _Merit(words, spoilt_by) if keys else None


def _at_ordinary_work(command: Command) -> _Merit | None:
    match command:
        case GiveOrder(train):
            words = Text("you made the way safe before giving train {train} its M.40", train=train)
            return _Merit(words, ("unsecured_order", "needless_order"))
        case TurnHandle():
            words = Text("you kept the block in order, with one train at a time on a line")
            return _Merit(words, _BLOCK)
        case Phone():
            return _Merit(Text("what you told the next station by telephone was right"), _BLOCK)
        case AskToMove() | AnswerMove(_, True) | GiveMeetingOrder():
            words = Text("you dealt with the moved crossing by the rules")
            return _Merit(words, ("meeting_ignored", "driver_not_told", "paperwork"))
        case Shunt():
            words = Text("you shunted without endangering a train")
            return _Merit(words, ("shunt_against_train", "wagons_not_left", "unsecured_order"))
    return None


def _in_all(report: Report, own: list[Deed]) -> Iterator[_Merit]:
    if not any(isinstance(it.command, MoveLever) and not it.was_refused for it in own):
        return
    if report.scenario.services:
        words = Text("you set the right route for every train")
        yield _Merit(words, (*_ROUTES, "train_not_worked", "unsecured_order", "danger_ignored"))
    if "time" in report.skills:
        yield _Merit(Text("no train lost time through you"), ("own_delay", "train_not_worked"))
    if report.result.mark.passed and not any(it.was_refused for it in own):
        yield _Merit(Text("the frame never had to refuse you a move"), ("lever_forced",))
    elif report.result.mark.passed:
        yield _Merit(Text("you worked the frame safely from start to end"))
