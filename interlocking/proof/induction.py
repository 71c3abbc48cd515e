"""The proof by induction: true at rest, and kept true by every step."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from interlocking.grouping import grouped
from interlocking.logic.guards import TRUE, Guard
from interlocking.proof.hazard import Hazard
from interlocking.proof.movements import Movements
from interlocking.proof.properties import Hazards
from interlocking.proof.solver import Solver
from interlocking.proof.steps import Step, System
from interlocking.vocabulary.fact import Fact

Progress = Callable[[float], None]  # takes the share done; may raise UndecidedError to stop


class Family(NamedTuple):
    """Guesses that should keep each other true, with no help from the rest."""

    lemmas: list[Guard]
    leans_on: tuple[Fact, ...] = ()  # devices that they do not read, whose having settled matters


class Induction:
    """Keeps the guesses that prove true, and finds the hazards that those do not rule out."""

    def __init__(
        self, movements: Movements, guesses: Iterable[Family], patience: float, progress: Progress
    ) -> None:
        self._movements, self._progress = movements, progress
        self._system = System(movements)
        self._solver = Solver(self._system, patience)
        self._steps = list(self._system.steps())
        self._changing = grouped((fact, step) for step in self._steps for fact in step.effects)
        rest = self._system.at_rest

        def may_be_true(lemma: Guard) -> bool:
            # A lamp or an indication changes with no step of its own, so no lemma may read one.
            return all(fact in rest for fact in lemma.facts()) and lemma.holds(rest)

        self.families = [
            Family(
                [lemma for lemma in lemmas if lemma is not TRUE and may_be_true(lemma)], leans_on
            )
            for lemmas, leans_on in guesses
        ]

    def hazards_not_excluded(self) -> list[Hazard]:
        for done, family in enumerate(self.families):
            self._progress(0.5 * done / len(self.families))
            while broken := self._broken(family):
                family.lemmas[:] = [lemma for lemma in family.lemmas if lemma not in broken]
        return list(self._hazards_possible())

    def _start_from(self, lemmas: Iterable[Guard], settled: Guard) -> str:
        self._solver.start_afresh()
        for lemma in lemmas:
            self._solver.assume(lemma)
        return self._solver.name(self._solver.term(settled))

    def _taken(self, step: Step, settled: str) -> str:
        before = settled if step.comes_from_outside else "true"
        return self._solver.name(f"(and {before} {self._solver.term(step.enabled)})")

    def _broken(self, family: Family) -> set[Guard]:
        """A family must keep itself true, and only the steps that touch it can break it."""
        reading = grouped((fact, lemma) for lemma in family.lemmas for fact in lemma.facts())
        settled = self._start_from(
            family.lemmas, self._system.settled([*reading, *family.leans_on])
        )
        lemmas, terms = [], []
        steps = {id(step): step for fact in reading for step in self._changing.get(fact, ())}
        for step in steps.values():
            taken = self._taken(step, settled)
            for lemma in {read: None for fact in step.effects for read in reading.get(fact, ())}:
                lemmas.append(lemma)
                terms.append(f"(and {taken} (not {self._solver.term(lemma, after=step)}))")
        return {lemmas[index] for index in self._solver.each_possible(terms)}

    def _hazards_possible(self) -> Iterator[Hazard]:
        solver = self._solver
        lemmas = (lemma for family in self.families for lemma in family.lemmas)
        settled = self._start_from(lemmas, self._system.settled(self._system.devices))
        moments = list(self._moments(settled))
        for done, (moment, feared) in enumerate(moments):
            self._progress(0.5 + 0.5 * done / len(moments))
            terms = [f"(and {moment} {solver.term(hazard.present)})" for hazard in feared]
            yield from (feared[index] for index in solver.each_possible(terms))

    def _moments(self, settled: str) -> Iterator[tuple[str, list[Hazard]]]:
        """Every hazard, in groups, each with the moment at which it must not be present."""
        movements, hazards = self._movements, Hazards(self._movements)
        for name in movements.apparatus.signals:
            signal = movements.plan.signals[name]
            feared: list[Hazard] = []
            for path in movements.paths.of(signal):
                for neighbour in hazards.neighbours(path):
                    feared += hazards.between(path, neighbour)
                feared += hazards.of_path(path)
            yield settled, [*feared, hazards.of_signal(signal)]
        for control in movements.apparatus.controls.values():
            steps = self._changing.get(control.fact, ())
            throws = [step for step in steps if (step.row.source, step.row.dest) in control.throws]
            if taken := " ".join(self._taken(step, settled) for step in throws):
                feared = [hazards.at_throw(control)]
                for path in movements.paths.all:
                    feared += hazards.at_throw_on(control, path)
                yield f"(or {taken})", feared
