"""Has each judge watch the shift, and adds their breaches up to a mark."""

from collections.abc import Callable, Iterator, Sequence

from app.training.event_log import EventLog
from app.training.marking_rules import RULES, Breach
from app.training.notebook import Notebook
from app.training.referee.barriers import Barriers
from app.training.referee.duties import Duties
from app.training.referee.evidence import Evidence, Judge
from app.training.referee.fault_history import FaultHistory
from app.training.referee.keys import Keys
from app.training.referee.mishaps import Mishaps
from app.training.referee.movements import Movements
from app.training.referee.regulating import Regulating
from app.training.referee.result import Finding, Mark, finding_under
from app.training.referee.rituals import Rituals
from app.training.referee.routeing import Routeing
from app.training.referee.signals import SignalHandling
from app.training.referee.timekeeping import FAILS_AFTER, Runs, delays, runs_in
from app.training.referee.train_working import TrainWorking
from app.training.scenario import Scenario
from app.training.workability import why_no_wagons_can_be_left
from interlocking.model import Outcome
from interlocking.terms import Command, CommandDone, Happening, InstructorCommand, Service
from interlocking.truth import Railway
from interlocking.wording import Text

ONE_WAGON = 10  # metres


class Referee:
    """It is told of every command, and looks each time that the railway has settled."""

    def __init__(self, scenario: Scenario, railway: Railway, notebook: Notebook) -> None:
        self._evidence = evidence = Evidence(scenario, railway, notebook)
        self.faults = faults = FaultHistory(evidence)
        self._mishaps = Mishaps(evidence)
        self._judges: list[Judge] = [
            faults,
            self._mishaps,
            Movements(evidence, faults),
            Keys(evidence),
            SignalHandling(evidence, faults),
            TrainWorking(evidence, faults),
            Regulating(evidence),
            Routeing(evidence, faults),
            Rituals(evidence, faults),
            Duties(evidence, faults),
            Barriers(evidence, faults),
        ]
        self._unseen: list[Happening] = []
        self._objections: list[Breach] = []

    @property
    def breaches(self) -> Sequence[Breach]:
        """Those found as they happen. Others come out only when the books are closed."""
        return self._evidence.breaches

    def note(self, happening: Happening) -> None:
        self._unseen.append(happening)

    def look(self) -> None:
        happenings, self._unseen = self._unseen, []
        for judge in self._judges if happenings else ():
            judge.look(happenings)

    def before(self, command: Command) -> None:
        now = self._evidence.now
        self._objections = [
            Breach(now, *it) for judge in self._judges for it in judge.objections(command)
        ]

    def after(self, command: Command, outcome: Outcome) -> None:
        if outcome.ok:
            self._evidence.breaches += self._objections
        for judge in self._judges:
            judge.after(command, outcome)

    def mark(self, log: EventLog, par: Callable[[], Runs]) -> Mark:
        runs = runs_in(log, self._evidence.scenario.services)
        breaches = [
            *(breach for judge in self._judges for breach in judge.at_the_end()),
            *self._evidence.breaches,
            *self._work_left_undone(log, runs, par),
            *delays(self._evidence, runs, par),
        ]
        return self._mark_for(breaches)

    def mark_so_far(self) -> Mark:
        """Without what is judged only at the end, such as delay. It changes nothing."""
        return self._mark_for(self._evidence.breaches)

    def _mark_for(self, breaches: list[Breach]) -> Mark:
        findings = [self._finding(it) for it in sorted(breaches, key=lambda it: it.t)]
        score = max(100 - sum(it.points for it in findings), 0)
        is_safe = all(it.severity != "dangerous" for it in findings)
        return Mark(score, is_safe and score >= self._evidence.scenario.pass_mark, findings)

    def _finding(self, breach: Breach) -> Finding:
        weight = self._evidence.scenario.weights.get(breach.rule, RULES[breach.rule].points)
        return finding_under(breach.rule, breach.t, round(weight * breach.share), breach.text)

    def _work_left_undone(
        self, log: EventLog, runs: Runs, par: Callable[[], Runs]
    ) -> Iterator[Breach]:
        """He is let off a train that an instructor's doings left no time for, even at par."""
        evidence = self._evidence
        has_instructor = any(
            isinstance(it.command, InstructorCommand) for _, it in log.of(CommandDone)
        )
        for service in evidence.scenario.services:
            name = service.number
            if runs.by_train[name].is_worked:
                yield from self._wagons_not_left(service)
            elif not self._is_let_off(service, has_instructor, par):
                yield Breach(
                    evidence.now,
                    "train_not_worked",
                    Text("train {train} was not worked", train=name),
                )

    def _is_let_off(self, service: Service, has_instructor: bool, par: Callable[[], Runs]) -> bool:
        if self._mishaps.was_cut_short:
            due = max(service.arrival or 0, service.departure or 0)
            return self._evidence.now < due + FAILS_AFTER
        is_marked_alone = self._evidence.scenario.kind == "exam" or not has_instructor
        return not is_marked_alone and not par().by_train[service.number].is_worked

    def _wagons_not_left(self, service: Service) -> Iterator[Breach]:
        left = sum(
            wagons.length
            for name, wagons in self._evidence.traffic.wagons.items()
            if name.startswith(f"{service.number}/")
            and any(step.passage.element.id == service.siding for step in wagons.steps)
        )
        names, now = {"train": service.number, "siding": service.siding}, self._evidence.now
        if (
            service.leaves
            and not left
            and why_no_wagons_can_be_left(self._evidence.station, service)
        ):
            text = Text(
                "train {train} took its wagons on: no move could leave them in {siding}", **names
            )
            yield Breach(now, "wagons_not_left", text, 0)
        elif service.leaves and not left:
            text = Text("train {train} did not leave its wagons in {siding}", **names)
            yield Breach(now, "wagons_not_left", text)
        elif service.leaves and abs(left - service.leaves) > ONE_WAGON:
            text = Text(
                "train {train} left {left} m of wagons in {siding}, and not {booked} m",
                left=round(left),
                booked=round(service.leaves),
                **names,
            )
            yield Breach(now, "wagons_not_left", text, 1 / 3)
