"""Follows a pupil through a lesson: its talk, its moves, and then its task."""

from collections.abc import Sequence

from app.training.lessons import conditions
from app.training.lessons.agenda import Agenda, Item
from app.training.lessons.moves import changes_nothing, control_of, is_same_move
from app.training.lessons.progress import LessonProgress, Moment, Phase, Slip, SlipKind
from app.training.lessons.steps import Act, Await, LessonStep, Open, is_the_pupils_doing
from app.training.lessons.watch import Watch
from app.training.marking_rules import RULES, Breach
from app.training.notebook import Notebook
from app.training.triggers import trigger_met_by
from interlocking.model import facts
from interlocking.parameters import SECOND
from interlocking.terms import Command, DirigenteCommand, Happening, MoveLever, Press
from interlocking.truth import Railway

CLOCK_HAS_RUN = 15 * SECOND  # longer than it runs for the stroke of a lever moved by mistake


class Lesson:
    """The shift tells it of every command and happening. It never acts on the railway.

    Only `heard` does not follow from the journal, and no mark depends on that.
    """

    def __init__(
        self,
        steps: Sequence[LessonStep],
        railway: Railway,
        notebook: Notebook,
        breaches: Sequence[Breach],
    ) -> None:
        """`breaches` is the referee's own list, which grows as the shift goes on."""
        self.steps, self._railway, self._breaches = steps, railway, breaches
        self._agenda = Agenda(steps, railway, notebook)
        self._watch = Watch(steps, self._agenda, railway, notebook)
        self._pages = tuple(step.page for step in steps)
        self.has_task = steps[-1].talk is Phase.TASK_SET
        has_open_steps = any(isinstance(it.part, Open) for it in self._agenda.items)
        self._can_skip_to_task = self.has_task and not has_open_steps and len(steps) > 1
        self.heard = 0  # the steps before this one have been read, answered or seen
        self.task_began: Moment | None = None
        self._commands = 0
        self._breaches_before = 0  # the present command, or the task
        self._step_began = (0, Moment(0, 0))

    def note(self, happening: Happening) -> None:
        if self._agenda.items and (met := trigger_met_by(happening)):
            self._agenda.note(met)

    def before(self) -> None:
        if not self.task_began:
            self._breaches_before = len(self._breaches)
        self._watch.before()

    def after(self, command: Command, is_done: bool) -> None:
        at = Moment(self._railway.now, self._commands)
        self._commands += 1
        is_the_pupils = isinstance(command, DirigenteCommand)
        if is_the_pupils and self.task_began:
            self._after_the_last_move(command, is_done, at, self.task_began.t)
        elif is_the_pupils and self._agenda.items:
            self._judge(command, is_done, at)
        self.look()

    def _after_the_last_move(self, command: Command, is_done: bool, at: Moment, began: int) -> None:
        """The clock stands until the task is begun. A replay can tell that only by the time."""
        if at.t > began + CLOCK_HAS_RUN:
            self.heard = len(self.steps)
        if self.heard == len(self.steps):
            self._watch.slip = None
        elif is_done and not (self._watch.slip or changes_nothing(command)):
            self._watch.slip = Slip(SlipKind.UNASKED, command, at)

    def _judge(self, command: Command, is_done: bool, at: Moment) -> None:
        agenda, watch = self._agenda, self._watch
        objections = self._breaches[self._breaches_before :]
        if item := watch.after(command, is_done, at, objections):
            self._strike_out(item, command)
        elif not (is_done or watch.slip) and agenda.asked and is_same_move(command, agenda.asked):
            watch.note_refusal(self._step_began[1])

    def _strike_out(self, item: Item, command: Command) -> None:
        agenda = self._agenda
        agenda.strike_out(item)
        agenda.lookout.start_afresh()
        in_hand = item if isinstance(command, Press) else agenda.key_in_hand
        agenda.key_in_hand = None
        match in_hand:
            case Item(_, Act(Press(key))) if self._railway.state[facts.key(key)] == "pressed":
                moves = (act.command for _, act in agenda.open_now())
                if any(isinstance(it, MoveLever) and it.lever == key.place for it in moves):
                    agenda.key_in_hand = in_hand
        if all(it.step != item.step for it, _ in agenda.acts()):
            self.heard = max(self.heard, item.step)  # the talk before a step that is done lapses

    def look(self) -> None:
        """Called each time that the railway has settled."""
        agenda = self._agenda
        self._watch.look()
        if self._watch.slip and self._watch.slip.stops_the_lesson:
            return
        agenda.move_on()
        now = Moment(self._railway.now, self._commands)
        if agenda.step != self._step_began[0]:
            self._step_began, self._watch.slip = (agenda.step, now), None
        if self.has_task and not (agenda.items or self.task_began):
            self.task_began = now._replace(t=agenda.since)
            self._breaches_before = len(self._breaches)

    def go_on(self) -> None:
        """The present step has been read, answered or seen."""
        if (progress := self.progress()).phase.is_talk and not progress.is_astray:
            self.heard = self._present() + 1

    def _present(self) -> int:
        unheard = range(self.heard, self._agenda.step)
        return next((it for it in unheard if self.steps[it].talk), self._agenda.step)

    def progress(self) -> LessonProgress:
        index, agenda = self._present(), self._agenda
        if index == len(self.steps):
            return self._after_the_steps()
        step = self.steps[index]
        marked = next((it.control for it in agenda.marks_left(index)), None)
        progress = LessonProgress(
            index, self._pages, Phase.OPEN, step.say, marked, marked, since=agenda.since
        )._replace(slip=self._watch.slip, can_skip_to_task=self._can_skip_to_task)
        if step.talk and index < agenda.step:
            return progress._replace(phase=step.talk, question=step.question, danger=step.danger)
        if isinstance(agenda.part, Open):
            until, has_levers = agenda.part.until, any(it.until for it in agenda.marks_left(index))
            is_his_turn = has_levers or is_the_pupils_doing(until)
            return progress._replace(
                subject=conditions.subject_of(until) or marked,
                is_his_turn=is_his_turn,
                awaited=None if is_his_turn else conditions.in_words(until),
            )
        if awaited := agenda.awaited:
            is_kept_back = isinstance(agenda.part, Await) and agenda.part.is_a_precondition
            return progress._replace(
                phase=Phase.WAITING,
                words=None if is_kept_back else step.say,
                control=None if is_kept_back else marked,
                subject=conditions.subject_of(awaited),
                awaited=conditions.in_words(awaited),
            )
        asked = agenda.asked
        control = (control_of(asked) if asked else None) or marked
        return progress._replace(
            phase=Phase.DOING,
            asked=asked,
            is_to_be_refused=isinstance(agenda.part, Act) and agenda.part.is_to_be_refused,
            control=control,
            subject=control,
        )

    def _after_the_steps(self) -> LessonProgress:
        count = len(self.steps)
        if not self.task_began:
            return LessonProgress(count, self._pages, Phase.FINISHED)
        found = self._breaches[self._breaches_before :]
        grave = [it for it in found if RULES[it.rule].severity != "minor"]
        slip = Slip(SlipKind.FINDING, None, self.task_began, grave[-1].text) if grave else None
        return LessonProgress(
            count - 1,
            self._pages,
            Phase.TASK,
            self.steps[-1].say,
            slip=slip,
            task_began=self.task_began,
        )
