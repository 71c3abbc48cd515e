"""Writes scenarios, and never leaves half a file."""

import os
import tempfile
from dataclasses import replace
from pathlib import Path

import tomlkit

from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.times import MINUTE, clock_face
from interlocking.files.problems import refusal
from interlocking.wording import Text, tr

TIME_TO_FINISH = 20 * MINUTE  # given after the last moment of a free practice


def write_whole(path: Path, data: bytes) -> None:
    """Raises InputError if the place cannot be written."""
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
            path.write_bytes(data)
            return
        handle, name = tempfile.mkstemp(dir=path.parent, prefix=".banco-")
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(data)
                os.fsync(file.fileno())
            Path(name).chmod(path.stat().st_mode if path.exists() else 0o644)
            Path(name).replace(path)
        finally:
            Path(name).unlink(missing_ok=True)
    except OSError as error:
        cause = Text("the file cannot be written: {reason}", reason=error.strerror)
        raise refusal(path, cause) from None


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
        if entry.by == "instructor":
            event = {"do": entry.line, "at": clock_face(scenario.start + entry.t)}
            document.setdefault("events", tomlkit.aot()).append(event)
    return tomlkit.dumps(document)


def as_practice(scenario: Scenario) -> Scenario:
    """An exam as a drill, in its text too, so that its record cannot pass for an exam's."""
    if scenario.kind != "exam":
        return scenario
    document = tomlkit.parse(scenario.source)
    document["kind"] = "drill"
    return replace(scenario, kind="drill", source=tomlkit.dumps(document))
