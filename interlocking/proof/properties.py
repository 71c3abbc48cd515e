"""What must never happen. It is stated from the track plan and the lamps, and knows no route."""

from collections.abc import Iterator

from interlocking.plan.signals import Signal
from interlocking.proof import conflicting, secured
from interlocking.proof.apparatus import Control
from interlocking.proof.hazard import Hazard
from interlocking.proof.movements import Movements
from interlocking.proof.paths import Path
from interlocking.proof.promises import Promises


class Hazards:
    """Every hazard of a place, in the groups in which the prover and the watch ask for them."""

    def __init__(self, movements: Movements) -> None:
        self._movements = movements
        self._promises = Promises(movements)

    def of_signal(self, signal: Signal) -> Hazard:
        """While it is clear, wherever it leads."""
        if signal.kind == "distant":
            return self._promises.of_avviso(signal)
        return secured.astray(self._movements, signal)

    def of_path(self, path: Path) -> Iterator[Hazard]:
        """While its signal is clear and leads this way."""
        yield from conflicting.on_the_line(self._movements, path)
        yield secured.unsecured(self._movements, path)
        if path.is_for_trains:
            yield from self._promises.of_path(path)

    def neighbours(self, path: Path) -> list[Path]:
        return conflicting.neighbours(self._movements.paths, path)

    def between(self, path: Path, neighbour: Path) -> Iterator[Hazard]:
        """The same, while the neighbour has its signal clear or a train let in."""
        return conflicting.between(self._movements, path, neighbour)

    def at_throw(self, control: Control) -> Hazard:
        """As it starts its machines, whatever the signals show."""
        return secured.under_a_vehicle(self._movements.plan, control)

    def at_throw_on(self, control: Control, path: Path) -> Iterator[Hazard]:
        """The same, while a path has its signal clear or a train let in."""
        return secured.thrown_on(self._movements, control, path)
