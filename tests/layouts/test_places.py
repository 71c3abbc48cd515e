"""Halts, termini, central loops and outer home signals."""

import pytest

from app.training.demonstration import steps_of
from app.training.scenario import scenario_from_text
from interlocking.files.problems import InputError
from interlocking.prove import prove
from tests.cabin import Cabin, advice_in, shipped
from tests.layouts.stations import cabin_at, layout, shift_of, text_of


@pytest.mark.parametrize("kind", ["", "goods"])
def test_at_a_halt_a_train_stops_within_its_route_and_waits_for_its_order(kind):
    cabin = cabin_at("halt")
    cabin.set("1-E")
    cabin.do(f"train 1 at W to E stop {kind}")
    cabin.until_train("1", "ready")
    cabin.do("wait 300")
    assert cabin.occupied() == {"I"}
    assert not cabin.attempt(f"lever {cabin.station.levers.of_barrier['PL']} R")
    cabin.do("depart 1")
    cabin.until_train("1", "gone")
    assert not cabin.violations


def test_it_does_not_leave_a_halt_without_the_block():
    cabin = cabin_at("halt")
    cabin.do("train 1 at W to E stop", "fault block E")
    cabin.until_train("1", "held")
    cabin.do("m40 1 pass 1 sight")
    cabin.until_train("1", "ready")
    assert [it.rule.code for it in cabin.refusal("depart 1").why] == ["no_consent"]


def test_at_a_terminus_a_train_stops_short_of_the_headshunt_and_goes_back():
    cabin = cabin_at("terminus")
    cabin.set("P-II")
    cabin.do("train 1 at W to W stop goods")
    cabin.until_train("1", "ready")
    assert cabin.occupied() == {"II"}
    cabin.put_back("P-II")
    cabin.set("S2-W")
    cabin.do("depart 1")
    cabin.until_train("1", "gone")


@pytest.mark.parametrize("apparatus", ["ACE", "ACELI"])
def test_two_expresses_pass_a_central_loop(apparatus):
    cabin = cabin_at("central-loop", apparatus)
    cabin.set("PW-I", "E1-perE", "PE-III", "W3-perW")
    assert cabin.aspects("PW", "E1", "PE", "W3") == ("V",) * 4


def test_the_table_says_what_guards_the_flank_in_their_place(banco, tmp_path):
    (file := tmp_path / "s.toml").write_text(text_of("central-loop"))
    assert "3 is wanted both ways, so W2 guards the flank" in banco("table", file).out


def overruled(ruling):
    return ("[signals]", f"[routes]\nPW-I.flank = {ruling}\n[signals]")


def test_an_author_may_insist_on_flank_points(banco, tmp_path):
    station = layout("central-loop", "ACE", overruled('{ 3 = "R" }'))
    assert station.routes["PW-I"].flank_points == {"3": "R"}
    assert station.conflicts["PW-I"]["W3-perW"] == "flank"
    assert prove(station).verdict == "proved"
    (file := tmp_path / "s.toml").write_text(station.source)
    assert "overruled by the file: 3 at R" in banco("table", file).out


def test_or_do_without_them_and_the_proof_says_so():
    station = layout("central-loop", "ACE", overruled('{ 3 = "none" }'))
    assert station.routes["PW-I"].flank_points == {}
    verdict = prove(station)
    assert (verdict.verdict, *map(str, verdict.notes)) == (
        "proved",
        "the file does without points 3 on the flank of route PW-I",
    )


@pytest.mark.parametrize(
    ("ruling", "cause"),
    [('{ 1 = "R" }', "runs over points 1"), ('{ 9 = "N" }', 'unknown points "9"')],
)
def test_a_ruling_that_makes_no_sense_is_refused(ruling, cause):
    with pytest.raises(InputError, match=cause):
        layout("central-loop", "ACE", overruled(ruling))


def test_a_departure_holds_its_direction_until_it_has_left_the_outer_home():
    cabin = cabin_at("outer-home")
    cabin.set("W1-W")
    cabin.walk("12", "11")
    cabin.put_back("W1-W")
    cabin.set("HWe-HW")
    assert cabin.aspect("HWe") == "R"


def test_the_assistant_accepts_no_train_for_a_bay_that_does_not_lead_on():
    cabin = Cabin(shift_of("trevalli-no-room"))
    cabin.do("wait 1200")
    assert cabin.train("2").status == "waiting"


def test_he_does_not_repeat_a_shunt_that_gets_nowhere():
    #  A trainee has drawn his wagons into the shed road, and is shut in behind them.
    case = shift_of("depot-wagons")
    cabin = Cabin(scenario_from_text(case.source.replace("rim1", "dep2"), "s", case.station))
    cabin.set("HW-II")
    cabin.until_train("1", "ready")
    cabin.put_back("HW-II")
    cabin.set("bII-rim1")
    cabin.do("shunt 1 forward")
    cabin.until_train("1", "standing")
    cabin.do("uncouple 1 40")
    for command, _ in steps_of(cabin.shift):
        cabin.shift.run(command)
    shunts = [it for it in cabin.shift.journal if str(it.command).startswith("shunt")]
    assert len(shunts) <= 4


@pytest.mark.parametrize("apparatus", ["ACE", "ACELI"])
def test_numbered_points_get_the_levers_of_their_numbers_if_the_file_asks(apparatus):
    asks = ("[ends]", 'frame.numbering = "points"\n[ends]')
    levers = layout("central-loop", apparatus, asks).levers
    assert levers.of_points == {name: name for name in "123456"}
    assert layout("central-loop").levers.of_points["1"] == "6"  # as in the first release


def test_a_hint_leaves_the_route_of_a_train_that_is_soon_due():
    scenario = shipped("portoaurelio-shift")
    (train,) = (it for it in scenario.services if it.number == "820")
    for route in scenario.station.booked_routes(train):
        cabin = Cabin(scenario)
        cabin.set(route.id)
        levers = {side.lever for side in cabin.station.lever_sequence(route)}
        advised = (advice_in(cabin.shift) or "").split()
        assert not (advised[:1] == ["lever"] and advised[1] in levers), (route, advised)


def test_the_words_for_a_place_do_not_change_which_routes_share_a_lever():
    levers = layout("junction-beyond-the-station").levers.by_id  # as the first release had them
    assert [levers[it].works for it in ("7", "9")] == [("OW-HW", "J-W"), ("W1-J", "HW-I")]
