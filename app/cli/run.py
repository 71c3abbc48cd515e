"""`banco run`."""

import json
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from app.cli.inputs import scenario_from, script_from
from app.reports.snapshots import Json, result_json, state_json, truth_json, why_json
from app.training import dirigente
from app.training.commands import Command, read_command
from app.training.recorder import Recorder
from app.training.referee.referee import violation_text
from app.training.shift import Shift
from app.training.times import in_seconds
from interlocking.events import Event
from interlocking.files.problems import refusal
from interlocking.wording import Text


def _built_in(shift: Shift) -> Iterator[tuple[Command, Text | None]]:
    shift.helps.add("demonstrated")
    for step in dirigente.work(shift):
        yield read_command(step.line or "", shift.vocabulary), step.why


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
    violations: list[Event] = []
    shift.listeners.append(lambda it: violations.append(it) if it.kind == "violation" else None)

    def print_violations() -> None:
        for event in violations:
            text = str(violation_text(shift.railway, event))
            violation = {"property": event.id, "t": in_seconds(event.t), "text": text}
            print(json.dumps({"violation": violation}))
        violations.clear()

    script = script_from(arguments, shift)
    refusals: list[Text] = []
    recorder = _recorder(shift, arguments, refusals)
    for command, comment in _built_in(shift) if arguments.auto else ((it, None) for it in script):
        outcome = shift.run(command)
        line: Json = {
            "t": in_seconds(shift.now),
            "command": command.text,
            "ok": outcome.ok,
            "why": why_json(outcome.why),
        }
        if comment:
            line["comment"] = str(comment)
        if snapshot := {"state": state_json, "truth": truth_json}.get(command.verb):
            line[command.verb] = snapshot(shift.railway)
        print(json.dumps(line), flush=recorder is not None)
        print_violations()
    result = shift.finish()
    if recorder:
        recorder.finish(result)
    print_violations()
    print(json.dumps({"result": result_json(result)}))
    if refusals:
        raise refusal(arguments.record, refusals[0])
    return 0
