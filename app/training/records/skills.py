"""Which skills a shift tested. One that was never called on earns no mark, good or bad."""

from collections.abc import Iterable, Sequence

from app.training.lessons.own_work import own_work
from app.training.marking_rules import SKILLS, Skill
from app.training.referee.result import Finding, Result
from app.training.scenario import Scenario
from app.training.shift import Entry, Shift
from interlocking.terms import (
    AnswerMove,
    AskToMove,
    CallMaintainer,
    Command,
    CommandDone,
    GiveMeetingOrder,
    GiveOrder,
    Key,
    KeyKind,
    MoveLever,
    Phone,
    Press,
    ReportDelay,
    SendPointsman,
    TurnHandle,
    Unseal,
)


def skills_used_by(command: Command, may_have_faults: bool = True) -> tuple[Skill, ...]:
    """Those under whose rules the referee judges a command."""
    match command:
        case MoveLever():
            return ("routes",)
        case Unseal():
            return ("keys", "paper")
        case Press(Key(KeyKind.TZ, _)):
            return ("keys", "orders")
        case Press():
            return ("keys",)
        case SendPointsman() if may_have_faults:  # the check that comes before a key, or spares it
            return ("keys",)
        case GiveOrder() | GiveMeetingOrder() | TurnHandle() | Phone() | AskToMove():
            return ("orders",)
        case CallMaintainer() | ReportDelay() | AnswerMove():
            return ("paper",)
    return ()


def skills_tested(
    scenario: Scenario, commands: Iterable[Command], findings: Sequence[Finding]
) -> list[Skill]:
    """Those that the trainee used, and those in which he was found wanting."""
    has_faults = scenario.has_faults
    tested = {skill for command in commands for skill in skills_used_by(command, has_faults)}
    tested |= {it.skill for it in findings}
    rules = [it.rule for it in findings]
    # A lesson leaves time for reading, and a train that never ran has no time to keep.
    if scenario.kind != "lesson" and scenario.services:
        if "accident" not in rules and "train_not_worked" not in rules:
            tested.add("time")
    return [skill for skill in SKILLS if skill in tested]


def skills_tested_in(shift: Shift, result: Result) -> list[Skill]:
    done = (Entry(t, it.command) for t, it in shift.events.of(CommandDone))
    own = own_work(done, shift.scenario.steps, result.marked_from)
    return skills_tested(shift.scenario, (it.command for it in own), result.mark.findings)
