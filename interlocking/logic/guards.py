"""Guards: small Boolean expressions over named facts.

One expression is evaluated to run the frame, explained when it refuses, printed in the locking
table and handed to the solver.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from interlocking.vocabulary.fact import Fact, State, Value
from interlocking.wording import Text


class Rule(NamedTuple):
    """A kind of condition: its code in JSON, what it means, and where it comes from."""

    code: str
    meaning: Text
    source: Text

    def cited_from(self, source: Text) -> "Rule":
        """The same kind of condition, in a case that its usual source does not speak of."""
        return self._replace(source=source)


class Aim(NamedTuple):
    """A device, and the state in which it is wanted."""

    fact: Fact
    state: str


class Guard:
    """A condition on the state. Join them with &, | and ~."""

    __slots__ = ()

    def holds(self, state: State) -> bool:
        raise NotImplementedError

    def children(self) -> tuple["Guard", ...]:
        return ()

    def walk(self) -> Iterator["Guard"]:
        pending: list[Guard] = [self]
        seen: set[int] = set()
        while pending:
            guard = pending.pop()
            if id(guard) not in seen:
                seen.add(id(guard))
                yield guard
                pending.extend(reversed(guard.children()))

    def facts(self) -> list[Fact]:
        return list(dict.fromkeys(part.fact for part in self.walk() if isinstance(part, Is)))

    def needs(self) -> list["Need"]:
        return [part for part in self.walk() if isinstance(part, Need)]

    def unmet(self, state: State) -> Iterator["Need"]:
        """The needs that keep this guard false."""
        if not self.holds(state):
            for child in self.children():
                yield from child.unmet(state)

    def __and__(self, other: "Guard") -> "Guard":
        return all_of((self, other))

    def __or__(self, other: "Guard") -> "Guard":
        return any_of((self, other))

    def __invert__(self) -> "Guard":
        if self is TRUE or self is FALSE:
            return FALSE if self is TRUE else TRUE
        return self.part if isinstance(self, Not) else Not(self)


@dataclass(frozen=True, slots=True, eq=False)
class Is(Guard):
    """Holds while a fact is in one of some states."""

    fact: Fact
    states: tuple[Any, ...]

    def holds(self, state: State) -> bool:
        return state[self.fact] in self.states


@dataclass(frozen=True, slots=True, eq=False)
class Not(Guard):
    """Holds while its part does not."""

    part: Guard

    def holds(self, state: State) -> bool:
        return not self.part.holds(state)

    def children(self) -> tuple[Guard, ...]:
        return (self.part,)

    def unmet(self, state: State) -> Iterator["Need"]:
        return iter(())  # "circuit 12 is occupied" cannot explain why it is wanted occupied


@dataclass(frozen=True, slots=True, eq=False)
class AllOf(Guard):
    """Holds while every part does."""

    parts: tuple[Guard, ...]

    def holds(self, state: State) -> bool:
        for part in self.parts:  # noqa: SIM110 (twice as fast as all(), and the hottest loop)
            if not part.holds(state):
                return False
        return True

    def children(self) -> tuple[Guard, ...]:
        return self.parts


@dataclass(frozen=True, slots=True, eq=False)
class AnyOf(Guard):
    """Holds while some part does."""

    parts: tuple[Guard, ...]

    def holds(self, state: State) -> bool:
        for part in self.parts:  # noqa: SIM110
            if part.holds(state):
                return True
        return False

    def children(self) -> tuple[Guard, ...]:
        return self.parts


@dataclass(frozen=True, slots=True, eq=False)
class Need(Guard):
    """A condition that can speak for itself."""

    part: Guard
    rule: Rule
    text: Text  # what is the matter when it is not met
    cell: str  # how a locking table writes it
    marks: tuple[Fact, ...] = ()  # what to light up
    remedy: Aim | None = None  # the move that would meet it

    def holds(self, state: State) -> bool:
        return self.part.holds(state)

    def children(self) -> tuple[Guard, ...]:
        return (self.part,)

    def unmet(self, state: State) -> Iterator["Need"]:
        if not self.holds(state):
            yield self


TRUE: Guard = AllOf(())
FALSE: Guard = AnyOf(())


def is_(fact: Fact[Value], *states: Value) -> Guard:
    return Is(fact, states) if states else FALSE


def all_of(guards: Iterable[Guard]) -> Guard:
    return _joined(AllOf, guards, neutral=TRUE, decisive=FALSE)


def any_of(guards: Iterable[Guard]) -> Guard:
    return _joined(AnyOf, guards, neutral=FALSE, decisive=TRUE)


def when(case: Guard, guard: Guard) -> Guard:
    """The guard is asked for only in that case."""
    return ~case | guard


def _joined(
    join: type[AllOf] | type[AnyOf], guards: Iterable[Guard], neutral: Guard, decisive: Guard
) -> Guard:
    parts: list[Guard] = []
    for guard in guards:
        if guard is decisive:
            return decisive
        parts.extend(guard.children() if isinstance(guard, join) else (guard,))
    if len(parts) < 2:
        return parts[0] if parts else neutral
    return join(tuple(parts))
