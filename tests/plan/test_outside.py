"""The derivation, against tables published by other people."""

import json
from functools import cache
from pathlib import Path

import pytest

from interlocking.prove import prove
from tests.cabin import Cabin, station_from
from tools.outside_layout import station_text

FOLDER = Path(__file__).parents[3] / "shared" / "outside"
LAYOUTS = ["railaid_ex1", "safecap_junction", "swtbahn_lite", "swtbahn_full"]
WRONG_AT_THE_SOURCE = {("swtbahn_full", "160"), ("swtbahn_full", "161")}
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="the outside layouts are not here")


@cache
def load(name):
    layout = json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
    return layout, station_from(station_text({**layout, "routes": None, "levers": None}))


def matched(name):
    """Each published signal-to-next-signal route, with the one derived route that it is."""
    layout, station = load(name)
    for published in (it for it in layout["routes"] if not it["passes_signals"]):
        points = dict(published["points"])
        (route,) = (
            it
            for it in station.routes_from[published["entry"]]
            if it.exit == published["exit"] and points.items() <= it.points.items()
        )
        yield published, route


@pytest.mark.parametrize(("name", "count"), list(zip(LAYOUTS, (14, 9, 19, 160), strict=True)))
def test_every_published_route_is_derived_with_its_points_and_sections(name, count):
    pairs = list(matched(name))
    assert len(pairs) == count
    for published, route in pairs:
        if published["points_scope"] == "all":
            assert route.points == dict(published["points"])
        assert list(route.circuits) == published["sections"], published["id"]


@pytest.mark.parametrize("name", ["swtbahn_lite", "swtbahn_full"])
def test_every_published_conflict_is_derived_and_each_extra_one_has_its_reason(name):
    station = load(name)[1]
    pairs = [it for it in matched(name) if (name, it[0]["id"]) not in WRONG_AT_THE_SOURCE]
    for published, route in pairs:
        for other_published, other in pairs:
            reason = station.conflicts[route.id].get(other.id)
            if other_published["id"] in published["conflicts"]:
                assert reason == "track"
            else:
                assert reason in (None, "flank", "points"), (route.id, other.id)


def test_york_roads_published_lever_locks_all_hold():
    layout, station = load("york_road_levers")
    routes = {
        lever["id"]: next(
            it for it in station.routes_from[lever["works"]] if lever["to_section"] in it.circuits
        )
        for lever in layout["levers"]
        if lever["to_section"]
    }
    points = station.levers.of_points["6"]

    def put(cabin, lever, position):
        """York Road has one lever where an ACE has an itinerary lever and a signal lever."""
        if lever == "6":
            return cabin.attempt(f"lever {points} {position}") and cabin.attempt("wait 4")
        sides = station.lever_sequence(routes[lever])[-2:]
        return all(cabin.attempt(f"lever {side.lever} {side.position}") for side in sides)

    checked = 0
    for lever in layout["levers"]:
        for move, needs in (("R", lever["reverse_needs"]), ("N", lever["normal_needs"])):
            for other, wanted in needs:
                cabin = Cabin(station)
                if other == "6":
                    put(cabin, "6", "N" if wanted == "R" else "R")
                else:
                    cabin.set(routes[other].id)
                if lever["id"] != "6" or cabin.lever(points) != move:
                    assert not put(cabin, lever["id"], move), (lever["id"], other)
                    checked += 1
    assert checked == 6  # the other two ask 6 to go where the other lever already has it


@pytest.mark.parametrize("name", [*LAYOUTS[:-1], "york_road_levers"])
def test_each_layout_is_proved(name):
    """The largest is left to `./run bench proofs`."""
    assert prove(load(name)[1]).verdict == "proved"


def test_a_route_may_end_where_no_signal_stands():
    layout = load("york_road_levers")[0]
    end = {"id": "X", "element": "F", "towards": "b", "at": 1.0, "virtual": True}
    station = station_from(station_text({**layout, "signals": [*layout["signals"], end]}))
    cabin = Cabin(station)
    cabin.set("3/4-X")
    assert cabin.aspect("3/4") == "G"
