"""`banco class`."""

import json
import signal
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from threading import Event

from app.classroom.address import Venue
from app.classroom.messages import Phase
from app.classroom.open_class import OpenClass, locked
from app.classroom.setting import plan_of, setting
from app.classroom.sitting import Plan, Sitting, has_sitting, read_sitting
from app.training.catalogue import open_target
from app.training.work import to_the_end
from interlocking.inputs import BadValueError, refusal
from interlocking.wording import Text

LONGEST_WAIT = 0.25  # seconds. On Windows an interrupt is not noticed during a wait


def hold_class(arguments: Namespace) -> int:
    folder, wake = Path(arguments.folder), Event()
    sitting = _sitting_in(folder, _plan_from(arguments))
    venue = arguments.server or Venue("own", arguments.listen)
    with _until_interrupted(), closing(OpenClass(sitting, folder, venue, wake.set)) as held:
        _open(held, wake)
        _serve(held, wake)
    return 0


@contextmanager
def _until_interrupted() -> Iterator[None]:
    """Even in the background, where a shell has its programs ignore Ctrl+C."""
    signals = (signal.SIGINT, signal.SIGTERM)
    before = [signal.signal(it, signal.default_int_handler) for it in signals]
    try:
        with suppress(KeyboardInterrupt):
            yield
    finally:
        for number, handler in zip(signals, before, strict=True):
            signal.signal(number, handler)


def _plan_from(arguments: Namespace) -> Plan | None:
    """None if only the folder is given."""
    target = arguments.station or arguments.scenario
    if not (target or arguments.seats or arguments.level):
        return None
    if not (target and arguments.seats):
        raise refusal(arguments.folder, _what_is_needed())
    source = open_target(target)
    if not (arguments.level or source.source or arguments.practice):
        raise refusal(target, Text("an exam at a station needs --level"))
    if arguments.scenario and arguments.level:
        raise refusal(target, Text("give a level or a scenario, not both"))
    names = [""] * arguments.seats
    return plan_of(source, arguments.level, names, not arguments.practice, arguments.same_paper)


def _what_is_needed() -> Text:
    return Text("a new sitting needs --seats, and --station or --scenario")


def _sitting_in(folder: Path, plan: Plan | None) -> Sitting:
    if plan is None and not has_sitting(folder):
        raise refusal(folder, _what_is_needed())
    with locked(folder):
        if plan and not has_sitting(folder):
            try:
                to_the_end(setting(plan)).save(folder)
            except BadValueError as error:
                raise refusal(plan.station_name, error.cause) from None
    sitting = read_sitting(folder)
    if plan and _essence(plan) != _essence(sitting.plan):
        cause = Text("this folder holds another sitting: resume it as it was set, or use another")
        raise refusal(folder, cause)
    return sitting


def _essence(plan: Plan) -> tuple[object, ...]:
    """A sitting keeps its own copy of the station, whatever has become of the file."""
    kind = (plan.is_exam, plan.is_one_paper)
    return Path(plan.station_name).name, plan.level, plan.scenario, kind, len(plan.names)


def _open(held: OpenClass, wake: Event) -> None:
    while not held.link.has_opened:
        if trouble := held.link.trouble:
            raise refusal(held.room.folder, trouble.cause)
        wake.wait(LONGEST_WAIT)
        wake.clear()
    held.room.set_phase(Phase.RUNNING)
    held.write_tickets()
    print(json.dumps({"ready": True}, separators=(",", ":")), flush=True)


def _serve(held: OpenClass, wake: Event) -> None:
    room, told = held.room, set[str]()
    while True:
        if not (room.is_busy or held.link.arrivals):
            wake.wait(LONGEST_WAIT)
        wake.clear()
        held.work()
        troubles = [room.seats[it].trouble for it in room.changed]
        troubles.append(held.link.trouble.cause if held.link.trouble else None)
        room.changed.clear()
        for words in {f"{room.folder}: {it}" for it in troubles if it} - told:
            told.add(words)
            print(words, file=sys.stderr)
