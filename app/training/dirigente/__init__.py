"""The built-in Dirigente. He keeps no plan: at each moment he looks, and does the next thing."""

from collections.abc import Iterator

from app.training.dirigente import block, faults, restore_levers, set_routes
from app.training.dirigente.intentions import Intentions
from app.training.dirigente.sight import Sight, Step
from app.training.shift import Shift
from interlocking.parameters import SECOND
from interlocking.wording import Text

__all__ = ["Step", "advice", "has_only_tidying", "next_step", "work", "work_now"]

GLANCE = 5 * SECOND  # he looks this often, as well as at every event that he can notice
MOST_AT_ONCE = 60
LONGEST_PRACTICE = 24 * 3600 * SECOND


def _steps(sight: Sight, tidies: bool = True) -> Iterator[Step]:
    yield from faults.bell(sight)
    if sight.supply_is_off:
        yield from faults.supply(sight)
        return
    intentions = Intentions(sight)
    yield from block.work_lines(sight, intentions)
    if tidies:
        yield from restore_levers.put_back(sight, intentions)
    yield from set_routes.set_routes(sight, intentions)
    yield from faults.investigate(sight, intentions)


def next_step(shift: Shift) -> Step | None:
    return next((step for step in _steps(Sight(shift)) if step.line), None)


def has_only_tidying(shift: Shift) -> bool:
    """No train and no fault calls for anything."""
    return next(_steps(Sight(shift), tidies=False), None) is None


def advice(shift: Shift) -> Step:
    """The next thing to do; or else what there is to wait for."""
    steps = list(_steps(Sight(shift)))
    idle = Step(None, _why_idle(shift))
    return next((step for step in steps if step.line), steps[0] if steps else idle)


def _why_idle(shift: Shift) -> Text:
    trains = Sight(shift).trains
    if shift.notebook.out:
        return Text("wait for the pointsman's report")
    for train in (it for it in trains if it.status == "on_line"):
        return Text(
            "train {train} is on its way: its route may be set now, or once it is in sight",
            train=train.name,
        )
    if shift.all_trains_worked:
        return Text("every train has been worked: choose End the shift from the menu")
    if any(it.status not in ("departed", "waiting") for it in trains):
        return Text("all is in order until a train moves on, or is due to leave")
    return Text("there is nothing to do until the next train comes")


def work_now(shift: Shift) -> Iterator[Step]:
    """Yields each command for the caller to give, until this moment calls for no more."""
    given: set[str | None] = set()
    while not shift.is_over and len(given) < MOST_AT_ONCE:
        step = next_step(shift)
        if step is None or step.line in given:
            return
        given.add(step.line)
        yield step


def work(shift: Shift) -> Iterator[Step]:
    """The same, letting time pass between, to the end of the shift."""
    end = LONGEST_PRACTICE if shift.scenario.duration is None else shift.end
    while shift.now < end and not shift.is_over:
        yield from work_now(shift)
        is_quiet = Sight(shift).is_quiet
        limit = end if is_quiet else shift.now + GLANCE
        if not shift.skip_to_next_event(limit).ok:
            if is_quiet:
                return
            shift.advance_to(limit)
