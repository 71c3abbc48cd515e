"""Section by section, how each kind of lever behaves. The plan is drawn in conftest.py."""

from interlocking.logic.explain import flatten
from tests.cabin import STATIONS, Cabin, codes


def test_a_point_lever_waits_in_mid_stroke_for_three_seconds(cabin):
    cabin.do("lever 5 R", "wait 2.999")
    assert (cabin.lever("5"), cabin.seen["points"]["5"]) == ("mid", "none")
    cabin.do("wait 0.001")
    assert (cabin.lever("5"), cabin.seen["points"]["5"]) == ("R", "R")


def test_a_lever_in_mid_stroke_satisfies_no_lock(cabin):
    cabin.do("lever 5 R")
    assert cabin.refusal("lever 3 i").held_by == cabin.refusal("lever 4 i").held_by == {"5"}


def test_no_throw_starts_under_a_vehicle_but_one_begun_finishes(cabin):
    cabin.do("lever 5 R", "wait 1", "fault circuit 12")
    assert codes(cabin.refusal("lever 5 N")) == ["circuit_occupied"]  # not even a swing back
    cabin.do("wait 2")
    assert cabin.lever("5") == "R"
    assert codes(cabin.refusal("lever 5 N")) == ["circuit_occupied"]


def test_without_detection_the_lever_is_trapped_even_when_swung_back(cabin):
    cabin.do("fault detection 5", "lever 5 R", "wait 10")
    assert (cabin.lever("5"), cabin.truth["points"]["5"]) == ("mid", "R")
    cabin.do("lever 5 N", "wait 10")
    assert (cabin.lever("5"), cabin.truth["points"]["5"]) == ("mid", "N")
    cabin.do("repair detection 5")
    assert cabin.lever("5") == "N"


def test_a_crossover_needs_detection_at_both_ends(cabin):
    cabin.do("fault detection 6b", "lever 6 R", "wait 10")
    assert (cabin.seen["points"]["6a"], cabin.seen["points"]["6b"]) == ("R", "none")
    assert cabin.lever("6") == "mid"


def test_the_bell_rings_on_loss_of_detection_until_silenced(cabin):
    cabin.do("lever 5 R", "wait 1")
    assert not cabin.seen["bell"]
    cabin.do("fault detection 10")
    assert cabin.seen["bell"]
    cabin.do("silence")
    assert not cabin.seen["bell"]


def test_the_barrier_lever_reaches_n_only_on_closed_detection(cabin):
    cabin.do("lever 9 N", "wait 9.9")
    assert (cabin.lever("9"), cabin.seen["barriers"]["9"]) == ("mid", "none")
    cabin.do("wait 0.1", "occupy 22")
    assert (cabin.lever("9"), cabin.seen["barriers"]["9"]) == ("N", "closed")
    assert codes(cabin.refusal("lever 9 R")) == ["circuit_occupied"]


def test_june_1947_an_itinerary_lever_needs_and_holds_points_flank_and_barriers(cabin):
    cabin.do("lever 6 R", "wait 4")
    assert cabin.refusal("lever 12 i").held_by == {"10", "6", "9"}
    cabin.do("lever 6 N", "lever 10 R", "lever 9 N", "wait 11", "lever 12 i")
    for move in ("lever 10 N", "lever 6 R", "lever 9 R"):
        assert cabin.refusal(move).held_by == {"12"}


def test_a_signal_lever_needs_an_itinerary_lever_and_holds_it(cabin):
    assert cabin.refusal("lever 1 a").held_by == {"3", "4"}
    cabin.do("lever 3 i", "lever 1 a")
    assert cabin.refusal("lever 3 N").held_by == {"1"}


def test_a_three_position_lever_passes_through_n(cabin):
    cabin.do("lever 3 i", "lever 3 a")
    assert [event.data["state"] for event in cabin.events("lever")] == ["i", "N", "a"]


def test_the_magnet_wants_the_routes_circuits_free(cabin):
    cabin.do("lever 3 i", "occupy I", "occupy II")
    assert [str(it.text) for it in cabin.refusal("lever 1 a").why] == ["circuit I shows occupied"]


def test_the_waiting_notch_closes_the_signal_but_keeps_the_route(cabin):
    cabin.set("1-II")
    assert codes(cabin.refusal("lever 1 N")) == ["not_released"]
    assert (cabin.lever("1"), cabin.aspect("1")) == ("la", "R")
    assert cabin.refusal("lever 5 N").held_by == {"4"}
    cabin.do("lever 1 a")
    assert cabin.aspect("1") == "R"


def test_a_refusal_gives_every_cause_down_to_the_root(cabin):
    cabin.set("1-II")
    cabin.do("occupy 12")
    causes = flatten(cabin.refusal("lever 5 N").why)
    assert [(depth, it.rule.code, it.marks[0].id) for depth, it in causes] == [
        (0, "held_by_lever", "4"),
        (1, "held_by_lever", "1"),
        (2, "not_released", "12"),
        (0, "circuit_occupied", "12"),
    ]


def test_occupazione_permanente_keeps_the_signal_at_danger_until_pulled_again(cabin):
    cabin.set("1-I")
    cabin.walk("11", "12", "I")
    cabin.do("vacate I")
    assert cabin.aspects("Avv1", "1") == ("G", "R")
    assert codes(cabin.shift.do("why 1")) == ["signal_spent"]
    cabin.do("lever 1 N", "lever 1 a")
    assert cabin.aspect("1") == "G"


def test_any_other_loss_of_a_condition_latches_too(cabin):
    cabin.set("14-II")
    cabin.do("fault detection 6b", "repair detection 6b")  # flank points
    assert cabin.aspect("14") == "R"


def test_tl_undoes_a_route_set_by_mistake_once_its_seal_is_broken(cabin):
    cabin.set("1-II")
    assert codes(cabin.refusal("key Tl 1")) == ["sealed"]
    cabin.do("unseal Tl 1", "key Tl 1", "wait 10")
    cabin.refusal("lever 1 N")  # too late
    cabin.do("key Tl 1", "wait 9", "lever 1 N", "lever 4 N")
    cabin.set("14-II")  # so the direction lock has gone too
    assert cabin.aspect("14") == "RG"
    assert cabin.seen["seals"]["Tl 1"] == "broken"


def test_one_press_of_tl_serves_one_move(cabin):
    cabin.set("1-I")
    cabin.use("Tl 1")
    cabin.do("lever 1 N", "lever 1 a")
    cabin.refusal("lever 1 N")


def test_no_guard_of_the_frame_reads_the_truth():
    for name in STATIONS:
        frame = Cabin(name).railway.frame
        guards = [guard for device in frame.devices for guard in device.guards.values()]
        read = {fact.kind for guard in guards for fact in guard.facts()}
        read |= {fact.kind for mast in frame.masts.values() for fact in mast.facts()}
        assert "circuit" in read
        assert read.isdisjoint(("vehicles", "blades", "booms", "let_in"))
