"""The ACELI, stage by stage. Each test names the standing of its rule, as docs/aceli.md has it."""

import random

import pytest

from app.reports.locking import lever_sheet
from app.reports.reasons import lever_reason
from app.training.shift_post import ShiftPost
from interlocking.apparatus.build import frame_of
from interlocking.logic.explain import flatten
from interlocking.proof.bench import train_passing
from interlocking.prove import prove
from interlocking.vocabulary.states import Position, Side
from tests.cabin import STATIONS, Cabin, codes, shipped
from tools.shipped import as_aceli

#                     /------ III ------\
#  daAL --10--|-11-|-2-------- II -------9-|-10-|-23-|--20-- BE
#  perAL --30--|-32-|-1a------- I ----------/     P.L. 11
STATION = shipped("rivalunga").station
POINTS, BARRIERS = STATION.levers.of_points, STATION.levers.of_barrier["11"]


@pytest.fixture
def cabin():
    return Cabin("rivalunga")


def side(route):
    return STATION.levers.route_side[STATION.routes[route]]


def turn(route, position=None):
    return f"lever {side(route).lever} {position or side(route).position}"


def stage(cabin, route):
    return cabin.seen["stages"][route]


def why_vain(cabin, aim):
    outcome = cabin.shift.do(f"lever {aim.lever} {aim.position}")
    assert outcome.ok
    return [it.rule.code for it in lever_reason(ShiftPost(cabin.shift), aim, outcome).causes]


def test_one_lever_throws_the_points_and_clears_the_signal_as_published(cabin):
    cabin.do(turn("3-III"), "wait 4")
    assert (cabin.seen["points"]["2"], cabin.aspect("3")) == ("R", "RG")


def test_a_route_lever_clears_the_low_signals_by_itself_as_the_letter_of_june_1947_says(cabin):
    cabin.set("6-perAL")
    assert cabin.aspects("6", "B1") == ("V", "proceed")


def test_commanded_a_wrong_lever_is_assumed_to_do_nothing_until_it_has_been_put_back(cabin):
    cabin.set("B2-scalo")
    assert "conflict" in why_vain(cabin, side("6-perAL"))
    cabin.do(turn("B2-scalo", "N"), "wait 4")
    assert stage(cabin, "6-perAL") == "at_rest"
    assert codes(cabin.shift.do("why 6"))[0] == "not_registered"
    cabin.do(turn("6-perAL", "N"), turn("6-perAL"), "wait 4")
    assert cabin.aspect("6") == "V"


@pytest.mark.parametrize(
    ("before", "cause"),
    [("occupy 12", "circuit_occupied"), (f"lever {POINTS['2']} N", "own_lever")],
)
def test_registered_is_assumed_to_need_the_points_free_to_move(cabin, before, cause):
    cabin.do(before)
    assert why_vain(cabin, side("3-III")) == [cause]
    assert (stage(cabin, "3-III"), cabin.seen["points"]["2"]) == ("at_rest", "N")


@pytest.mark.parametrize("circuit", ["III", "21"])
def test_path_locked_is_assumed_to_need_the_route_free_and_the_circuit_beyond(cabin, circuit):
    cabin.do(f"occupy {circuit}", turn("3-III"), "wait 4")
    assert (stage(cabin, "3-III"), cabin.seen["points"]["2"]) == ("registered", "R")
    cabin.do(f"vacate {circuit}")
    assert cabin.aspect("3") == "RG"


def test_origin_locked_is_assumed_to_need_points_and_barriers_detected(cabin):
    cabin.do(turn("8-I"), "wait 4")
    assert (stage(cabin, "8-I"), cabin.aspect("8")) == ("path_locked", "R")
    cabin.do("wait 7")
    assert (stage(cabin, "8-I"), cabin.aspect("8")) == ("origin_locked", "G")


def test_signal_clear_is_assumed_to_need_the_block_consent(cabin):
    cabin.do("assistant off", turn("6-perAL"))
    assert (stage(cabin, "6-perAL"), cabin.aspect("6")) == ("origin_locked", "R")
    assert codes(cabin.shift.do("why 6")) == ["no_consent"]


def test_signal_clear_is_assumed_to_need_its_lamps_proved(cabin):
    cabin.do("fault lamp 3 middle", turn("3-III"), "wait 4")
    assert (stage(cabin, "3-III"), cabin.aspect("3")) == ("origin_locked", "R")


def test_sections_are_freed_one_by_one_behind_the_train_as_published(cabin):
    cabin.set("7a-BE")
    cabin.walk("21", "22")
    cabin.do(turn("7a-BE", "N"), f"lever {POINTS['9']} R", f"lever {POINTS['10']} R", "wait 4")
    assert (cabin.seen["points"]["9"], cabin.seen["points"]["10"]) == ("R", "N")
    cabin.do("occupy 23", "vacate 22", "occupy 20", "vacate 23", "wait 11")
    assert (stage(cabin, "7a-BE"), cabin.seen["barriers"]["11"]) == ("at_rest", "open")
    assert cabin.seen["points"]["10"] == "N"  # the command that was refused was not stored


def test_the_signal_is_assumed_to_stay_at_danger_until_its_lever_has_been_upright(cabin):
    cabin.do(turn("3-II"), "occupy 11", "vacate 11")
    assert (cabin.aspect("3"), stage(cabin, "3-II")) == ("R", "origin_locked")
    cabin.do(turn("3-II", "N"), turn("3-II"))
    assert cabin.aspect("3") == "G"


def test_a_route_is_assumed_to_free_at_once_only_before_its_origin_is_locked(cabin):
    cabin.do(turn("3-III"), "wait 1", turn("3-III", "N"))
    assert stage(cabin, "3-III") == "at_rest"
    cabin.do(turn("3-III"), "wait 4", f"unseal Tl {side('3-III').lever}")
    assert codes(cabin.refusal(f"key Tl {side('3-III').lever}")) == ["needs_lever"]
    cabin.do(turn("3-III", "N"))
    assert (cabin.aspect("3"), stage(cabin, "3-III")) == ("R", "origin_locked")
    assert why_vain(cabin, Side(POINTS["2"], Position.N)) == ["route_locks"]
    cabin.use(f"Tl {side('3-III').lever}")
    assert stage(cabin, "3-III") == "at_rest"


def test_a_supply_that_fails_and_returns_frees_no_route(cabin):
    cabin.do(turn("3-II"), "fault supply", "repair supply")
    assert (cabin.aspect("3"), stage(cabin, "3-II")) == ("R", "origin_locked")


def test_tbd_is_assumed_to_drive_points_under_an_occupied_circuit_once(cabin):
    lever = POINTS["2"]
    cabin.do("fault circuit 12")
    cabin.use(f"TbD {lever}")
    cabin.do(f"lever {lever} R", "wait 4", f"lever {lever} N", "wait 4")
    assert cabin.seen["points"]["2"] == "R"


def test_tcd_is_assumed_to_allow_the_chiamata_but_never_the_signal(cabin):
    tz = f"Tz {side('3-III').lever}"
    cabin.do("fault detection 2", turn("3-III"), "wait 4", f"unseal {tz}")
    assert codes(cabin.refusal(f"key {tz}")) == ["no_detection"]
    cabin.use(f"TcD {POINTS['2']}")
    cabin.use(tz)
    assert (cabin.aspect("3"), cabin.seen["calls"]["3"]) == ("R", "lit")
    cabin.do(turn("3-III", "N"))
    assert stage(cabin, "3-III") == "origin_locked"


def test_a_barrier_lever_is_assumed_to_close_the_road_or_to_hold_it_open(cabin):
    cabin.do(f"lever {BARRIERS} N", "wait 11")
    assert cabin.seen["barriers"]["11"] == "closed"
    cabin.do(f"lever {BARRIERS} R", "wait 11")
    assert why_vain(cabin, side("8-I")) == ["own_lever"]


def test_why_names_the_route_in_the_way(cabin):
    cabin.set("B2-scalo")
    cabin.do(turn("6-perAL"))
    causes = [str(it.text) for _, it in flatten(cabin.shift.do("why 6").why)]
    assert any(str(STATION.routes["B2-scalo"].description) in it for it in causes)


def test_the_table_prints_what_each_stage_wants():
    rows = {row[0][0]: row for row in lever_sheet(frame_of(STATION)).rows}
    _, _, register, path, origin = rows[" ".join(side("3-III"))]
    assert {f"_{POINTS['2']}", "cdb 12", str(side("3-II"))} <= set(register)
    assert (path, origin) == (["cdb 11", "cdb 12", "cdb III", "cdb 21"], ["k 2R"])


@pytest.mark.parametrize("name", STATIONS)
def test_every_station_is_proved_as_an_aceli(name):
    assert prove(as_aceli(name).station).verdict == "proved"


def test_the_proof_objects_when_a_route_does_not_lock_its_points():
    assert prove(STATION.without(f"{side('3-II')}/{POINTS['2']}")).verdict == "unsafe"


@pytest.mark.parametrize("name", STATIONS)
def test_a_random_walk_meets_no_hazard(name):
    cabin, dice = Cabin(as_aceli(name)), random.Random(name)
    routes, levers = list(cabin.station.routes.values()), list(cabin.station.levers.by_id.values())

    def stir():
        lever = dice.choice(levers)
        cabin.do(f"lever {lever.id} {dice.choice(lever.positions)}", f"wait {dice.choice([1, 4])}")

    passed = 0
    for _ in range(60):
        stir()
        route = dice.choice(routes)
        own = cabin.station.levers.route_side[route].lever
        cabin.do(f"lever {own} N")
        cabin.set(route.id)
        if cabin.railway.showing[route.entry.id].route is route and route.is_for_trains:
            passed += 1
            for move in train_passing(route):
                cabin.do(str(move))
                stir()
        for lever in levers if dice.random() < 0.5 else ():
            cabin.do(f"lever {lever.id} {lever.rest}")
            if "Tl" in cabin.railway.frame.keys_of(lever.id):
                cabin.use(f"Tl {lever.id}")
    assert (cabin.violations, passed > 3) == ([], True)
