"""The letter of 25 June 1947."""

from app.training.marking import finish
from tests import plans
from tests.cabin import Cabin, codes


def test_an_itinerary_lever_clears_its_low_signals_for_arrivals_and_departures(cabin):
    cabin.do("lever 9 N", "wait 10", "lever 11 i")
    assert cabin.aspects("B1", "B2") == ("stop", "proceed")
    cabin.do("lever 11 a")
    assert cabin.aspects("B1", "B2") == ("proceed", "stop")
    assert cabin.lever("8") == "N"  # it needs no istradamento lever


def test_an_itinerary_lever_wants_every_incompatible_istradamento_lever_normale(cabin):
    cabin.do("lever 9 N", "wait 10", "lever 8 i")
    assert cabin.refusal("lever 3 i").held_by == {"8"}


def test_a_low_signal_shows_proceed_only_while_its_points_are_detected(cabin):
    cabin.do("lever 8 i", "fault detection 10")
    assert cabin.aspect("B2") == "stop"
    cabin.do("repair detection 10")
    assert cabin.aspect("B2") == "proceed"


def test_a_shunt_may_be_set_into_occupied_track_and_returns_freely(cabin):
    cabin.do("occupy I", "lever 8 i")
    assert cabin.aspect("B2") == "proceed"
    cabin.do("lever 8 N")


def test_in_the_small_station_form_the_mixed_lever_needs_the_istradamento_lever():
    cabin = Cabin("valmorosa")
    assert cabin.refusal("lever 3 a").held_by == {"4"}
    cabin.do("lever 9 N", "lever 4 a", "lever 3 a")
    assert cabin.aspects("3", "B1") == ("V", "proceed")
    assert cabin.refusal("lever 4 N").held_by == {"3"}
    assert cabin.refusal("lever 6 R").held_by == {"4"}


def test_a_separate_low_signal_lever_needs_its_istradamento_lever():
    cabin = Cabin("borgolmo")
    assert codes(cabin.refusal("lever 9 a")) == ["needs_route"]
    cabin.do("lever 7 a")
    assert cabin.aspect("B1") == "stop"
    cabin.do("lever 9 a")
    assert cabin.aspect("B1") == "proceed"


def test_in_a_frame_not_brought_into_line_a_low_signal_left_at_stop_does_not_halt_an_arrival():
    cabin = Cabin("borgolmo")
    cabin.set("18-I")
    cabin.do("train 1 at PR goods stop")
    cabin.until_train("1", "ready")
    assert [it.data["signal"] for it in cabin.events("passed_low_at_stop")] == ["B1"]


def test_a_low_signal_that_drops_with_a_lever_released_early_is_no_finding():
    low = 'B = { kind = "low", on = "d", towards = "k" }'
    cabin = Cabin(plans.ladder("fig2", itinerary_levers=False, barrier=low))
    cabin.set("H-I")
    cabin.do("train 1 at W length 30")
    cabin.until(lambda: cabin.occupied() == {"c1"})
    cabin.do(f"lever {cabin.station.levers.signal_side[cabin.station.routes['H-I']].lever} N")
    cabin.until(lambda: cabin.events("passed_low_at_stop"))
    assert finish(cabin.shift).mark.findings == []


def test_a_departing_train_is_bound_by_a_low_signal(cabin):
    cabin.set("1-I", "13a-MO")
    cabin.do("fault lamp B1 upright", "train 1 at SF speed 30")
    cabin.until_train("1", "held")
    assert cabin.train("1").where == "B1"
