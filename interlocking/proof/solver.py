"""Hands guards to z3. It speaks SMT-LIB text, which is many times faster than z3's objects."""

import re
from collections.abc import Iterable, Sequence

from interlocking.logic.guards import AllOf, AnyOf, Guard, Is, Not
from interlocking.proof.steps import Step, System
from interlocking.proof.z3_library import own_library_only
from interlocking.vocabulary.fact import Fact

with own_library_only():
    import z3

_LONGEST_REPEATED = 80  # characters; a longer term is given a name


class UndecidedError(Exception):
    """The solver ran out of time, or was asked to stop."""


class Solver:
    """Answers whether guards can hold together, in the states of one system."""

    def __init__(self, system: System, patience: float) -> None:
        """`patience` is the seconds allowed for each question."""
        self._context = z3.Context()
        self._timeout = max(round(patience * 1000), 1)
        self._states = system.states | system.inputs
        self._meaning = system.meaning
        self._count = 0
        self.start_afresh()

    def start_afresh(self) -> None:
        """Forget every assumption. A fact is declared only when a guard reads it."""
        self._names: dict[Guard, str] = {}
        self._variables: dict[tuple[Fact, str], str] = {}
        self._circuit_failures: list[str] = []
        self._text = ["(reset)", f"(set-option :timeout {self._timeout})", "(set-logic QF_FD)"]

    def _fresh(self) -> str:
        self._count += 1
        self._text.append(f"(declare-const v{self._count} Bool)")
        return f"v{self._count}"

    def _declare(self, fact: Fact, states: Sequence[str]) -> None:
        if len(states) == 2:
            names = [first := self._fresh(), f"(not {first})"]
        else:
            names = [self._fresh() for _ in states]
            self._text.append(f"(assert (or {' '.join(names)}))")
            self._text += [
                f"(assert (not (and {a} {b})))" for n, a in enumerate(names) for b in names[:n]
            ]
        self._variables |= {(fact, state): name for state, name in zip(states, names, strict=True)}

        if fact.kind == "failure" and fact.id.startswith("circuit "):  # one at a time
            others = _join("or", self._circuit_failures)
            self._text.append(f"(assert (not (and {names[1]} {others})))")
            self._circuit_failures = [self.name(f"(or {names[1]} {others})")]

    def _is(self, fact: Fact, state: str) -> str:
        if fact in self._states and (fact, self._states[fact][0]) not in self._variables:
            self._declare(fact, self._states[fact])
        if (fact, state) not in self._variables:
            if fact in self._states:
                return "false"  # such as the notch of a lever that has none
            meaning = self._meaning(fact, state)
            assert meaning is not None, f"a guard reads {fact} = {state}, which nothing models"
            self._variables[fact, state] = self._short(self.term(meaning))
        return self._variables[fact, state]

    def name(self, term: str) -> str:
        name = self._fresh()
        self._text.append(f"(assert (= {name} {term}))")
        return name

    def _short(self, term: str) -> str:
        return self.name(term) if len(term) > _LONGEST_REPEATED else term

    def term(self, guard: Guard, after: Step | None = None) -> str:
        """A guard as z3 reads it: now, or as it will be after a step."""
        if after is None and guard in self._names:
            return self._names[guard]
        if isinstance(guard, Is):
            if after and guard.fact in after.effects:
                return self.term(after.then_is(guard.fact, guard.states))
            return _join("or", [self._is(guard.fact, state) for state in guard.states])
        parts = [self.term(part, after) for part in guard.children()]
        if isinstance(guard, Not):
            return f"(not {parts[0]})"
        term = _join("or" if isinstance(guard, AnyOf) else "and", parts)
        if after is None and isinstance(guard, AllOf | AnyOf) and len(term) > _LONGEST_REPEATED:
            term = self._names[guard] = self.name(term)  # large guards are shared, and sent once
        return term

    def assume(self, guard: Guard) -> None:
        term = self.term(guard)
        self._text.append(f"(assert {term})")

    def _ask(self, command: str) -> str:
        text, self._text = "\n".join([*self._text, command]), []
        return str(z3.Z3_eval_smtlib2_string(self._context.ref(), text)).strip()

    def possible(self, terms: Iterable[str]) -> bool:
        """Whether these can all hold at once."""
        answer = self._ask(f"(check-sat-assuming ({self.name(_join('and', list(terms)))}))")
        if answer not in ("sat", "unsat"):
            raise UndecidedError(answer)
        return answer == "sat"

    def each_possible(self, terms: Sequence[str]) -> list[int]:
        """Which of these can hold, each on its own. It is quickest when none can."""
        if not terms or not self.possible([_join("or", terms)]):
            return []
        open_questions = {self.name(term): index for index, term in enumerate(terms)}
        found = []
        while open_questions and self.possible([_join("or", list(open_questions))]):
            values = self._ask(f"(get-value ({' '.join(open_questions)}))")
            found += [open_questions.pop(name) for name in re.findall(r"\((v\d+) true\)", values)]
        return sorted(found)


def _join(operator: str, terms: Sequence[str]) -> str:
    if len(terms) == 1:
        return terms[0]
    if not terms:
        return "true" if operator == "and" else "false"
    return f"({operator} {' '.join(terms)})"
