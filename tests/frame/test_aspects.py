"""Circular 549 of 1961, and the letter of 28 January 1947."""

import pytest

from tests import plans
from tests.cabin import Cabin

SIXTY = {"entry": 60, "leaving": 60}
OCCUPIED = "\n[routes]\nH-I.occupied = true\n"
MOVEMENTS = {
    # name: plan, routes set, (avviso, home, starting)
    "nothing set": ({}, "", "G R R"),
    "straight in, 1200 m": ({"length": 1200}, "H-I", "V G R"),
    "straight in, 1199 m": ({"length": 1199}, "H-I", "Gx G R"),
    "straight in, 600 m": ({"length": 600}, "H-I", "Gx G R"),
    "straight in, 599 m": ({"length": 599}, "H-I", "GV RGG R"),
    "straight in, 350 m": ({"length": 350}, "H-I", "GV RGG R"),
    "599 m, double yellow allowed": (
        {"length": 599, "home": ", double_yellow = true"},
        "H-I",
        "Gx GG R",
    ),
    "into a 30 loop": ({}, "H-II", "GV RG R"),
    "into a 60 loop": (SIXTY, "H-II", "GVx RG R"),
    "into a short 60 loop": ({**SIXTY, "length": 599}, "H-II", "GV RGG R"),
    "into a track declared short": ({"track": ", short = true"}, "H-I", "GV RGG R"),
    "onto an occupied track": ({}, "H-I/occupied", "GV RGG R"),
    "straight through": ({}, "H-I S1-E", "V V V"),
    "through a short track": ({"length": 400}, "H-I S1-E", "V V V"),
    "out at 30, 1200 m": ({"length": 1200}, "H-I S1-BRANCH", "V GV RV"),
    "out at 30, 1199 m": ({"length": 1199}, "H-I S1-BRANCH", "Gx GV RV"),
    "out at 30, 600 m": ({"length": 600}, "H-I S1-BRANCH", "Gx GV RV"),
    "in at 30, out at 30": ({}, "H-II S2-E", "GV RGV RV"),
    "in at 30, out at a prescribed 60": (
        {"leaving": 60, "loop_start": ", prescribed = 60"},
        "H-II S2-E",
        "GV RGVx RV",
    ),
    "1947: no flashing yellow": ({"rules": "1947"}, "H-I", "V G R"),
    "1947: no double yellow": ({"rules": "1947", "length": 599}, "H-I", "V G R"),
    "1947: a 60 loop": ({"rules": "1947", **SIXTY}, "H-II", "GVx RG R"),
}


@pytest.mark.parametrize("name", MOVEMENTS)
def test_the_table_of_movements(name):
    plan, routes, expected = MOVEMENTS[name]
    cabin = Cabin(plans.loop(**plan) + OCCUPIED * ("occupied" in routes))
    if "occupied" in routes:
        cabin.do("occupy I")
    cabin.set(*routes.split())
    assert " ".join(cabin.aspects("Avv", "H", "S2" if "H-II" in routes else "S1")) == expected


def test_into_a_short_dead_end():
    cabin = Cabin("trevalli")
    cabin.set("24i-IV")
    assert cabin.aspects("Avv24i", "24i") == ("GV", "RGG")


def test_two_junctions_in_turn_30_at_the_first_and_straight_at_the_second():
    #  Avv  H >--p--(II)-- S2 --q-- E, where q is straight for II
    text = plans.loop(leaving='"full"').replace('S2 = { kind = "starting"', 'S2 = { kind = "home"')
    cabin = Cabin(text)
    cabin.set("H-II", "S2-E")
    assert cabin.aspects("Avv", "H", "S2") == ("GV", "RV", "V")


def test_art_43_red_above_a_flashing_yellow():
    text = plans.loop(leaving='"full"').replace('S2 = { kind = "starting"', 'S2 = { kind = "home"')
    text = text.replace('to = "E", length = 1500', 'to = "x", length = 500')
    text = text.replace(
        "[signals]", 'e = { from = "x", to = "E", length = 900, circuit = "e" }\n[signals]'
    )
    cabin = Cabin(text + 'X = { kind = "starting", on = "b", towards = "x" }')
    cabin.set("H-II", "S2-X")
    assert cabin.aspects("H", "S2", "X") == ("RGx", "G", "R")
    assert cabin.seen["lamps"]["H"] == ["R", "Gx"]


def test_the_warning_follows_the_next_signal_live_and_never_latches(cabin):
    cabin.set("1-I", "13a-MO")
    assert cabin.aspects("Avv1", "1") == ("V", "V")
    cabin.do("lever 13 la")
    assert cabin.aspects("Avv1", "1") == ("Gx", "G")


def test_art_41_a_restricted_route_puts_a_red_above(cabin):
    cabin.set("1-II", "13i-MO")
    lamps = cabin.seen["lamps"]
    assert (lamps["Avv1"], lamps["1"], lamps["13i"]) == (["G", "V"], ["R", "G", "V"], ["R", "V"])


def lit(cabin, signal):
    return dict(cabin.railway.showing[signal].lit)


def test_art_42_heads_stand_as_their_routes_do_and_the_high_one_is_for_the_straight():
    heads = Cabin("trevalli").station.heads["1"]
    assert [(it.height, it.routes[0].id) for it in heads] == [
        ("low", "1-II"),
        ("high", "1-I"),
        ("low", "1-III"),
    ]


def test_art_42_a_low_head_confirms_the_restriction_and_the_others_show_red():
    cabin = Cabin("trevalli")
    cabin.set("1-II")
    assert cabin.aspects("Avv1", "1") == ("GVx", "RG")
    assert lit(cabin, "1") == {"1-upper": "G", "2-upper": "R", "3-upper": "R"}


def test_art_42_with_no_one_straight_route_the_heads_are_all_low():
    assert [head.height for head in Cabin("portoaurelio").station.heads["56"]] == ["low", "low"]


@pytest.mark.parametrize(("route", "number"), [("22-MA", "1"), ("22-RI", "2")])
def test_art_51_bis_the_direction_indicator_counts_from_the_left(route, number):
    cabin = Cabin("trevalli")
    assert "indicator" not in lit(cabin, "22")
    cabin.set(route)
    assert cabin.seen["lamps"]["22"][-1] == number


def test_january_1947_plain_green_is_the_lower_light_and_there_is_no_red_above():
    cabin = Cabin("valmorosa")
    cabin.set("2-III", "12i-perFO")
    assert (cabin.aspect("12i"), lit(cabin, "12i")) == ("RV", {"upper": "V"})
    cabin = Cabin("valmorosa")
    cabin.set("2-II")
    assert lit(cabin, "Avv2") == {"lower": "V"}


def test_january_1947_an_avviso_is_a_candeliere_at_a_junction_on_the_open_line():
    cabin = Cabin("portoaurelio")
    cabin.set("56-perSA")
    assert lit(cabin, "Avv56") == {"1-upper": "G", "2-upper": "Gx", "2-lower": "Vx"}


def test_an_avviso_with_a_lever_stays_yellow_until_that_is_pulled():
    cabin = Cabin("valmorosa")
    assert cabin.refusal("lever 1 a").held_by == {"2"}
    cabin.do("lever 2 a")
    assert cabin.aspect("Avv2") == "G"
    cabin.do("lever 1 a")
    assert cabin.aspect("Avv2") == "V"
    cabin.do("lever 2 la")  # the home signal can always be put to danger
    assert cabin.aspects("Avv2", "2") == ("G", "R")


def test_a_starting_signal_that_is_followed_by_a_separate_avviso_carries_none_of_its_own():
    cabin = Cabin("portoaurelio")
    cabin.set("7a-56")
    assert cabin.aspects("7a", "Avv56", "56") == ("V", "G", "R")
    cabin.set("56-perCM")
    assert cabin.aspects("7a", "Avv56") == ("V", "GVx")
