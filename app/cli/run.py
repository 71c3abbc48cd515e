"""`banco run`."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from app.cli.inputs import scenario_from, script_from
from app.reports.snapshots import Json, result_json, state_json, truth_json, why_json
from app.training.demonstration import steps_of
from app.training.marking import finish
from app.training.records.recorder import Recorder
from app.training.records.timeline_capture import timeline_of
from app.training.shift import Shift
from app.training.times import in_seconds
from app.training.workability import warnings_of
from interlocking.inputs import refusal
from interlocking.terms import Command, HazardArose, Mishap, Show
from interlocking.wording import Text


def _built_in(shift: Shift) -> Iterator[tuple[Command, Text | None]]:
    shift.helps.add("demonstrated")
    return steps_of(shift)


def _recorder(shift: Shift, arguments: Namespace, refusals: list[Text]) -> Recorder | None:
    """A record that cannot be begun is bad input. One that fails later does not stop the shift."""
    if not arguments.record:
        return None
    recorder = Recorder(shift, Path(arguments.record), refusals.append).begin(arguments.candidate)
    if refusals:
        raise refusal(arguments.record, refusals[0])
    return recorder


def run_shift(arguments: Namespace) -> int:
    shift = Shift(scenario_from(arguments), arguments.seed)
    for warning in warnings_of(shift.scenario, arguments.target):
        print(warning, file=sys.stderr)
    printed = 0

    def print_violations() -> None:
        nonlocal printed
        for time, happening in shift.events.since(printed):
            if isinstance(happening, Mishap | HazardArose):
                name, text = happening.as_event(time).id, str(happening.text)
                violation = {"property": name, "t": in_seconds(time), "text": text}
                print(json.dumps({"violation": violation}))
        printed = len(shift.events)

    script = script_from(arguments, shift)
    refusals: list[Text] = []
    recorder = _recorder(shift, arguments, refusals)
    for command, comment in _built_in(shift) if arguments.auto else ((it, None) for it in script):
        outcome = shift.run(command)
        line: Json = {
            "t": in_seconds(shift.now),
            "command": str(command),
            "ok": outcome.ok,
            "why": why_json(outcome.why),
        }
        if comment:
            line["comment"] = str(comment)
        if isinstance(command, Show):
            snapshot = state_json if command.what == "state" else truth_json
            line[command.what] = snapshot(shift.railway)
        print(json.dumps(line), flush=recorder is not None)
        print_violations()
    result = finish(shift)
    if recorder:
        recorder.finish(result, timeline_of(shift))
    print_violations()
    print(json.dumps({"result": result_json(result)}))
    if refusals:
        raise refusal(arguments.record, refusals[0])
    return 0
