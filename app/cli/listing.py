"""`banco list`, `banco commands` and `banco check`."""

import json
import sys
from argparse import Namespace
from pathlib import Path

from app.training import catalogue
from app.training.commands import VERBS
from app.training.records.folder import is_record
from app.training.records.grading import grade
from app.training.records.record import read_record
from app.training.workability import Caution, warnings_of, warnings_of_danger
from interlocking.inputs import InputError
from interlocking.model import Station, rules
from interlocking.terms import FAULT_KINDS
from interlocking.wording import tr

MOST_ROUTES_PROVED = 40  # by `check`, which should answer at once


def list_shipped(arguments: Namespace) -> int:
    stations, scenarios = [], []
    for name, path in catalogue.shipped_stations().items():
        station = catalogue.open_target(name).station
        levers = len(station.levers.by_id)
        row = {"id": name, "path": str(path), "levers": levers, "title": station.name}
        stations.append(row | {"apparatus": station.plan.options.apparatus})
    for name, path in catalogue.shipped_scenarios().items():
        entry = catalogue.heading(path)
        scenarios.append(
            {
                "id": name,
                "path": str(path),
                "station": catalogue.station_of(name),
                "kind": entry.kind,
                "title": str(entry.title),
            }
        )
    if arguments.json:
        print(json.dumps({"stations": stations, "scenarios": scenarios}))
        return 0
    width = max(map(len, catalogue.shipped_scenarios())) + 2
    for it in stations:
        print(f"{it['id']:{width + 2}}{it['title']}, {tr('{count} levers', count=it['levers'])}")
        for scenario in (each for each in scenarios if each["station"] == it["id"]):
            print(f"  {scenario['id']:{width}}{scenario['title']}")
    return 0


def list_commands(arguments: Namespace) -> int:
    commands = [
        {"name": name, "usage": it.usage, "help": str(it.help)} for name, it in VERBS.items()
    ]
    faults = [
        {"kind": kind, "usage": f"fault {kind} {it.usage}".strip(), "help": str(it.meaning)}
        for kind, it in FAULT_KINDS.items()
    ]
    why = [
        {"code": rule.code, "help": str(rule.meaning), "source": str(rule.source)}
        for rule in rules.ALL.values()
    ]
    if arguments.json:
        print(json.dumps({"commands": commands, "faults": faults, "why": why}))
        return 0
    for section in (commands, faults, why):
        for it in section:
            print(f"{it.get('usage') or it['code']:32}  {it['help']}")
        print()
    return 0


def check_files(arguments: Namespace) -> int:
    problems, is_workable = [], True
    for name in arguments.files:
        try:
            warnings = _check(name)
        except InputError as error:
            problems += error.problems
            continue
        for warning in warnings:
            print(warning, file=sys.stderr)
        if any(it.is_grave for it in warnings):
            is_workable = False
            print(tr("{file}: it opens, but cannot be worked as it is written", file=name))
        elif warnings:
            print(tr("{file}: trains can be worked, but see the warnings", file=name))
        else:
            print(tr("{file}: no problems", file=name))
    if problems:
        raise InputError(problems)
    return 0 if is_workable else 2


def _check(name: str) -> list[Caution]:
    if is_record(Path(name)):
        grade(read_record(Path(name)))
        return []
    scenario = catalogue.open_target(name)
    return warnings_of(scenario, name) + (
        [] if scenario.source else _dangers(scenario.station, name)
    )


def _dangers(station: Station, name: str) -> list[Caution]:
    if len(station.routes) > MOST_ROUTES_PROVED:
        return []
    from interlocking.prove import prove  # the solver is slow to load

    return warnings_of_danger(station, prove(station), name)
