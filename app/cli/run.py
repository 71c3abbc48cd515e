"""`banco run`."""

import json
from argparse import Namespace

from app.cli.inputs import scenario_from, script_from
from app.reports.snapshots import Json, result_json, state_json, truth_json, why_json
from app.training.referee import violation_text
from app.training.shift import Shift
from app.training.times import in_seconds
from interlocking.events import Event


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

    for command in script_from(arguments, shift):
        outcome = shift.run(command)
        line: Json = {
            "t": in_seconds(shift.now),
            "command": command.text,
            "ok": outcome.ok,
            "why": why_json(outcome.why),
        }
        if snapshot := {"state": state_json, "truth": truth_json}.get(command.verb):
            line[command.verb] = snapshot(shift.railway)
        print(json.dumps(line))
        print_violations()
    result = shift.finish()
    print_violations()
    print(json.dumps({"result": result_json(result)}))
    return 0
