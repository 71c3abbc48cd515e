"""The instructor's own working of a seat's shift, on his own copy of the paper."""

from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from enum import Enum, auto
from pathlib import Path

from app.classroom.admission import admit
from app.classroom.messages import Line
from app.classroom.paper import Paper
from app.training.marking import finish
from app.training.records.record import Record, read_record
from app.training.records.recorder import Recorder
from app.training.records.right_way import working_at_par
from app.training.records.timeline_capture import capturing
from app.training.referee.result import Mark
from app.training.work import Made, Work
from interlocking.inputs import BadValueError, InputError
from interlocking.terms import DirigenteCommand, Happening, TrainReported
from interlocking.wording import Text

STEPS_AT_A_TIME = 50


class Urgency(Enum):
    """Whether the next step of some work is awaited on the screen, or can wait its turn."""

    URGENT = auto()
    LEISURELY = auto()


Steps = Iterator[Urgency]


class SeatReplay:
    """It writes the record as it goes. Its work comes in short steps, so that no seat waits."""

    def __init__(
        self, paper: Paper, name: str, path: Path, complain: Callable[[Text], None]
    ) -> None:
        self.shift, self.path = paper.new_shift(), path
        self.done: list[Line] = []  # the commands and helps that were admitted
        self.refused_in_a_row = self.last_success = 0
        self.reported_at: dict[str, int] = {}  # when each train came to be as it is
        self.shift.observers.append(self._note_train)
        self.has_ended = False
        earlier = _record_at(path)
        self.mark: Mark | None = earlier.mark_first_given() if earlier else None
        self._recorder = None if self.mark else Recorder(self.shift, path, complain)
        if self._recorder and earlier:  # its heading has the date on which it was begun
            self._recorder.resume(Record(Path(), earlier.heading, earlier.lines[:1], []))
        elif self._recorder:
            self._recorder.begin(name)

    def _note_train(self, happening: Happening) -> None:
        if isinstance(happening, TrainReported):
            self.reported_at[happening.train] = self.shift.now

    def advance(self, time: int) -> Steps:
        count = 0
        while self.shift.step(time):
            if (count := count + 1) % STEPS_AT_A_TIME == 0:
                yield Urgency.URGENT
        self.shift.advance_to(max(time, self.shift.now))

    def take(self, line: Line) -> Steps:
        """Raises BadValueError for a line that is not admitted."""
        shift = self.shift
        if line.do and line.t < shift.now:
            raise BadValueError(Text("a command cannot be given in the past"))
        yield from self.advance(line.t)
        if line.help and line.help not in shift.helps:
            shift.helps.add(line.help)
            self.done.append(Line(t=shift.now, help=line.help))
        if line.ends:
            self.has_ended = True
            yield from self._mark()
        elif line.do and (command := admit(line.do, shift)).acts:
            self.done.append(line)
            is_ok = shift.run(command).ok
            if isinstance(command, DirigenteCommand):
                self.refused_in_a_row = 0 if is_ok else self.refused_in_a_row + 1
                self.last_success = shift.now if is_ok else self.last_success
        elif self._recorder:
            self._recorder.note_time()

    def _mark(self) -> Steps:
        shift = self.shift
        if shift.scenario.duration is not None:
            yield from self.advance(shift.end)
        if self._recorder is None:
            return
        par = (yield from _at_leisure(working_at_par(shift))) if shift.scenario.services else None
        result = finish(shift, par)
        timeline = yield from _at_leisure(capturing(shift))
        self._recorder.finish(result, timeline)
        self.mark = result.mark

    def discard(self) -> None:
        """For one in which nothing has been done."""
        self.close()
        with suppress(OSError):
            self.path.unlink()

    def close(self) -> None:
        if self._recorder and not self.mark:
            self._recorder.note_time(force=True)
            self._recorder.close()


def _at_leisure(work: Work[Made]) -> Generator[Urgency, None, Made]:
    while True:
        yield Urgency.LEISURELY
        try:
            next(work)
        except StopIteration as done:
            made: Made = done.value
            return made


def _record_at(path: Path) -> Record | None:
    with suppress(InputError):
        return read_record(path)
    return None
