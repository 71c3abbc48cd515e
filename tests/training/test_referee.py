"""For each rule, a script that trips it, and a near miss that does not."""

import pytest

from app.training.marking_rules import RULES
from tests.cabin import Cabin, scenario_with

SHIFT = """
format = 1
station = "roccalta"
title = "Test"
start = "07:00"
end = "07:40"
"""
TRAIN = '[[trains]]\nnumber = 1\nfrom = "SF"\nto = "MO"\ntrack = "I"\narrival = "07:02"\n'
GOODS = TRAIN + 'category = "merci"\nleaves = 30\nsiding = "scalo"\n'
IN = "lever 3 i; lever 1 a; wait 200; lever 1 N; lever 3 N"
OUT = "lever 9 N; wait 11; lever 11 a; lever 13 a; depart 1; wait 200; "
OUT += "lever 13 N; lever 11 N; lever 9 R"
SHUNT = (
    "lever 9 N; wait 11; lever 8 a; shunt 1 forward; wait 150; lever 8 N; "
    "lever 6 R; wait 4; lever 7 i; shunt 1 back; wait 110; uncouple 1 30; "
    "lever 7 a; shunt 1 forward; wait 110; lever 7 N; "
    "lever 6 N; wait 4; lever 8 i; shunt 1 back; wait 160; lever 8 N"
)
HELD = "train 2 at SF; wait 200"
TB = "unseal Tb 5 why; key Tb 5; lever 5 R; maintainer circuit 12"
TL = "unseal Tl 1 why; key Tl 1; lever 1 N; maintainer seals"
CASES = [
    ("accident", "", f"fault wagons 12; {TB}", f"fault circuit 12; {TB}"),
    (
        "unsafe_state",
        "",
        f"lever 3 i; lever 1 a; occupy 11; {TL}; lever 3 N; lever 5 R",
        f"lever 3 i; lever 1 a; {TL}; lever 3 N; lever 5 R",
    ),
    (
        "key_without_check",
        "",
        f"fault circuit 12; {TB}",
        f"fault circuit 12; pointsman look 12; wait 60; {TB}",
    ),
    (
        "key_without_check",
        "",
        f"lever 3 i; lever 1 a; {TL}",
        f"lever 3 i; lever 1 a; lever 1 la; {TL}",
    ),
    (
        "unsecured_order",
        "",
        f"{HELD}; m40 2 pass 1 sight",
        f"{HELD}; lever 3 i; m40 2 pass 1 sight",
    ),
    (
        "unsecured_order",
        "",
        f"{HELD}; lever 3 i; m40 2 pass 1",
        f"{HELD}; lever 3 i; m40 2 sight pass 1",
    ),
    (
        "unsecured_order",
        "",
        f"{HELD}; lever 3 i; fault detection 5; pointsman inspect 5; wait 90; m40 2 pass 1 sight",
        f"{HELD}; lever 3 i; fault detection 5; pointsman clamp 5; wait 90; m40 2 pass 1 sight",
    ),
    ("false_report", TRAIN, "wait 30; phone SF arrived 1", f"{IN}; phone SF arrived 1"),
    ("train_not_worked", TRAIN, IN, f"{IN}; {OUT}"),
    (
        "signal_thrown_back",
        "",
        "lever 3 i; lever 1 a; train 2 at SF; wait 30; lever 1 la",
        "lever 3 i; lever 1 a; train 2 at SF; wait 10; lever 1 la",
    ),
    ("needless_seal", "", TB, f"fault circuit 12; {TB}"),
    (
        "fault_not_reported",
        "",
        "fault circuit 12",
        "fault circuit 12; wait 400; maintainer circuit 12",
    ),
    ("fault_not_reported", "", "fault motor 5; lever 5 R", "fault motor 5"),
    ("wagons_not_left", GOODS, f"{IN}; {OUT}", f"{IN}; {SHUNT}; {OUT}"),
    (
        "lever_forced",
        "",
        "lever 1 a; lever 1 a; lever 4 i",
        "lever 1 a; lever 4 i; lever 3 i; lever 1 a; lever 1 N",
    ),
    ("paperwork", "", "unseal Tb 5; maintainer seals", "unseal Tb 5 why; maintainer seals"),
    ("paperwork", "", "unseal Tb 5 why", "unseal Tb 5 why; wait 100; maintainer seals"),
    (
        "barriers_down_too_long",
        "",
        "lever 9 N; wait 200; lever 9 R",
        "lever 9 N; wait 180; lever 9 R",
    ),
    (
        "own_delay",
        TRAIN,
        f"wait 400; {IN}; {OUT}",
        f"fault circuit 20; wait 400; repair circuit 20; {IN}; {OUT}",
    ),
]


def mark_of(trains, script, extra=""):
    cabin = Cabin(scenario_with("roccalta", SHIFT + extra + trains))
    cabin.attempt(*script.split("; "))
    return cabin.shift.finish().mark


@pytest.mark.parametrize(
    ("rule", "trains", "trips", "near_miss"), CASES, ids=[it[0] for it in CASES]
)
def test_a_rule_is_tripped_and_a_near_miss_is_not(rule, trains, trips, near_miss):
    assert rule in [it.rule for it in mark_of(trains, trips).findings]
    assert rule not in [it.rule for it in mark_of(trains, near_miss).findings]


@pytest.mark.parametrize(("route", "is_wrong"), [("21a-RI", True), ("21a-MA", False)])
def test_wrong_way(route, is_wrong):
    train = TRAIN.replace("SF", "CV").replace("MO", "MA").replace("arrival", "passes")
    cabin = Cabin(scenario_with("trevalli", SHIFT + train))
    cabin.set("1-I", route)
    assert [it.rule for it in cabin.shift.finish().mark.findings] == ["wrong_way"] * is_wrong


@pytest.mark.parametrize(("shunts", "found"), [([], ["low_signal_at_stop"]), (["B1-I"], [])])
def test_low_signal_at_stop(shunts, found):
    cabin = Cabin("borgolmo")
    cabin.set("18-I", *shunts)
    cabin.do("train 1 at PR goods stop")
    cabin.until_train("1", "ready")
    assert [it.rule for it in cabin.shift.finish().mark.findings] == found


def test_every_rule_has_its_case():
    assert {it[0] for it in CASES} | {"wrong_way", "low_signal_at_stop"} == set(RULES)


def test_an_untouched_start_has_no_findings():
    assert Cabin("roccalta").shift.finish().mark == (100, True, [])


def test_a_dangerous_finding_fails_whatever_the_score_and_a_scenario_sets_the_weights():
    marking = (
        "marking = { pass_mark = 99, weights = { key_without_check = 0, needless_seal = 1 } }\n"
    )
    assert mark_of("", f"fault circuit 12; {TB}", marking)[:2] == (100, False)
    assert mark_of("", TB, marking)[:2] == (99, True)


M40 = "fault circuit 11; pointsman look 11; maintainer circuit 11; wait 200; "
M40 += "lever 3 i; m40 1 pass 1 sight"
LOST = "fault tail 1; lever 3 i; lever 1 a; wait 260; driver 1 tail"
FETCHED = f"{LOST}; pointsman clear 11; wait 200"


@pytest.mark.parametrize(
    ("rule", "trips", "near_miss"),
    [
        ("unsecured_order", f"{M40}; wait 20; lever 3 N", f"{M40}; wait 200; lever 3 N"),
        ("key_without_check", f"{LOST}; {TL}", f"{FETCHED}; {TL}"),
        ("false_report", f"{LOST}; phone SF arrived 1", f"{FETCHED}; phone SF arrived 1"),
        ("fault_not_reported", LOST, FETCHED),
    ],
)
def test_an_order_keeps_its_route_and_a_lost_tail_must_be_fetched(rule, trips, near_miss):
    test_a_rule_is_tripped_and_a_near_miss_is_not(rule, TRAIN, trips, near_miss)


def test_tb_needs_a_look_only_at_the_circuits_of_the_side_that_is_pulled():
    cabin = Cabin("valmorosa")
    cabin.do(
        "occupy III", "fault circuit 13", "pointsman look 13", "maintainer circuit 13", "wait 70"
    )
    cabin.do("unseal Tb 2 cdb 13", "key Tb 2", "lever 2 a")
    assert cabin.shift.finish().mark.findings == []
