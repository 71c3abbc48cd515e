"""What a driver makes of semaphore arms (art. 45 and 47 of the 1961 rules)."""

import pytest

from interlocking.field.aspect_reading import read_main
from tests.cabin import Cabin, edited

ARMS = edited(
    "trevalli",
    ('"A", candeliere = true', '"A", candeliere = true, arms = true'),
    ("1-III.occupied = true", ""),
)


def speed_read(text, *routes):
    cabin = Cabin(text)
    cabin.set(*routes)
    mast, lit = cabin.railway.frame.masts["1"], cabin.railway.showing["1"].lit
    return read_main(cabin.station, mast, lit, before="GV").speed


@pytest.mark.parametrize(("routes", "speed"), [(["1-I"], 30), (["1-I", "21a-MA"], None)])
def test_a_high_arm_cancels_an_announced_restriction_only_with_its_avviso_clear(routes, speed):
    assert speed_read(ARMS, *routes) == speed


def test_a_high_light_cancels_it_by_itself():
    assert speed_read("trevalli", "1-I") is None


def test_a_low_arm_confirms_it():
    assert speed_read(ARMS, "1-III") == 30
