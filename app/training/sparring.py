"""Sparring candidates: variants of the built-in Dirigente, who know only what he knows.

They test the referee, and they vet every exam.
"""

from collections.abc import Iterator
from enum import StrEnum
from functools import partial

from app.training import dirigente
from app.training.dirigente.habits import Habits
from app.training.dirigente.sight import Step
from app.training.post import Post
from interlocking.model import facts
from interlocking.parameters import MINUTE, SECOND
from interlocking.terms import (
    CallMaintainer,
    Command,
    Depart,
    Equipment,
    EquipmentKind,
    GiveOrder,
    Job,
    LineCall,
    Phone,
    Press,
    SendPointsman,
    Unseal,
    WrittenOrder,
    is_one_touch,
)
from interlocking.wording import Text

Moves = Iterator[tuple[Command, Text]]
SLEEPS_FOR = 22 * MINUTE  # after the first train is due
SLOW_TO_NOTICE = 20 * SECOND
SLOW_AT_A_LEVER = 4 * SECOND
SLOW_AT_ANYTHING_ELSE = 15 * SECOND
_BY_HAND = (Job.CRANK, Job.CLAMP, Job.GUARD)


class Candidate(StrEnum):
    """Who sits the paper."""

    GOOD = "good"
    SLOW = "slow"  # correct, at a human pace, and by M.40 wherever that is lawful
    RECKLESS = "reckless"  # he uses keys and orders without checking
    SLEEPER = "sleeper"
    WAITER = "waiter"  # he only waits, for repairs and for late trains
    RITUALIST = "ritualist"  # he reports and orders as if everything had failed


SHOULD_PASS = (Candidate.GOOD, Candidate.SLOW)
SHOULD_FAIL = (Candidate.RECKLESS, Candidate.SLEEPER, Candidate.WAITER)


def moves_of(candidate: Candidate, post: Post) -> Moves:
    """Each command, for the caller to give before it asks for the next."""
    match candidate:
        case Candidate.GOOD:
            return dirigente.work(post)
        case Candidate.SLOW:
            return dirigente.work(post, _SlowHands().choose)
        case Candidate.RECKLESS:
            return dirigente.work(post, partial(dirigente.next_step, habits=Habits(checks=False)))
        case Candidate.SLEEPER:
            return _after_a_sleep(post)
        case Candidate.WAITER:
            return dirigente.work(post, _without_emergency_procedures)
        case Candidate.RITUALIST:
            return _with_every_ritual(post)


class _SlowHands:
    """Lets time pass before each command, and then looks again."""

    def __init__(self) -> None:
        self._is_busy = False

    def choose(self, post: Post) -> Step | None:
        habits = Habits(prefers_paper=True)
        step = dirigente.next_step(post, habits)
        if step and not self._has_a_key_down(post):
            pause = SLOW_AT_A_LEVER if is_one_touch(step.command) else SLOW_AT_ANYTHING_ELSE
            post.wait_until(post.now + pause + (0 if self._is_busy else SLOW_TO_NOTICE))
            step = dirigente.next_step(post, habits)
        self._is_busy = step is not None
        return step

    @staticmethod
    def _has_a_key_down(post: Post) -> bool:
        state = post.indications.readings.state
        return any(state[facts.key(key)] == "pressed" for key in post.notebook.levers.unsealed)


def _after_a_sleep(post: Post) -> Moves:
    due = (service.arrival or service.departure or 0 for service in post.briefing.services)
    post.wait_until(min(due, default=0) + SLEEPS_FOR)
    yield from dirigente.work(post)


def is_an_emergency_procedure(command: Command | None) -> bool:
    match command:
        case SendPointsman(errand):
            return errand.job in _BY_HAND
        case Phone(_, call):
            return call in (LineCall.ASK, LineCall.GRANT)
    return isinstance(command, Unseal | Press | GiveOrder)


def _without_emergency_procedures(post: Post) -> Step | None:
    """Once all is mended he does use them, to put right what the fault has left behind."""
    steps, ground = list(dirigente.steps_open(post, Habits(regulates=False))), post.notebook.ground
    ordinary = [step for step in steps if not is_an_emergency_procedure(step.command)]
    levers = post.notebook.levers
    is_settled = post.now > max(levers.moved_at.values()) + MINUTE
    if ordinary or ground.with_maintainer or ground.errands or not is_settled:
        return next(iter(ordinary), None)
    return next(iter(steps), None)


def _with_every_ritual(post: Post) -> Moves:
    why = Text("to be on the safe side")
    for command, reason in dirigente.work(post):
        if isinstance(command, Depart) and command.train not in post.notebook.trains.orders:
            showing = post.indications.readings.showing
            standing = post.indications.standing_of(command.train)
            port = standing.passages[-1].way_out if standing else None
            routes = (it.route for it in showing.values() if it.route)
            ahead = (it.entry for it in routes if it.start.way_out == port)
            if signal := next((it for it in ahead if it.kind == "starting"), None):
                yield GiveOrder(command.train, WrittenOrder(signal.id, at_sight=True)), why
                yield CallMaintainer(Equipment(EquipmentKind.SIGNAL, signal.id)), why
        yield command, reason
