"""The built-in Dirigente. He keeps no plan: at each moment he looks, and does the next thing."""

from collections.abc import Callable, Iterator

from app.training.dirigente import block, faults, regulating, restore_levers, set_routes, turn_back
from app.training.dirigente.habits import GOOD_HABITS, Habits
from app.training.dirigente.intentions import Intentions
from app.training.dirigente.sight import Sight, Step
from app.training.post import Post
from interlocking.parameters import SECOND
from interlocking.terms import Command, Status
from interlocking.wording import Text

Chooser = Callable[[Post], Step | None]
GLANCE = 5 * SECOND  # he looks this often, as well as at every event that he can notice
MOST_AT_ONCE = 60
LONGEST_PRACTICE = 24 * 3600 * SECOND


def _steps(sight: Sight, tidies: bool = True) -> Iterator[Step]:
    return (it for it in _all_steps(sight, tidies) if it.command not in sight.notebook.in_vain)


def _all_steps(sight: Sight, tidies: bool) -> Iterator[Step]:
    yield from faults.bell(sight)
    if sight.supply_is_off:
        yield from faults.supply(sight)
        return
    yield from regulating.regulate(sight)
    intentions = Intentions(sight)
    yield from block.work_lines(sight, intentions)
    if tidies:
        put_back = turn_back.turn_back if sight.has_aceli else restore_levers.put_back
        yield from put_back(sight, intentions)
    yield from set_routes.set_routes(sight, intentions)
    yield from faults.investigate(sight, intentions)


def steps_open(post: Post, habits: Habits = GOOD_HABITS) -> Iterator[Step]:
    """All that he could do now, the most pressing first."""
    return (step for step in _steps(Sight(post, habits)) if step.command)


def next_step(post: Post, habits: Habits = GOOD_HABITS) -> Step | None:
    return next(steps_open(post, habits), None)


def has_only_tidying(post: Post) -> bool:
    """No train and no fault calls for anything."""
    return next(_steps(Sight(post), tidies=False), None) is None


def advice(post: Post) -> Step:
    """The next thing to do; or else what there is to wait for."""
    steps = list(_steps(Sight(post))) or [Step(None, _why_idle(post))]
    return next((step for step in steps if step.command), steps[0])


def _why_idle(post: Post) -> Text:
    trains = Sight(post).trains
    if post.notebook.ground.errands:
        return Text("wait for the pointsman's report")
    if coming := next((it for it in trains if it.status is Status.ON_LINE), None):
        return Text(
            "train {train} is on its way: its route may be set now, or once it is in sight",
            train=coming.name,
        )
    if post.all_trains_worked:
        return Text("every train has been worked: choose End the shift from the menu")
    if any(it.status not in (Status.DEPARTED, Status.WAITING) for it in trains):
        return Text("all is in order until a train moves on, or is due to leave")
    if post.permissions.own_traffic and all(it.status is Status.DEPARTED for it in trains):
        if not post.briefing.services:
            return Text("no train will come until you press Call a train")
    return Text("there is nothing to do until the next train comes")


def work_now(post: Post, choose: Chooser = next_step) -> Iterator[tuple[Command, Text]]:
    """Yields each command for the caller to give, until this moment calls for no more."""
    given: set[Command] = set()
    while not post.is_over and len(given) < MOST_AT_ONCE:
        step = choose(post)
        if step is None or step.command is None or step.command in given:
            return
        given.add(step.command)
        yield step.command, step.why


def work(post: Post, choose: Chooser = next_step) -> Iterator[tuple[Command, Text]]:
    """The same, letting time pass between, to the end of the shift."""
    end = LONGEST_PRACTICE if post.briefing.duration is None else post.end
    while post.now < end and not post.is_over:
        yield from work_now(post, choose)
        is_quiet = Sight(post).is_quiet
        limit = end if is_quiet else post.now + GLANCE
        if not post.wait_for_event(limit):
            if is_quiet:
                return
            post.wait_until(limit)
