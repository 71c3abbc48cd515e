"""`banco join`."""

import json
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import tee
from pathlib import Path
from threading import Event

from app.classroom.admission import admit, follow
from app.classroom.messages import Phase, Welcome
from app.classroom.outgoing import Outgoing
from app.classroom.seat_link import SILENCE, SeatLink
from app.classroom.ticket import Ticket, read_ticket, text_of_ticket_file
from app.reports.snapshots import Json, state_json, why_json
from app.training.catalogue import is_file
from app.training.commands import Vocabulary
from app.training.demonstration import steps_of
from app.training.paper_mark import is_ticket
from app.training.script import read_script
from app.training.shift import Shift
from app.training.times import in_seconds
from interlocking.inputs import LARGEST_FILE, BadValueError, InputError, decode, read_text, refusal
from interlocking.model import Outcome, refused, rules
from interlocking.terms import Command, Show
from interlocking.wording import Text, tr

TICKET = "<ticket>"  # in place of a file's name, for the ticket itself is a secret
# Gives a shift its commands, each when the one before has been run.
Worker = Callable[[Shift], Iterator[Command]]


def join_class(arguments: Namespace) -> int:
    ticket = _ticket_from(arguments.ticket)
    if arguments.script is None and not arguments.auto:
        from app.cli.windows import join_in_window

        return join_in_window(arguments, str(ticket))
    worker = _built_in if arguments.auto else _Script(arguments.script)
    with closing(_Pupil(ticket, arguments.candidate)) as pupil:
        pupil.sit(worker)
    return 0


def _ticket_from(given: str) -> Ticket:
    is_a_file = is_file(Path(given)) or is_ticket(Path(given))
    try:
        return read_ticket(text_of_ticket_file(Path(given)) if is_a_file else given)
    except BadValueError as error:
        raise refusal(given if is_a_file else TICKET, error.cause) from None


def _built_in(shift: Shift) -> Iterator[Command]:
    shift.helps.add("demonstrated")
    return (command for command, _ in steps_of(shift))


class _Script:
    """A file is checked whole before any of it runs. Standard input is worked as it comes."""

    def __init__(self, name: str) -> None:
        self._name = "<stdin>" if name == "-" else name
        self._pieces = self._typed() if name == "-" else iter([read_text(Path(name))])

    def _typed(self) -> Iterator[str]:
        if sys.stdin is None:
            raise refusal(self._name, Text("standard input is closed"))
        while line := sys.stdin.buffer.readline(LARGEST_FILE + 1):
            if b"\0" in line:  # UTF-16 cannot be cut at each byte that looks like a line end
                line += sys.stdin.buffer.read(LARGEST_FILE)
            yield decode(line, self._name)

    def __call__(self, shift: Shift) -> Iterator[Command]:
        """It may be called again, and then begins again."""
        self._pieces, pieces = tee(self._pieces)
        vocabulary = Vocabulary(shift.vocabulary.frame, {})
        for lines_before, piece in enumerate(pieces):
            vocabulary.trains.update(shift.vocabulary.trains)
            try:
                yield from read_script(piece, self._name, vocabulary)
            except InputError as error:
                problems = (it._replace(line=it.line + lines_before) for it in error.problems)
                raise InputError(problems) from None


def _run(command: Command, shift: Shift) -> Outcome:
    try:
        return shift.run(admit(str(command), shift) if command.acts else command)
    except BadValueError as error:
        print(f"{str(command)[:60]}: {error.cause}", file=sys.stderr)
        return refused(rules.NO_EFFECT, error.cause)


def _taken_up(welcome: Welcome, worker: Worker) -> tuple[Shift, Iterator[Command]]:
    """A script that gave what has been done goes on after that. Any other begins from there."""
    done = [(it.t, it.do) for it in welcome.done if it.do]
    shift = welcome.paper.new_shift()
    commands, given = worker(shift), list[tuple[int, str]]()
    shift.on_entry.append(lambda entry: given.append((entry.t, str(entry.command))))
    while len(given) < len(done) and given[-1:] == done[: len(given)][-1:]:
        if (command := next(commands, None)) is None:
            break
        _run(command, shift)
    shift.on_entry.clear()
    if given == done:
        return shift, commands
    shift = welcome.paper.new_shift()
    follow(shift, welcome.done)
    shift.advance_to(welcome.t)
    return shift, worker(shift)


class _Pupil:
    """Sits a paper with no window, as fast as its commands come."""

    def __init__(self, ticket: Ticket, name: str) -> None:
        self._changed = Event()
        self._link = SeatLink(ticket, name, self._changed.set)
        self._link.start()

    def close(self) -> None:
        self._link.stop()

    def sit(self, worker: Worker) -> None:
        link = self._link
        self._wait_until(lambda: link.welcome)
        assert link.welcome
        if not link.receipt:
            try:
                self._work(link.welcome, *_taken_up(link.welcome, worker))
            except BadValueError as error:  # the instructor's Banco knows a command that this lacks
                raise refusal(TICKET, error.cause) from None
        self._wait_until(lambda: link.receipt or not link.is_in_touch)
        if not link.receipt:
            print(tr("Waiting for the class, to hand in…"), file=sys.stderr, flush=True)
            self._wait_until(lambda: link.receipt)
        assert link.receipt
        give_up = time.monotonic() + SILENCE
        self._wait_until(lambda: link.has_left or time.monotonic() > give_up)
        print(json.dumps({"handed_in": {"seat": link.welcome.seat, **link.receipt.model_dump()}}))

    def _work(self, welcome: Welcome, shift: Shift, commands: Iterable[Command]) -> None:
        link, outgoing = self._link, Outgoing(shift, self._link.send, welcome.done)
        for command in commands:
            self._wait_until(lambda: link.phase in (Phase.RUNNING, Phase.ENDED))
            if link.phase is Phase.ENDED:
                break
            if command.acts and shift.now < welcome.t:  # the instructor's copy has got so far
                shift.advance_to(welcome.t)
            outgoing.obey(link.orders, shift.run)
            _print(command, _run(command, shift), shift)
            link.note_time(shift.now)
        outgoing.end()

    def _wait_until(self, is_so: Callable[[], object]) -> None:
        while True:
            self._changed.clear()
            if (cause := self._link.refusal) and not self._link.receipt:
                raise refusal(TICKET, cause)
            if is_so():
                return
            self._changed.wait(0.25)


def _print(command: Command, outcome: Outcome, shift: Shift) -> None:
    """No more than the cabin would show."""
    why = why_json(outcome.why if shift.permissions.reasons else ())
    line: Json = {"t": in_seconds(shift.now), "command": str(command), "ok": outcome.ok, "why": why}
    if isinstance(command, Show) and command.what == "state":
        line["state"] = state_json(shift.railway)
    print(json.dumps(line), flush=True)
