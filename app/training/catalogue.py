"""Finds stations and scenarios: those that ship by id, and users' own by path."""

import os
from dataclasses import replace
from functools import cache
from importlib import resources
from pathlib import Path

from app.training.paper_mark import refuse_a_paper
from app.training.scenario import Scenario, ScenarioEntry, read_scenario
from interlocking.inputs import Document, read_text, refusal, unknown
from interlocking.model import Station, StationEntry, read_station
from interlocking.wording import Text


@cache
def shipped_stations() -> dict[str, Path]:
    root = Path(str(resources.files("stations")))
    return {path.parent.name: path for path in sorted(root.glob("*/station.toml"))}


@cache
def shipped_scenarios() -> dict[str, Path]:
    return {
        f"{station}-{path.stem}": path
        for station, file in shipped_stations().items()
        for path in sorted(file.parent.glob("scenarios/*.toml"))
    }


def lessons() -> list[str]:
    """Every shipped lesson, by its file's name. The path has the order in which to take them."""
    paths = shipped_scenarios()
    return sorted(
        (it for it in paths if paths[it].name.startswith("lesson-")), key=lambda it: paths[it].name
    )


def shipped_id(scenario: Scenario) -> str:
    """Empty unless it is, to the letter, one that ships."""
    found = shipped_id_of_text(scenario.source)
    return found if found and station_of(found) == scenario.station_name else ""


def shipped_id_of_text(source: str) -> str:
    return _ids_by_text().get(source, "")


@cache
def _ids_by_text() -> dict[str, str]:
    return {read_text(path): name for name, path in shipped_scenarios().items()}


def station_of(scenario_id: str) -> str:
    return shipped_scenarios()[scenario_id].parent.parent.name


def locate(target: str) -> Path:
    shipped = shipped_stations() | shipped_scenarios()
    if target in shipped:
        return shipped[target]
    if not Path(target).suffix and "/" not in target and not is_file(Path(target)):
        cause = unknown(Text("station or scenario"), target, shipped)
        raise refusal(target, cause)
    refuse_a_paper(Path(target))
    return Path(target)


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):  # a name that the system cannot even look up
        return False


def open_target(target: str) -> Scenario:
    """A scenario; or free practice, if the target is a station."""
    path = locate(target)
    document = Document.read(path)
    if is_scenario(document):
        return scenario_in(path.parent, document)
    return Scenario.practice(read_station(document), reference(target, Path()))


def scenario_in(folder: Path, document: Document, known: Station | None = None) -> Scenario:
    """The folder is where a path to its station starts from."""
    entry = document.validate(ScenarioEntry)
    station = station_named(entry.station, folder, document, known)
    scenario = read_scenario(entry, station, document)
    return replace(scenario, station_name=reference(entry.station, folder))


def reference(station: str, folder: Path) -> str:
    """A name for the station that holds wherever a scenario is saved."""
    if (shipped := station.strip().lower()) in shipped_stations():
        return shipped
    return Path(os.path.normpath((folder / station.replace("\\", "/")).absolute())).as_posix()


def is_scenario(document: Document) -> bool:
    return "tracks" not in document.data and not {"station", "trains"}.isdisjoint(document.data)


def station_named(
    name: str, folder: Path, document: Document, known: Station | None = None
) -> Station:
    """If the file is that of the `known` station, it is not derived again."""
    path = shipped_stations().get(name.strip().lower(), folder / name.replace("\\", "/"))
    if not is_file(path):
        document.complain(("station",), unknown(Text("station"), name, shipped_stations()))
        document.raise_problems()
    file = Document.read(path)
    return known if known and known.source == file.text else read_station(file)


@cache
def shipped_heading(scenario_id: str) -> ScenarioEntry:
    """What a scenario says of itself, without the work of deriving its station."""
    return heading(shipped_scenarios()[scenario_id])


def heading(path: Path) -> ScenarioEntry:
    return Document.read(path).validate(ScenarioEntry)


def station_heading(path: Path) -> StationEntry:
    return Document.read(path).validate(StationEntry)


def require_drawing(scenario: Scenario, target: str) -> None:
    if scenario.station.plan.drawing is None:
        cause = Text("this plan has no drawing, so it cannot be shown in a window")
        raise refusal(target, cause)
