"""The stations that ship with Banco, as tools and tests take them."""

from functools import cache

from app.training.catalogue import open_target, shipped_stations
from app.training.scenario import Scenario, scenario_from_text

STATIONS = list(shipped_stations())
shipped = cache(open_target)


def scenario_with(station: str, text: str) -> Scenario:
    return scenario_from_text(text, "scenario.toml", shipped(station).station)


def edited(name: str, *changes: tuple[str, str]) -> str:
    """The text of a shipped station, with each (old, new) replaced."""
    text = shipped(name).station.source
    for old, new in changes:
        assert old in text, old
        text = text.replace(old, new)
    return text
