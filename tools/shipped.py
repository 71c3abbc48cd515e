"""The stations that ship with Banco, as tools and tests take them."""

from functools import cache

from app.training.catalogue import open_target, shipped_stations
from app.training.scenario import Scenario, scenario_from_text
from interlocking.inputs import Document
from interlocking.model import read_station

STATIONS = list(shipped_stations())
shipped = cache(open_target)


def scenario_with(station: str, text: str) -> Scenario:
    return scenario_from_text(text, "scenario.toml", shipped(station).station)


@cache
def as_aceli(name: str) -> Scenario:
    """A shipped station or scenario, with the one key that rebuilds its station as an ACELI."""
    scenario = shipped(name)
    if scenario.station.has_aceli:
        return scenario
    text = scenario.station.source.replace("format = 1\n", 'format = 1\napparatus = "ACELI"\n')
    station = read_station(Document(text, "station.toml"))
    if name in STATIONS:
        return Scenario.practice(station)
    return scenario_from_text(scenario.source, "scenario.toml", station)


def edited(name: str, *changes: tuple[str, str]) -> str:
    """The text of a shipped station, with each (old, new) replaced."""
    text = shipped(name).station.source
    for old, new in changes:
        assert old in text, old
        text = text.replace(old, new)
    return text
