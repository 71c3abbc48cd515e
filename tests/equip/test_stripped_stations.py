"""Whole stations: left alone as they are, and equipped again when stripped."""

import pytest

from app.authoring.equip import equip
from interlocking.plan.workability import defects_of
from interlocking.prove import prove
from tests.equip.plans import equipped, stripped
from tools.shipped import STATIONS, shipped

SMALL = [name for name in STATIONS if name != "portoaurelio"]


@pytest.mark.parametrize("name", STATIONS)
def test_a_complete_station_is_not_changed(name):
    source = shipped(name).station.source
    assert equip(source, name) == source


@pytest.mark.parametrize("name", STATIONS)
def test_a_stripped_station_gets_back_every_way_in(name):
    def ways_in(station):
        return {
            (end, number)
            for end, home in station.home_from.items()
            for number in station.track_numbers
            if station.way_to_track(home, number)
        }

    whole = shipped(name).station
    again = equipped(stripped(whole.source))
    assert ways_in(again) >= ways_in(whole)
    assert again.platform_tracks == whole.platform_tracks
    assert defects_of(again) == []


@pytest.mark.parametrize("name", SMALL)
def test_a_station_with_nothing_left_but_its_joins_is_drawn_and_proved(name):
    bare = ("at", "via", "length", "number", "use", "lever", "coupled", "short")
    whole = shipped(name).station
    again = equipped(stripped(whole.source, *bare))
    assert len(again.track_numbers) == len(whole.track_numbers)
    assert again.plan.drawing
    assert prove(again).verdict == "proved"
