"""The line between this station and the next, and the trains that are really on it."""

from collections.abc import Callable
from functools import partial

from interlocking.field.train import Train
from interlocking.field.world import World
from interlocking.plan.track import LineEnd
from interlocking.vocabulary.events import Mishap, MishapKind


class LineSection:
    """Runs trains where the plan does not reach, and lets opposing ones collide."""

    def __init__(self, world: World, end: LineEnd) -> None:
        self._world, self.end = world, end
        self.trains: dict[Train, None] = {}  # from the next station to our home signal
        self._out_of_sight: dict[Train, bool] = {}  # beyond the plan; True if coming our way

    def enter(self, train: Train) -> None:
        if self.trains and train not in self.trains:
            self._world.emit(Mishap(MishapKind.SECTION_SHARED, train.name, self.end.name))
        self.trains[train] = None

    def leave(self, train: Train) -> None:
        self.trains.pop(train, None)

    def run_out_of_sight(
        self, train: Train, is_coming: bool, time: int, then: Callable[[], None]
    ) -> None:
        def emerge() -> None:
            del self._out_of_sight[train]
            then()

        opposing = [other for other, comes in self._out_of_sight.items() if comes != is_coming]
        self._out_of_sight[train] = is_coming
        if opposing:
            self._world.clock.cancel(opposing[0])
            self._world.clock.after(time // 2, train, partial(self._collide, train, opposing[0]))
        else:
            self._world.clock.after(time, train, emerge)

    def _collide(self, train: Train, other: Train) -> None:
        train.wreck(MishapKind.COLLISION, self.end.name)
        other.wreck(None, self.end.name)
