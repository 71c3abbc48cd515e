"""Some of the pupils in the classroom benchmark: FOLDER FIRST COUNT RECORDINGS.

Each has its own connection. It prints every command that each gave, and when.
"""

import json
import random
import sched
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from app.classroom.messages import Line, Phase
from app.classroom.outgoing import Outgoing
from app.classroom.seat_link import SeatLink
from app.classroom.ticket import read_ticket
from app.training.demonstration import steps_of
from app.training.records.folder import records_in
from app.training.records.record import read_record

BETWEEN_COMMANDS = 1.0  # seconds, on average
LONGEST_WAIT = 900


class Pupil:
    """Gives one command at each step."""

    def __init__(self, seat: int, ticket: str) -> None:
        self.seat, self.link = seat, SeatLink(read_ticket(ticket), str(seat), lambda: None)
        self.sent: list[tuple[int, str, float]] = []
        self.link.start()

    def _send(self, line: Line) -> None:
        if line.do:
            self.sent.append((line.t, line.do, time.monotonic()))
        self.link.send(line)

    def live(self) -> Iterator[None]:
        assert self.link.welcome
        shift = self.link.welcome.paper.new_shift()
        outgoing = Outgoing(shift, self._send)
        for command, _ in steps_of(shift):
            if command.acts:
                self.link.note_time(shift.now)
                yield
            shift.run(command)
        outgoing.end()

    def played(self, recordings: Path) -> Iterator[None]:
        assert self.link.welcome
        lines = _recordings_in(recordings)[self.link.welcome.paper.scenario]
        for line in lines:
            self.link.note_time(line.t)
            yield
            self._send(line)
        self._send(Line(t=lines[-1].t, ends=True))


@cache
def _recordings_in(folder: Path) -> dict[str, list[Line]]:
    """By paper."""
    return {
        record.heading.scenario: [Line(t=it.t, do=it.do) for _, it in record.moments if it.do]
        for record in map(read_record, records_in(folder))
    }


def _wait_until(is_so: Callable[[], bool]) -> None:
    give_up = time.monotonic() + LONGEST_WAIT
    while not is_so():
        if time.monotonic() > give_up:
            sys.exit("the class did not answer")
        time.sleep(0.05)


def sit(folder: Path, first: int, count: int, recordings: str) -> None:
    tickets = json.loads((folder / "tickets.json").read_bytes())[first:][:count]
    pupils = [Pupil(**it) for it in tickets]
    _wait_until(lambda: all(it.link.welcome and it.link.phase is Phase.RUNNING for it in pupils))
    diary, dice = sched.scheduler(), random.Random(first)

    def step(steps: Iterator[None]) -> None:
        if next(steps, False) is not False:
            diary.enter(dice.uniform(0, 2 * BETWEEN_COMMANDS), 0, step, (steps,))

    for pupil in pupils:
        step(pupil.played(Path(recordings)) if recordings else pupil.live())
    diary.run()
    _wait_until(lambda: all(it.link.receipt for it in pupils))
    print(json.dumps({it.seat: it.sent for it in pupils}))


if __name__ == "__main__":
    sit(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
