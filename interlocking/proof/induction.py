"""The proof by induction: true at rest, and kept true by every step."""

from collections.abc import Callable, Iterable, Iterator

from interlocking.apparatus import facts
from interlocking.apparatus.ace.frame import Frame
from interlocking.grouping import grouped
from interlocking.logic.guards import TRUE, Guard
from interlocking.proof.lemmas import guess_lemmas
from interlocking.proof.properties import Hazard, Hazards
from interlocking.proof.solver import Solver
from interlocking.proof.steps import Step, System
from interlocking.proof.watch import starts_its_machine

Progress = Callable[[float], None]  # takes the share done; may raise UndecidedError to stop


class Induction:
    def __init__(self, frame: Frame, patience: float, progress: Progress) -> None:
        self._frame, self._progress = frame, progress
        self._system = System(frame)
        self._solver = Solver(self._system, patience)
        self._steps = list(self._system.steps())
        self._changing = grouped((fact, step) for step in self._steps for fact in step.effects)
        rest = self._system.at_rest
        self.families = [
            [lemma for lemma in family if lemma is not TRUE and lemma.holds(rest)]
            for family in guess_lemmas(frame.station)
        ]

    def hazards_not_excluded(self) -> list[Hazard]:
        for done, family in enumerate(self.families):
            self._progress(0.5 * done / len(self.families))
            while broken := self._broken(family):
                family[:] = [lemma for lemma in family if lemma not in broken]
        return list(self._hazards_possible())

    def _start_from(self, lemmas: Iterable[Guard], settled: Guard) -> str:
        self._solver.start_afresh()
        for lemma in lemmas:
            self._solver.assume(lemma)
        return self._solver.name(self._solver.term(settled))

    def _taken(self, step: Step, settled: str) -> str:
        before = settled if step.comes_from_outside else "true"
        return self._solver.name(f"(and {before} {self._solver.term(step.enabled)})")

    def _broken(self, family: list[Guard]) -> set[Guard]:
        """A family must keep itself true, and only the steps that touch it can break it."""
        reading = grouped((fact, lemma) for lemma in family for fact in lemma.facts())
        settled = self._start_from(family, self._system.settled(reading))
        lemmas, terms = [], []
        steps = {id(step): step for fact in reading for step in self._changing.get(fact, ())}
        for step in steps.values():
            taken = self._taken(step, settled)
            for lemma in {it: None for fact in step.effects for it in reading.get(fact, ())}:
                lemmas.append(lemma)
                terms.append(f"(and {taken} (not {self._solver.term(lemma, after=step)}))")
        return {lemmas[index] for index in self._solver.each_possible(terms)}

    def _hazards_possible(self) -> Iterator[Hazard]:
        station, hazards, solver = self._frame.station, Hazards(self._frame), self._solver
        lemmas = (lemma for family in self.families for lemma in family)
        settled = self._start_from(lemmas, self._system.settled(self._system.devices))
        moments = [(settled, list(hazards.of_route(it))) for it in station.routes.values()]
        for lever in station.levers.by_id.values():
            steps = self._changing.get(facts.lever(lever.id), ())
            throws = [it for it in steps if starts_its_machine(lever, it.row.source, it.row.dest)]
            if taken := " ".join(self._taken(step, settled) for step in throws):
                moments.append((f"(or {taken})", list(hazards.at_throw(lever))))
        for done, (moment, feared) in enumerate(moments):
            self._progress(0.5 + 0.5 * done / len(moments))
            terms = [f"(and {moment} {solver.term(hazard.present)})" for hazard in feared]
            yield from (feared[index] for index in solver.each_possible(terms))
