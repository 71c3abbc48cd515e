"""Why a guard is false: every cause, down to the lever or circuit at its root."""

from collections.abc import Iterator
from dataclasses import dataclass

from interlocking.logic.guards import Aim, Guard, Rule
from interlocking.logic.network import Network
from interlocking.logic.tables import AUTO
from interlocking.vocabulary.fact import Fact
from interlocking.wording import Text


@dataclass(frozen=True)
class Cause:
    """One reason for a refusal."""

    rule: Rule
    text: Text
    marks: tuple[Fact, ...] = ()
    because: tuple["Cause", ...] = ()  # what in turn stands in the way of putting this right


def flatten(causes: tuple[Cause, ...], depth: int = 0) -> Iterator[tuple[int, Cause]]:
    for cause in causes:
        yield depth, cause
        yield from flatten(cause.because, depth + 1)


def explain(guard: Guard, network: Network, asker: Fact | None = None) -> tuple[Cause, ...]:
    return _causes(guard, network, visited={asker} if asker else set())


def _causes(guard: Guard, network: Network, visited: set[Fact]) -> tuple[Cause, ...]:
    needs = {repr(need.text): need for need in guard.unmet(network.state)}.values()
    return tuple(
        Cause(need.rule, need.text, need.marks, _in_the_way(need.remedy, network, visited))
        for need in needs
    )


def _in_the_way(remedy: Aim | None, network: Network, visited: set[Fact]) -> tuple[Cause, ...]:
    if remedy is None or remedy.fact in visited:
        return ()
    visited.add(remedy.fact)
    device = network.devices[remedy.fact]
    for index, row in enumerate(device.table.way(network.state[remedy.fact], remedy.state)):
        # A row that waits for the field says nothing until the rows before it have been taken.
        if row.trigger == AUTO and index:
            break
        if causes := _causes(device.guard(row), network, visited):
            return causes
    return ()
