"""Stations that do not ship: the ordinary layouts that are no through station."""

from pathlib import Path

import tomlkit

from app.training.catalogue import open_target
from app.training.demonstration import worked
from app.training.marking import finish
from app.training.scenario import scenario_from_text
from tests.cabin import Cabin, station_from

CASES = Path(__file__).parent / "cases"
WORKABLE = [
    "block-post",
    "central-loop",
    "common-starting-signal",
    "depot",
    "halt",
    "junction",
    "no-starting-signals",
    "outer-home",
    "terminus",
    "triangle",
]


def text_of(name, apparatus="ACE", *changes):
    text = (CASES / f"{name}.toml").read_text("utf-8")
    for old, new in (("format = 1\n", f'format = 1\napparatus = "{apparatus}"\n'), *changes):
        assert old in text, old
        text = text.replace(old, new)
    return text


def layout(name, apparatus="ACE", *changes):
    return station_from(text_of(name, apparatus, *changes))


def cabin_at(name, apparatus="ACE", *changes):
    return Cabin(layout(name, apparatus, *changes))


def timetable_at(station, *journeys, block="assistant", **keys):
    """Each journey is "FROM>TRACK>TO MINUTE". With no track it passes; a call takes 4 minutes."""
    trains = []
    for number, journey in enumerate(journeys, 1):
        way, minute = journey.split()
        origin, track, destination = way.split(">")
        comes, goes = (f"8:{int(minute) + it:02}" for it in (0, 4 * bool(origin)))
        times = {"arrival": origin and comes, "departure": destination and goes}
        train = {"number": number, "length": 80, "from": origin, "track": track, "to": destination}
        train |= (times if track else {"passes": comes}) | keys
        trains.append({key: value for key, value in train.items() if value})
    heading = {"format": 1, "station": "x", "title": "x", "start": "8:00", "end": "9:30"}
    text = tomlkit.dumps(heading | {"block": block, "trains": trains})
    return scenario_from_text(text, "s", station)


def findings_in(scenario):
    """Those of the built-in Dirigente's working."""
    return [it.rule for it in finish(worked(scenario)).mark.findings]


def shift_of(name):
    return open_target(str(CASES / f"{name}.shift.toml"))
