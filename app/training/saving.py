"""Scenarios made from a shift, or from another scenario."""

from dataclasses import replace

import tomlkit

from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.times import clock_face
from interlocking.parameters import MINUTE
from interlocking.terms import InstructorCommand
from interlocking.wording import tr

TIME_TO_FINISH = 20 * MINUTE  # given after the last moment of a free practice


def as_scenario(shift: Shift) -> str:
    """The shift's scenario, comments and all, with what the instructor did added as events."""
    scenario = shift.scenario
    document = tomlkit.parse(scenario.source)
    if not scenario.source:
        document.update(
            format=1,
            station="",
            title=tr("Free practice"),
            start=clock_face(scenario.start),
            end=clock_face(scenario.start + shift.now + TIME_TO_FINISH),
            block="assistant" if shift.railway.traffic.has_assistant else "manual",
        )
    document["station"] = scenario.station_name
    for entry in shift.journal:
        if isinstance(entry.command, InstructorCommand):
            event = {"do": str(entry.command), "at": clock_face(scenario.start + entry.t)}
            document.setdefault("events", tomlkit.aot()).append(event)
    return tomlkit.dumps(document)


def as_practice(scenario: Scenario) -> Scenario:
    """An exam as a drill, in its text too, so that its record cannot pass for an exam's."""
    if scenario.kind != "exam":
        return scenario
    document = tomlkit.parse(scenario.source)
    document["kind"] = "drill"
    return replace(scenario, kind="drill", source=tomlkit.dumps(document))
