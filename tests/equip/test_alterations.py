"""Equipping a station again, after its author has drawn more track into it."""

import tomllib
from typing import Any

import pytest
import tomlkit

from app.authoring.equip import equip
from interlocking.prove import prove
from tests.equip.plans import equipped
from tools.shipped import shipped

#                 /------- II -------\
#  PF ---|-entry-5-------- I ---------7-entry-|--- VA
SERRACUPA = shipped("serracupa").station.source.replace("levers = 12", "")


def lay_points(data: dict[str, Any], track: str, name: str, x: float, toe_is_left: bool) -> None:
    """Split a level track as the drawing does. The part on the right keeps the name."""
    old = data["tracks"][track]

    def place(node: str) -> list[float]:
        thing = (data["ends"] | data["joints"] | data["points"])[node.partition(".")[0]]
        return list(thing["at"] if isinstance(thing, dict) else thing)

    (left, y), (right, _) = place(old["from"]), place(old["to"])
    metres = round(old["length"] * (x - left) / (right - left))
    ports = ("toe", "normal") if toe_is_left else ("normal", "toe")
    data["points"][name] = {"at": [x, y]}
    data["tracks"][f"left_{name}"] = old | {"to": f"{name}.{ports[0]}", "length": metres}
    for signal in data["signals"].values():
        if (signal.get("on"), signal.get("towards")) == (track, old["from"]):
            signal["on"] = f"left_{name}"
    old |= {"from": f"{name}.{ports[1]}", "length": old["length"] - metres}


def with_loop(west: tuple[str, float], east: tuple[str, float]) -> str:
    data = tomllib.loads(SERRACUPA)
    lay_points(data, west[0], "20", west[1], toe_is_left=True)
    lay_points(data, east[0], "21", east[1], toe_is_left=False)
    via = [[west[1] + 2, 2.4], [east[1] - 2, 2.4]]
    data["tracks"]["new"] = {"from": "20.reverse", "to": "21.reverse", "via": via}
    del data["routes"]["1-I"]["occupied"], data["routes"]["1-I/occupied"]
    return tomlkit.dumps(data)


@pytest.mark.parametrize(
    ("west", "east"),
    [
        pytest.param(("west_I", 18), ("east_I", 30), id="from the throats"),
        pytest.param(("entry_PF", 15), ("entry_VA", 33.4), id="from inside the home signals"),
        pytest.param(("line_PF", 12), ("line_VA", 36), id="from outside the home signals"),
        pytest.param(("I", 20.6), ("I", 27.6), id="from the standing track itself"),
    ],
)
def test_one_more_loop_is_equipped_and_the_rest_keeps_its_names_and_levers(west, east):
    before, after = shipped("serracupa").station, equipped(with_loop(west, east))
    assert sorted(after.track_numbers) == ["I", "II", "III"]
    assert {"1-I", "1-II", "1-III", "12-III", "2a-PF", "11a-VA"} <= set(after.routes)
    assert len(after.routes) == 12  # three tracks, in and out, at both ends
    for name in ("1-II", "2a-PF", "11i-VA"):
        sides = [it.levers.signal_side[it.routes[name]] for it in (before, after)]
        assert sides[0] == sides[1]
    assert prove(after).verdict == "proved"
    assert equip(after.source, "again") == after.source


@pytest.mark.parametrize("length", [{}, {"length": 200}])
@pytest.mark.parametrize(("track", "x"), [("I", 24), ("east_I", 30), ("line_VA", 36)])
def test_one_more_siding_gets_trap_points_and_low_signals(track, x, length):
    data = tomllib.loads(SERRACUPA)
    lay_points(data, track, "20", x, toe_is_left=False)
    data["buffers"] = {"stop": [x - 8, 2.4]}
    data["tracks"]["scalo"] = {"from": "20.reverse", "to": "stop", "via": [[x - 2.4, 2.4]]} | length
    station = equipped(tomlkit.dumps(data))
    assert station.plan.coupled["20"] == ("20", "20b")
    shunts = [it for it in station.routes.values() if it.kind == "shunt"]
    assert any(it.exit == "stop" for it in shunts)
    assert any(it.entry.passage.element.id == "scalo" for it in shunts)
    assert prove(station).verdict == "proved"
