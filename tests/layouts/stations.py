"""Stations that do not ship: the ordinary layouts that are no through station."""

from pathlib import Path

from app.training.catalogue import open_target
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


def shift_of(name):
    return open_target(str(CASES / f"{name}.shift.toml"))
