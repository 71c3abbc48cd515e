"""Has hand points thrown: the lever releases their key, and the pointsman does the rest."""

from collections.abc import Iterator

from app.training.dirigente.actions import send_pointsman
from app.training.dirigente.sight import Sight, Step
from interlocking.model import Lever, facts
from interlocking.terms import Errand, Job, Lie, MoveLever, Position
from interlocking.wording import Text


def throw(sight: Sight, lever: Lever, lie: Lie) -> Step:
    errand, mark = Errand(Job.THROW, lever.points[0], lie), facts.detection(lever.points[0])
    why = Text("hand points {points} are wanted at {lie}", points=lever.points[0], lie=lie)
    return send_pointsman(sight, errand, why, mark)


def is_being_thrown(sight: Sight, lever: Lever) -> bool:
    return any(
        it.job is Job.THROW and it.place in lever.points for it in sight.notebook.ground.errands
    )


def lock_again(sight: Sight, lever: Lever) -> Iterator[Step]:
    """Yields nothing if the key is locked in, or cannot yet be."""
    if sight.notebook.levers.handles[lever.id] is Position.N:
        return
    if sight.lever(lever.id) is Position.R and not sight.against_throwing(lever, "N"):
        yield throw(sight, lever, "N")
    elif sight.lever(lever.id) is Position.N and not sight.against(lever.id, Position.N):
        why = Text("the key of points {points} is back in its lock", points=lever.points[0])
        yield Step(MoveLever(lever.id, Position.N), why, facts.lever(lever.id))
