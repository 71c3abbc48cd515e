"""Turns the arguments that several commands share into a scenario and a script."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from app.training.catalogue import open_target
from app.training.scenario import Scenario
from app.training.script import read_script
from app.training.shift import Shift
from interlocking.inputs import (
    LARGEST_FILE,
    InputError,
    Problem,
    decode,
    read_text,
    refusal,
    unknown,
)
from interlocking.terms import Command
from interlocking.wording import Text


def scenario_from(arguments: Namespace) -> Scenario:
    scenario = open_target(arguments.target)
    known = scenario.station.lock_ids
    if strays := [name for name in arguments.without if name not in known]:
        raise InputError(
            Problem(arguments.target, 1, unknown(Text("lock"), it, known)) for it in strays
        )
    return replace(scenario, station=scenario.station.without(*arguments.without))


def script_from(arguments: Namespace, shift: Shift) -> list[Command]:
    if arguments.script is None:
        return []
    if arguments.script == "-":
        name = "<stdin>"
        if sys.stdin is None:
            raise refusal(name, Text("standard input is closed"))
        text = decode(sys.stdin.buffer.read(LARGEST_FILE + 1), name)
    else:
        name, text = arguments.script, read_text(Path(arguments.script))
    return read_script(text, name, shift.vocabulary)
