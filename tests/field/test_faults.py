"""Faults, and the things that only look like them."""

import pytest

from app.training.demonstration import worked
from app.training.marking import finish
from tests.cabin import Cabin, codes, scenario_with, shipped

ORDER = [
    "dark",
    "R",
    "stop",
    "RGG",
    "GG",
    "RG",
    "G",
    "RGV",
    "GV",
    "RGVx",
    "GVx",
    "RGx",
    "Gx",
    "RV",
    "V",
    "proceed",
]
FAULTS = [str(it) for it in Cabin("roccalta").railway.frame.possible_faults]


def report(cabin, who="pointsman"):
    count = len(cabin.events(who))
    cabin.until(lambda: len(cabin.events(who)) > count)
    return cabin.events(who)[-1].data["found"]


@pytest.mark.parametrize("fault", FAULTS)
def test_no_fault_makes_a_signal_more_permissive_and_there_is_a_way_back_to_rest(fault):
    rest = Cabin("roccalta").seen
    for routes in ([], ["1-I", "13a-MO"], ["14-II", "2i-SF"], ["B3-asta"]):
        cabin = Cabin("roccalta")
        cabin.set(*routes)
        before = cabin.seen["signals"]
        cabin.do(f"fault {fault}", "wait 20")
        assert all(
            ORDER.index(now) <= ORDER.index(before[it]) for it, now in cabin.seen["signals"].items()
        )
        for lever in ("5", "6", "10"):  # so that a latent fault shows itself
            cabin.attempt(f"lever {lever} R", "wait 5")
        cabin.attempt("lever 9 N", "wait 11")
        cabin.do(f"repair {fault}", "wait 20")
        for lever in ("1", "2", "13", "14"):
            if not cabin.attempt(f"lever {lever} N"):
                cabin.use(f"Tl {lever}")
                cabin.do(f"lever {lever} N")
        cabin.do(*(f"lever {it} N" for it in (3, 4, 7, 8, 11, 12, 5, 6, 10)), "lever 9 R")
        cabin.do("maintainer seals", "wait 600")
        assert (cabin.seen, cabin.violations) == (rest, [])


def test_the_symptom_never_tells_a_failed_circuit_from_wagons_but_the_pointsman_does():
    cabins = {kind: Cabin("roccalta") for kind in ("circuit", "wagons")}
    for kind, cabin in cabins.items():
        cabin.do(f"fault {kind} 12", "pointsman look 12")
    failed, wagons = cabins.values()
    assert failed.seen == wagons.seen
    assert [str(it.text) for it in failed.refusal("lever 5 R").why] == [
        str(it.text) for it in wagons.refusal("lever 5 R").why
    ]
    assert (report(failed), report(wagons), failed.seconds) == ("empty", "wagons", 60)


@pytest.mark.parametrize(
    ("fault", "tail"), [("circuit_sticks 11", "complete"), ("tail 1", "incomplete")]
)
def test_a_circuit_stays_dark_behind_a_train(cabin, fault, tail):
    cabin.set("1-I")
    cabin.do("train 1 at SF stop", f"fault {fault}")
    cabin.until_train("1", "ready")
    cabin.do("driver 1 tail")
    assert (cabin.occupied(), cabin.events("driver")[-1].data["says"]) == ({"11", "I"}, tail)


def test_a_burnt_out_panel_lamp_does_not_reach_the_frame(cabin):
    cabin.do("fault panel_lamp 12", "lever 5 R")
    assert cabin.occupied() == {"12"}


def test_obstructed_points_stand_half_open_until_swung_back_or_cleared(cabin):
    cabin.do("fault obstruction 6b", "lever 6 R", "wait 10")
    assert (cabin.lever("6"), cabin.truth["points"]["6a"], cabin.truth["points"]["6b"]) == (
        "mid",
        "R",
        "moving",
    )
    cabin.do("lever 6 N", "wait 4")
    assert cabin.lever("6") == "N"
    cabin.do("lever 6 R", "pointsman inspect 6b", "wait 64")
    assert cabin.lever("6") == "R"


def test_points_with_a_dead_motor_are_cranked_and_clamped_points_do_not_move(cabin):
    cabin.do("fault motor 5", "lever 5 R", "wait 10")
    assert (cabin.lever("5"), cabin.seen["points"]["5"]) == ("mid", "N")
    cabin.do(
        "pointsman crank 5 R",
        "pointsman clamp 5",
        "wait 210",
        "repair motor 5",
        "lever 5 N",
        "wait 10",
    )
    assert (cabin.lever("5"), cabin.truth["points"]["5"]) == ("mid", "R")


def test_without_the_supply_everything_is_dark(cabin):
    cabin.do("fault supply")
    seen = cabin.seen
    assert [set(seen[it].values()) for it in ("circuits", "points", "barriers")] == [
        {"occupied"},
        {"none"},
        {"none"},
    ]
    assert cabin.aspects("1", "Avv1") == ("dark", "dark")


def test_an_intermittent_fault_comes_and_goes_as_its_seed_says():
    def flickers(seed):
        cabin = Cabin("roccalta", seed)
        cabin.do("fault circuit 11 intermittent", "wait 600")
        return [event.t for event in cabin.events("circuit")]

    assert len(flickers(1)) >= 10
    assert flickers(1) == flickers(1) != flickers(2)


def test_a_stalled_train_says_nothing_until_its_driver_is_called(cabin):
    cabin.set("1-I")
    cabin.do("train 1 at SF stop", "fault stall 1", "wait 600")
    assert (cabin.train("1").status, "12" in cabin.occupied()) == ("running", True)
    cabin.do("driver 1 where")
    cabin.until_train("1", "ready")


def test_the_maintainer_mends_what_he_is_sent_to_and_reseals(cabin):
    cabin.do("fault circuit 11", "fault detection 5", "unseal Tb 5", "maintainer circuit 11")
    assert report(cabin, "maintainer") == "circuit"
    assert (cabin.truth["faults"], cabin.seen["seals"]["Tb 5"], cabin.seconds) == (
        ["detection 5"],
        "sealed",
        600,
    )


def test_a_fault_is_set_off_by_its_event():
    cabin = Cabin("roccalta-drill-03")
    cabin.until_train("2841", "on_line")
    assert cabin.truth["faults"] == []
    cabin.until_train("2841", "approaching")
    cabin.do("wait 0")
    assert cabin.truth["faults"] == ["detection 5"]


def test_a_signal_that_drops_by_itself_is_overrun_and_the_train_is_got_in_safely():
    text = shipped("roccalta-drill-03").source.replace("2841 approaches", "2841 passes Avv1")
    shift = worked(scenario_with("roccalta", text))
    assert "passed_at_danger" in {event.kind for event in shift.events.as_events()}
    assert finish(shift).mark.findings == []


def test_the_chiamata_is_dead_without_the_supply(cabin):
    cabin.set("1-I")
    cabin.use("Tz 1")
    assert cabin.seen["calls"]["1"] == "lit"
    cabin.do("fault supply", "key Tz 1")
    assert cabin.seen["calls"]["1"] == "dark"


def test_the_chiamata_needs_the_home_lever_out_and_goes_out_behind_the_train(cabin):
    cabin.do("fault circuit 11", "lever 3 i", "train 1 at SF", "unseal Tz 1")
    assert codes(cabin.refusal("key Tz 1"))[0] == "needs_lever"
    cabin.use("Tb 1")
    cabin.do("lever 1 a", "key Tz 1")
    assert (cabin.aspect("1"), cabin.seen["calls"]["1"]) == ("R", "lit")  # no key clears a signal
    cabin.until_train("1", "held")  # he stops at it first
    cabin.until(lambda: "I" in cabin.occupied())
    assert (round(cabin.speed("1")), cabin.seen["calls"]["1"]) == (30, "dark")


def test_no_key_defeats_the_serratura(cabin):
    cabin.do("lever 3 i")
    cabin.use("Tb 5")
    assert cabin.refusal("lever 5 R").held_by == {"3"}


def test_the_driver_does_what_his_m40_says(cabin):
    cabin.do("train 1 at MO", "wait 300", "m40 1 pass 14 sight crossing 9")
    cabin.until(lambda: "21" in cabin.occupied())
    assert cabin.violations == []  # the barriers are open, and he crossed at walking pace
