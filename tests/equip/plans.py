"""Bare plans for the tests: typed in a few words, or made by stripping a whole station."""

import re
import tomllib
from typing import Any

import tomlkit

from app.authoring.equip import equip
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.build import read_station
from interlocking.files.document import Document

_WAYS = {"da": ', way = "in"', "pe": ', way = "out"'}


def typed(*tracks: str, more: str = "", top: str = "") -> str:
    """Each track is "FROM TO" and any keys. Capitals are line ends, and "stop…" is a buffer."""
    rows = [it.split(" ", 2) for it in tracks]
    nodes = dict.fromkeys(node for row in rows for node in row[:2])
    things = dict.fromkeys(it.partition(".")[0] for it in nodes if "." in it)
    sections = {
        "ends": [
            f'{it} = {{ name = "{it[-1]}"{_WAYS.get(it[:2], "")} }}'
            for it in nodes
            if re.fullmatch(r"(da|per)?[A-Z]", it)
        ],
        "buffers": [f"{it} = []" for it in nodes if it.startswith("stop")],
        "points": [f"{it} = {{}}" for it in things if it[0] not in "XS"],
        "slips": [f"{it} = {{}}" for it in things if it[0] == "S"],
        "diamonds": [f"{it} = {{}}" for it in things if it[0] == "X"],
        "tracks": [
            f't{number} = {{ from = "{start}", to = "{end}"{"".join(f", {it}" for it in keys)} }}'
            for number, (start, end, *keys) in enumerate(rows, 1)
        ],
    }
    tables = ("\n".join([f"[{name}]", *its]) for name, its in sections.items() if its)
    return "\n\n".join([f'format = 1\nname = "Prova"\n{top}'.strip(), *tables, more])


def stripped(text: str, *keys: str) -> str:
    """With no signals or circuits, and with none of these keys."""
    data: dict[str, Any] = tomllib.loads(text)
    for section in ("signals", "routes"):
        data.pop(section, None)
    for section in ("ends", "tracks", "points", "slips", "diamonds", "derailers"):
        for entry in data.get(section, {}).values():
            for key in ("circuit", *keys):
                entry.pop(key, None)
    if "at" in keys:
        data |= {"joints": {}, "buffers": {name: [] for name in data.get("buffers", {})}}
    return tomlkit.dumps(data)


def equipped(text: str) -> Station:
    return read_station(Document(equip(text, "plan.toml"), "station.toml"))


LOOP = ("W 1.toe", "1.normal 2.normal", "1.reverse 2.reverse", "2.toe E")
SIDING = 'use = "siding"'

_LAYOUTS = {  # each with the standing tracks that a railwayman would see in it
    "loop": (2, "W 1.toe; 1.normal 2.normal; 1.reverse 2.reverse; 2.toe E"),
    "block post": (0, "W E"),
    "halt": (1, "W E platform = true"),
    "double block post": (0, "daW perE; daE perW"),
    "siding on a plain line": (1, "W 1.toe; 1.normal E; 1.reverse stop"),
    "one platform at a buffer": (1, "W stop"),
    "two platforms at buffers": (2, "W 1.toe; 1.normal stop1; 1.reverse stop2"),
    "run-round": (2, "W 1.toe; 1.normal 2.normal; 1.reverse 2.reverse; 2.toe stop"),
    "junction": (0, "W 1.toe; 1.normal E; 1.reverse S"),
    "triangle": (
        0,
        "W 1.toe; E 2.toe; N 3.toe; 1.normal 2.normal; 1.reverse 3.normal; 2.reverse 3.reverse",
    ),
    "crossing of two lines": (0, "W X.a1; X.b1 E; N X.a2; X.b2 M"),
    "slip between two lines": (0, "W S1.a1; S1.b1 E; N S1.a2; S1.b2 M"),
    "ladders in different orders": (
        3,
        "W 1.toe; 1.normal 3.normal; 1.reverse 2.toe; 2.normal 3.reverse; "
        "2.reverse 4.reverse; 3.toe 4.normal; 4.toe E",
    ),
    "siding with two ends": (
        2,
        'W 1.toe; 1.normal 3.toe; 3.normal 4.normal; 3.reverse 4.reverse use = "siding"; '
        "4.toe 2.normal; 1.reverse 2.reverse; 2.toe E",
    ),
    "siding straight ahead of a loop": (
        2,
        "W 1.toe; 1.normal 2.normal; 1.reverse 3.toe; 3.reverse 2.reverse; 2.toe E; "
        '3.normal stop length = 200, use = "siding"',
    ),
    "depot with a kick-back": (
        2,
        "W 1.toe; 1.normal 2.normal; 1.reverse 2.reverse; 2.toe 3.toe; 3.normal E; "
        "3.reverse 4.reverse; 4.toe 5.toe; 4.normal stop1 length = 120; 5.normal stop2; "
        "5.reverse stop3",
    ),
    "two crossovers": (
        2,
        "daW 1.normal; 1.toe 3.toe; 3.normal perE; perW 2.toe; 2.normal 4.normal; "
        "4.toe daE; 1.reverse 2.reverse; 3.reverse 4.reverse",
    ),
    "scissors at a terminus": (
        2,
        "daW 1.toe; 1.normal 2.normal; 2.toe stop1; perW 3.toe; 3.normal 4.normal; "
        "4.toe stop2; 1.reverse X.a1; X.b1 4.reverse; 3.reverse X.a2; X.b2 2.reverse",
    ),
    "engine release": (
        2,
        "W 1.toe; 1.normal 2.normal; 1.reverse 3.toe; 3.reverse 2.reverse; 2.toe stop1; "
        "3.normal stop2",
    ),
    "station and triangle": (
        2,
        "W 1.toe; 1.normal 2.normal; 1.reverse 2.reverse; 2.toe 3.toe; E 4.toe; N 5.toe; "
        "3.normal 4.normal; 3.reverse 5.normal; 4.reverse 5.reverse",
    ),
    "branches at both ends": (
        2,
        "W 3.normal; N 3.reverse; 3.toe 1.toe; 1.normal 2.normal; 1.reverse 2.reverse; "
        "2.toe 4.toe; 4.normal E; 4.reverse M",
    ),
    "slip in a throat": (
        2,
        'W S1.a1; stop S1.a2 use = "siding"; S1.b1 2.normal; S1.b2 2.reverse; 2.toe E',
    ),
    "double line into single": (0, "daW 1.normal; perW 1.reverse; 1.toe E"),
    "very short tracks": (
        2,
        "W 1.toe length = 100; 1.normal 2.normal length = 100; "
        "1.reverse 2.reverse length = 100; 2.toe E length = 100",
    ),
}
LAYOUTS = {name: (count, tracks.split("; ")) for name, (count, tracks) in _LAYOUTS.items()}
