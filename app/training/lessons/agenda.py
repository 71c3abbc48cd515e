"""What is left of a lesson's work: the moves still to be made, and what they wait for."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from app.training.lessons.conditions import Condition, Lookout, StrokesEnd
from app.training.lessons.moves import is_same_move, may_come_before
from app.training.lessons.steps import Act, Await, LessonStep, Open, Part
from app.training.notebook import Notebook
from app.training.triggers import Passes, Pointer, Reaches, Trigger
from interlocking.model import facts
from interlocking.terms import Command, CommandDone, MoveLever, Press, Silence, Unseal
from interlocking.truth import Railway


class Item(NamedTuple):
    """A part of a step, with the index of that step."""

    step: int
    part: Part


class Agenda:
    """It moves on by what has really happened, so a replay brings it to the same place."""

    def __init__(self, steps: Sequence[LessonStep], railway: Railway, notebook: Notebook) -> None:
        self._steps, self._railway, self._notebook = steps, railway, notebook
        self.lookout = Lookout(railway, notebook)
        self.items = [Item(index, part) for index, step in enumerate(steps) for part in step.parts]
        self.since = 0  # when it last moved on
        self.key_in_hand: Item | None = None  # pressed, for the lever move that comes next
        self._names_its_moves = any(isinstance(it.part, Act) for it in self.items)
        self._met_early: set[Item] = set()
        self._marks_met = [0] * len(steps)

    @property
    def step(self) -> int:
        return self.items[0].step if self.items else len(self._steps)

    @property
    def part(self) -> Part | None:
        return self.items[0].part if self.items else None

    @property
    def awaited(self) -> Condition | None:
        if isinstance(self.part, Await):
            return self.part.condition
        is_held_up = isinstance(self.part, Act) and self.lookout.is_a_lever_on_its_way()
        return StrokesEnd() if is_held_up else None

    @property
    def asked(self) -> Command | None:
        """A key's seal is asked for before the key."""
        if not isinstance(self.part, Act) or self.awaited:
            return None
        command = self.part.command
        if isinstance(command, Press) and self._railway.state[facts.key(command.key)] == "sealed":
            return Unseal(command.key, str(command.key))
        return command

    def marks_left(self, step: int) -> list[Pointer]:
        return self._steps[step].marks[self._marks_met[step] :]

    def acts(self) -> Iterator[tuple[Item, Act]]:
        return ((it, it.part) for it in self.items if isinstance(it.part, Act))

    def open_now(self) -> Iterator[tuple[Item, Act]]:
        """The next move, and those after it that may as well come first. None passes a wait."""
        passed: list[Act] = []
        for item in takewhile(lambda it: it.step == self.step, self.items):
            if not isinstance(act := item.part, Act):
                return
            if all(self._may_pass(act, it) for it in passed):
                yield item, act
            passed.append(act)

    def _may_pass(self, later: Act, earlier: Act) -> bool:
        if later.is_to_be_refused or earlier.is_to_be_refused:
            return False
        if any(is_same_move(later.command, it) for it, _ in self._steps[self.step].mistakes):
            return False
        return may_come_before(later.command, earlier.command, self._railway.station.has_aceli)

    def strike_out(self, item: Item) -> None:
        self.items.remove(item)
        self.since = self._railway.now

    def note(self, met: Trigger) -> None:
        self.lookout.note(met)
        for index, item in enumerate(self.items):
            if item.part != Open(met):
                continue
            if not index or (isinstance(met, Reaches | Passes) and not self._names_its_moves):
                # A train that has got so far leaves nothing to do in the steps before.
                del self.items[: index + 1]
                self.since = self._railway.now
                return
            if isinstance(met, CommandDone) and item not in self._met_early:
                self._met_early.add(item)
                return

    def move_on(self) -> None:
        self._ask_again_for_a_lapsed_key()
        while self.items and self._is_met(self.items[0]):
            part = self.items.pop(0).part
            self.since = (
                self.lookout.when_it_came(part.condition, self.since)
                if isinstance(part, Await)
                else self._railway.now
            )
        for control, until in self.marks_left(self.step) if self.items else ():
            if until is None or self._railway.state.get(control) != until:
                break
            self._marks_met[self.step] += 1

    def _ask_again_for_a_lapsed_key(self) -> None:
        match self.key_in_hand:
            case Item(_, Act(Press(key))) if self._railway.state[facts.key(key)] != "pressed":
                self.items.insert(0, self.key_in_hand)
                self.key_in_hand = None

    def _is_met(self, item: Item) -> bool:
        state = self._railway.state
        match item.part:
            case Await(condition):
                return self.lookout.has_come(condition, self._railway.now - self.since)
            case Open(until):
                return item in self._met_early or self.lookout.is_so_now(until)
            case Act(MoveLever(lever, position), False):
                stands = self._notebook.levers.handles[lever]
                return stands is position or (stands.is_mid_stroke and stands.stop is position)
            case Act(Silence()):
                return all(state[bell] != "ringing" for bell in self._railway.frame.bells)
        return False
