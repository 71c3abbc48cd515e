"""Judges each of the pupil's moves against a lesson's agenda, and keeps the one that was wrong."""

from collections.abc import Sequence
from itertools import takewhile

from app.training.lessons.agenda import Agenda, Item
from app.training.lessons.moves import changes_nothing, control_of, is_same_move, leads_to
from app.training.lessons.progress import Moment, Slip, SlipKind
from app.training.lessons.steps import Act, LessonStep, Open
from app.training.marking_rules import Breach
from app.training.notebook import Notebook
from interlocking.model import MAIN_SIGNAL, facts
from interlocking.terms import Command, Key, KeyKind, LeverId, MoveLever, Position, Press
from interlocking.truth import Railway
from interlocking.wording import Phrase


class Watch:
    """A wrong move stands until it is taken back, or its levers are put back by hand."""

    def __init__(
        self, steps: Sequence[LessonStep], agenda: Agenda, railway: Railway, notebook: Notebook
    ) -> None:
        self._steps, self._agenda, self._railway = steps, agenda, railway
        self._levers, self._handles = railway.station.levers.by_id, notebook.levers.handles
        self.slip: Slip | None = None
        self._before = dict(self._handles)  # the levers, as the command found them
        self._to_restore: dict[LeverId, Position] | None = None  # None if no hand can undo it
        self._strays: dict[LeverId, tuple[Slip, Position]] = {}  # moved unasked in open steps
        self._was_open = False

    def before(self) -> None:
        self._before, self._was_open = dict(self._handles), isinstance(self._agenda.part, Open)

    def after(
        self, command: Command, is_done: bool, at: Moment, objections: Sequence[Breach]
    ) -> Item | None:
        """The item that the command has met, if it has met one. `at` is just before it."""
        has_effect = self._before != self._handles if isinstance(command, MoveLever) else is_done
        if self.slip and self.slip.stops_the_lesson:
            if has_effect and not self._can_be_undone_by_hand(command):
                self._to_restore = None
            return None
        if self._was_open:
            self._after_an_open_move(command, has_effect, at)
            return None
        if item := self._met_by(command, is_done, has_effect):
            self.slip = None
            return item
        if has_effect and not self._is_allowed(command):
            self._note_wrong_move(command, at, objections)
        return None

    def look(self) -> None:
        if self.slip and self.slip.stops_the_lesson and self._to_restore == self._handles:
            self.slip = self._to_restore = None

    def _met_by(self, command: Command, is_done: bool, has_effect: bool) -> Item | None:
        for item, (asked, is_to_be_refused) in self._agenda.open_now():
            if is_to_be_refused or not isinstance(asked, MoveLever):
                if is_same_move(command, asked) and (is_done or is_to_be_refused):
                    return item
            elif has_effect and self._has_reached(command, asked):
                return item
        return None

    def _has_reached(self, command: Command, asked: MoveLever) -> bool:
        """A lever aimed at N that stops at its notch meets a step that asks for the notch."""
        stands = self._handles[asked.lever]
        is_there = stands is asked.position or (
            stands.is_mid_stroke and stands.stop is asked.position
        )
        return isinstance(command, MoveLever) and command.lever == asked.lever and is_there

    def _is_allowed(self, command: Command) -> bool:
        agenda = self._agenda
        open_now = [act.command for _, act in agenda.open_now()]
        if changes_nothing(command) or any(leads_to(command, it) for it in open_now):
            return True
        if isinstance(command, Press):
            return bool(agenda.key_in_hand and agenda.key_in_hand.part == Act(command))
        if not isinstance(command, MoveLever):
            return False
        stands = self._handles[command.lever]
        is_asked = any(isinstance(it, MoveLever) and it.lever == command.lever for it in open_now)
        release = Item(agenda.step, Act(Press(Key(KeyKind.TL, command.lever))))
        is_asked |= stands.is_notch and release in agenda.items
        is_on_its_way = stands.is_notch or (
            stands is Position.N and self._before[command.lever].stop is not Position.R
        )
        return (is_asked and is_on_its_way) or self._is_put_back_early(command.lever)

    def _is_put_back_early(self, name: LeverId) -> bool:
        """The frame has let it go back, and the lesson was about to ask for just that."""
        rest = self._levers[name].rest
        coming = takewhile(
            lambda act: (
                isinstance(act.command, MoveLever)
                and not act.is_to_be_refused
                and act.command.position is self._levers[act.command.lever].rest
            ),
            (act for _, act in self._agenda.acts()),
        )
        return self._handles[name].stop is rest and Act(MoveLever(name, rest)) in coming

    def _note_wrong_move(self, command: Command, at: Moment, objections: Sequence[Breach]) -> None:
        agenda = self._agenda
        soon = [(item, act) for item, act in agenda.acts() if item.step <= agenda.step + 2]
        is_early = any(leads_to(command, act.command) for _, act in soon)
        foreseen = self._steps[agenda.step].mistakes
        reasons: list[Phrase] = [why for move, why in foreseen if leads_to(command, move)]
        reasons += [it.text for it in objections]
        why = next(iter(reasons), None)
        self.slip = Slip(SlipKind.EARLY if is_early else SlipKind.UNASKED, command, at, why)
        self._to_restore = self._before if self._can_be_undone_by_hand(command) else None

    def _can_be_undone_by_hand(self, command: Command) -> bool:
        """A signal that has been touched is not as it was, even with its lever where it stood."""
        if not isinstance(command, MoveLever):
            return False
        lever = self._levers[command.lever]
        return lever.kind not in MAIN_SIGNAL and not self._railway.station.has_aceli

    def note_refusal(self, step_began: Moment) -> None:
        """The very move that the step asks for has been refused."""
        self.slip = Slip(SlipKind.BLOCKED, None, step_began)

    def _after_an_open_move(self, command: Command, has_effect: bool, at: Moment) -> None:
        """Any way is allowed, so a move is wrong only once it is found to bar the step's lever."""
        if not isinstance(command, MoveLever):
            return
        name, step = command.lever, min(self._agenda.step, len(self._steps) - 1)
        named = {mark.control for it in self._steps[: step + 1] for mark in it.marks}
        next_up = [mark.control for mark in self._agenda.marks_left(step)[:1]]
        if not has_effect:
            if control_of(command) in next_up and self._strays:
                self.slip = min((it for it, _ in self._strays.values()), key=lambda it: it.back_to)
            return
        self.slip = None
        if name in self._strays and self._handles[name].stop is self._strays[name][1]:
            del self._strays[name]
        elif facts.lever(name) not in named:
            self._strays.setdefault(name, (Slip(SlipKind.BLOCKED, command, at), self._before[name]))
