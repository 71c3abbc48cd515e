"""For each rule, a script that trips it, and a near miss that does not."""

import pytest

from app.training.marking import finish
from app.training.marking_rules import RULES
from interlocking.apparatus import facts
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
STANDS = (
    "train 2 at SF stop; lever 3 i; lever 1 a; wait 200; lever 1 N; lever 3 N; lever 9 N; wait 11"
)
BY_TELEPHONE = "fault block SF; wait 1; phone SF grant"
LEAVE = "lever 9 N; wait 11; lever 11 a; m40 1 pass 13a sight; depart 1"
FITFUL = f"{HELD}; lever 3 i; fault detection 5 intermittent; maintainer points 5"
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
    ("own_delay", TRAIN, f"wait 400; {IN}; {OUT}", f"wait 10; {IN}; {OUT}"),
    (
        "own_delay",
        TRAIN,
        f"fault motor 6a; wait 400; {IN}; {OUT}",
        f"fault supply; wait 400; repair supply; {IN}; {OUT}",
    ),
    (
        "danger_ignored",
        "",
        "fault wagons 12; pointsman look 12; wait 200",
        "fault wagons 12; pointsman look 12; wait 70; pointsman clear 12",
    ),
    (
        "danger_ignored",
        TRAIN,
        f"fault panel_lamp 12; {IN}",
        f"fault panel_lamp 12; pointsman look 12; {IN}",
    ),
    (
        "shunt_against_train",  # Regolamento Circolazione Treni of 1936, art. 9.5 to 9.10
        "",
        f"{STANDS}; train 3 at MO; lever 8 a; shunt 2 forward; wait 30",
        f"{STANDS}; train 3 at MO; wait 300; lever 8 a; shunt 2 forward; wait 30",
    ),
    (
        "no_giunto",
        TRAIN,
        f"{BY_TELEPHONE}; {IN}; phone SF arrived 1",
        f"{BY_TELEPHONE}; {IN}; driver 1 tail; phone SF arrived 1",
    ),
    (
        "needless_order",
        "",
        f"{HELD}; lever 3 i; m40 2 pass 1 sight",
        f"fault lamp 1 upper; {HELD}; lever 3 i; lever 1 a; m40 2 pass 1 sight",
    ),
    (
        "wrong_track",  # the same, art. 3.2 and 14.12
        TRAIN,
        "lever 5 R; wait 4; lever 4 i; lever 1 a; wait 200",
        "fault circuit I; lever 5 R; wait 4; lever 4 i; lever 1 a; wait 200",
    ),
    (
        "needless_order",
        TRAIN,
        f"{IN}; phone MO ask 1",
        f"{IN}; fault block MO; phone MO ask 1",
    ),
    (
        "needless_order",
        "",
        f"{HELD}; lever 3 i; lever 1 a; lever 1 la; m40 2 pass 1 sight",
        f"{HELD}; lever 3 i; fault panel_lamp 12; lever 1 a; lever 1 la; m40 2 pass 1 sight",
    ),
    (
        "needless_seal",
        "",
        "lever 9 N; unseal Tf 9 why; key Tf 9",
        "fault barrier 9; lever 9 N; wait 15; unseal Tf 9 why; key Tf 9",
    ),
    (
        "wagons_not_left",
        GOODS,
        f"{IN}; {SHUNT.replace('1 30', '1 15')}; {OUT}",
        f"{IN}; {SHUNT}; {OUT}",
    ),
    (
        "wrong_track",
        TRAIN,
        "fault circuit 20; lever 5 R; wait 4; lever 4 i; lever 1 a; wait 200",
        "fault motor 10; lever 10 R; wait 15; lever 5 R; wait 4; lever 4 i; lever 1 a; wait 200",
    ),
    (
        "unsecured_order",
        TRAIN + 'departure = "07:20"',
        f"{IN}; {LEAVE}; lever 11 N",
        f"{IN}; {LEAVE}; halt 1; lever 11 N",
    ),
    (
        "unsecured_order",
        "",
        f"{FITFUL}; wait 100; m40 2 pass 1 sight",
        f"{FITFUL}; pointsman clamp 5; wait 100; m40 2 pass 1 sight",
    ),
    (
        "barriers_down_too_long",
        TRAIN + 'departure = "07:20"',
        f"{IN}; lever 9 N; wait 11; lever 11 a; wait 980; {OUT}",
        f"{IN}; wait 600; lever 9 N; wait 11; lever 11 a; wait 380; {OUT}",
    ),
    ("needless_report", "", "maintainer circuit 12", "fault circuit 12; maintainer circuit 12"),
    ("needless_report", "", "pointsman clamp 5", "fault detection 5; pointsman clamp 5"),
    (
        "cause_not_sought",
        "",
        "fault motor 5; lever 5 R; wait 20; pointsman crank 5 R",
        "fault motor 5; lever 5 R; wait 20; pointsman inspect 5; wait 70; pointsman crank 5 R",
    ),
]


def mark_of(trains, script, extra=""):
    cabin = Cabin(scenario_with("roccalta", SHIFT + extra + trains))
    cabin.attempt(*script.split("; "))
    return finish(cabin.shift).mark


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
    assert [it.rule for it in finish(cabin.shift).mark.findings] == ["wrong_way"] * is_wrong


@pytest.mark.parametrize(("shunts", "found"), [([], ["low_signal_at_stop"]), (["B1-I"], [])])
def test_low_signal_at_stop(shunts, found):
    cabin = Cabin("borgolmo")
    cabin.set("18-I", *shunts)
    cabin.do("train 1 at PR goods stop")
    cabin.until_train("1", "ready")
    assert [it.rule for it in finish(cabin.shift).mark.findings] == found


@pytest.mark.parametrize(("gap", "found"), [(0, ["second_train"]), (200, [])])
def test_second_train(gap, found):
    """Regolamento Circolazione Treni of 1936, art. 26.6 and 14.13."""
    cabin = Cabin("roccalta")
    cabin.do("train 1 at SF stop", "train 2 at MO stop", "wait 400", "lever 9 N", "wait 11")
    cabin.set("1-I")
    cabin.until(lambda: "I" in cabin.occupied() and cabin.occupied().isdisjoint({"11", "12"}))
    cabin.do(
        f"wait {gap}", "lever 1 N", "lever 3 N", "lever 10 R", "wait 4", "lever 12 i", "lever 14 a"
    )
    cabin.until_train("2", "ready")
    assert [it.rule for it in finish(cabin.shift).mark.findings if it.severity != "minor"] == found


@pytest.mark.parametrize(("minutes", "passed"), [(1, True), (12, True), (21, False)])
@pytest.mark.parametrize("category", ["merci", "accelerato"])
def test_twenty_avoidable_minutes_fail_a_shift(category, minutes, passed):
    script = f"wait {minutes * 60}; {IN}; {OUT}"
    assert mark_of(f'{TRAIN}category = "{category}"', script).passed == passed


def test_delay_costs_more_with_the_minutes_and_the_rank():
    def score(category, seconds):
        return mark_of(f'{TRAIN}category = "{category}"', f"wait {seconds}; {IN}; {OUT}").score

    assert 100 > score("merci", 400) > score("merci", 600) > score("diretto", 600)


@pytest.mark.parametrize(("seconds", "is_charged"), [(30, False), (90, True)])
def test_ending_the_shift_closes_no_duty_that_he_had_time_to_see(seconds, is_charged):
    cabin = Cabin("roccalta")
    cabin.do("fault detection 5", f"wait {seconds}")
    rules = [it.rule for it in finish(cabin.shift).mark.findings]
    assert rules == ["fault_not_reported"] * is_charged


def test_a_look_made_before_the_circuit_went_dark_counts_for_nothing():
    early = f"pointsman look 12; wait 61; fault circuit 12; {TB}"
    assert "key_without_check" in [it.rule for it in mark_of("", early).findings]


def test_a_wrong_request_for_the_line_can_be_taken_back():
    cabin = Cabin("roccalta")
    cabin.do(*STANDS.split("; "), "fault block SF", "fault block MO")
    cabin.do("phone SF ask 2", "wait 30", "phone SF cancel", "train 3 at SF", "wait 30")
    cabin.do("phone SF grant")
    cabin.until_train("3", "approaching")


def test_the_instrument_can_still_be_used_after_line_clear_by_telephone():
    cabin = Cabin("roccalta")
    cabin.do(*STANDS.split("; "), "assistant off", "phone MO ask 2", "wait 20")
    cabin.do("block MO ask", "wait 20", "lever 11 a", "lever 13 a")
    assert cabin.aspect("13a") == "V"


def test_a_train_at_the_home_signal_cannot_be_warned_by_the_station_that_it_has_left():
    cabin = Cabin("roccalta")
    cabin.do(*HELD.split("; "))
    assert "is here already" in str(cabin.refusal("phone SF warn 2").why[0].text)


@pytest.mark.parametrize("is_detected", [True, False])
def test_an_order_over_points_that_fail_by_fits_is_judged_the_same_in_either_phase(is_detected):
    def rules_broken(*safeguards):
        cabin = Cabin("roccalta")
        cabin.do(*FITFUL.split("; "), *safeguards, "wait 100")
        cabin.until(lambda: (cabin.railway.state[facts.detection("5")] == "N") == is_detected)
        cabin.do("m40 2 pass 1 sight")
        return [it.rule for it in finish(cabin.shift).mark.findings]

    assert (rules_broken(), rules_broken("pointsman clamp 5")) == (["unsecured_order"], [])


def test_a_second_press_of_tz_behind_the_train_that_it_called_is_free():
    cabin = Cabin("roccalta")
    cabin.do(
        "fault lamp 1 upper", *HELD.split("; "), "lever 3 i", "lever 1 a", "maintainer signal 1"
    )
    cabin.do("unseal Tz 1 why", "key Tz 1")
    cabin.until(lambda: cabin.has_passed("1"))
    cabin.do("wait 5", "key Tz 1", "wait 200")
    assert finish(cabin.shift).mark.findings == []


@pytest.mark.parametrize(
    ("look", "is_false"), [("wait 70", True), ("pointsman look 11; wait 70", False)]
)
def test_the_block_is_not_released_while_a_tail_is_known_to_be_missing(look, is_false):
    script = f"wait 1; block SF consent; wait 20; block SF lock; {LOST}; {look}; block SF restore"
    rules = [it.rule for it in mark_of(TRAIN, script, 'block = "manual"\n').findings]
    assert ("false_report" in rules) == is_false


def test_an_m40_covers_a_low_signal_between_the_train_and_its_starting_signal():
    cabin = Cabin("borgolmo")
    cabin.do("train 1 at PR stop")
    cabin.set("18-I", "B1-I")
    cabin.until_train("1", "ready")
    cabin.do("wait 60", "m40 1 pass 2a sight", "depart 1")
    cabin.until(lambda: cabin.has_passed("2a"))


def test_every_rule_has_its_case():
    elsewhere = {"wrong_way", "low_signal_at_stop", "second_train"}
    elsewhere |= {"meeting_ignored", "driver_not_told"}  # in test_regulating.py
    assert {it[0] for it in CASES} | elsewhere == set(RULES)


def test_an_untouched_start_has_no_findings():
    assert finish(Cabin("roccalta").shift).mark == (100, True, [])


def test_a_dangerous_finding_fails_whatever_the_score_and_a_scenario_sets_the_weights():
    weights = "key_without_check = 0, needless_seal = 1, needless_report = 0"
    marking = f"marking = {{ pass_mark = 99, weights = {{ {weights} }} }}\n"
    assert mark_of("", f"fault circuit 12; pointsman look 12; {TB}", marking)[:2] == (100, False)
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
    assert finish(cabin.shift).mark.findings == []
