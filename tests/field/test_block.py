"""The manual electric block, and the telephone block."""

import pytest

from tests.cabin import Cabin, codes


@pytest.fixture
def manual(cabin):
    cabin.do("assistant off")
    return cabin


def said(cabin):
    return [event.data["says"] for event in cabin.events("neighbour")]


def test_sending_a_train(manual):
    manual.do("lever 3 a")
    assert codes(manual.refusal("lever 2 a")) == ["no_consent"]
    manual.do("block SF ask", "wait 4")
    assert manual.seen["block"]["SF"]["A1"] == "red"  # he takes his time
    manual.do("wait 11", "lever 2 a")
    assert codes(manual.refusal("block SF cancel")) == ["block_locked"]
    manual.walk("12", "11")
    assert manual.seen["block"]["SF"]["A1"] == "white"
    manual.walk("11", "10")
    assert manual.seen["block"]["SF"]["A1"] == "barred"
    manual.do("block SF cancel", "vacate 10", "lever 2 N")
    assert codes(manual.refusal("lever 2 a")) == ["no_consent"]


def test_receiving_a_train(manual):
    manual.do("train 1 at SF goods stop", "wait 100")
    assert (said(manual), manual.train("1").status) == (["rings_three"], "waiting")
    manual.do("block SF consent", "wait 15")
    assert manual.seen["block"]["SF"]["A2"] == "green"
    manual.refusal("block SF restore")
    manual.do("block SF lock", "wait 300")
    assert codes(manual.refusal("block SF restore")) == ["block_locked"]
    manual.set("1-I")
    manual.until(lambda: manual.seen["block"]["SF"]["A3"] == "green")
    assert "10" not in manual.occupied()
    manual.do("block SF restore")
    assert manual.refusal("block SF consent").held_by == {"1"}
    manual.until_train("1", "ready")
    manual.do("lever 1 N", "block SF consent")


def test_mr_and_mc_exclude_each_other_on_a_single_line(manual):
    manual.do("block SF ask", "block MO consent")
    assert (
        codes(manual.refusal("block SF consent"))
        == codes(manual.refusal("block MO ask"))
        == ["block_locked"]
    )


def test_on_a_double_line_trains_come_and_go_together():
    cabin = Cabin("valmorosa")
    cabin.do("assistant off", "train 1 at daCA", "block daCA consent", "block perCA ask", "wait 15")
    assert (cabin.seen["block"]["perCA"]["A1"], cabin.train("1").status) == ("white", "approaching")


def test_a_consent_holds_for_one_train_though_mc_goes_to_bloccato_too_soon(manual):
    manual.do("train 1 at SF", "train 2 at SF", "block SF consent", "block SF lock")
    manual.set("1-I")
    manual.until_train("1", "held")
    manual.do("wait 600")
    assert (manual.seen["block"]["SF"]["A3"], manual.train("2").status) == ("green", "waiting")


def test_tla_withdraws_a_consent_after_bloccato(manual):
    manual.do("block SF consent", "block SF lock")
    manual.use("TlA SF")
    manual.do("train 1 at SF", "wait 120")
    assert manual.train("1").status == "waiting"


def test_the_next_station_refuses_until_the_last_train_has_arrived(cabin):
    cabin.set("14-I", "2a-SF")
    cabin.do("train 1 at MO")
    cabin.until_train("1", "departed")
    cabin.do("lever 2 N", "lever 3 N", "assistant off", "block SF ask", "wait 20")
    assert said(cabin)[-1] == "refuses"
    cabin.until_train("1", "gone")
    cabin.do("wait 15")
    assert cabin.seen["block"]["SF"]["A1"] == "white"


def test_the_telephone_block_goes_by_numbered_messages_and_waits_for_the_giunto(cabin):
    cabin.do("fault block SF", "train 1 at SF stop", "train 2 at SF", "wait 60", "phone SF grant")
    cabin.set("1-I")
    cabin.until_train("1", "ready")
    cabin.do("wait 300")
    cabin.refusal("phone SF grant")
    cabin.do("phone SF arrived 1")
    messages = [it.data for it in cabin.shift.events.as_events() if it.data.get("number")]
    assert [(it["number"], it["says"].split("_")[0], it["train"]) for it in messages] == [
        ("1", "asks", "1"), ("2", "grants", "1"), ("3", "arrived", "1"), ("4", "asks", "2"),
    ]  # fmt: skip


def test_the_assistant_keeps_the_consent_of_a_train_that_leaves_on_a_written_order(cabin):
    cabin.do("train 1 at MO stop")
    cabin.set("14-I")
    cabin.until_train("1", "ready")
    cabin.do("lever 14 N", "lever 11 N", "fault circuit 11", "lever 3 a")
    cabin.do("m40 1 pass 2a sight", "depart 1", "train 2 at SF")
    cabin.until_train("1", "gone")
    assert cabin.violations == []


def test_the_assistant_accepts_no_train_that_would_shut_ours_in(cabin):
    cabin.do("train 1 at SF to MO stop", "train 2 at SF to MO stop")
    cabin.set("1-I")
    cabin.until_train("1", "ready")
    cabin.do("lever 1 N", "lever 3 N")
    cabin.until_train("2", "approaching")
    cabin.do("train 3 at MO to SF stop", "wait 300")
    assert cabin.train("3").status == "waiting"
    cabin.set("13a-MO")
    cabin.do("depart 1")
    cabin.until_train("3", "approaching")


@pytest.mark.parametrize(("fault", "job"), [("wagons", "clear"), ("circuit", "look")])
def test_the_assistant_accepts_no_train_towards_a_dark_circuit_until_it_is_found_empty(
    cabin, fault, job
):
    cabin.do(f"fault {fault} 10", "train 1 at SF", "wait 300")
    assert cabin.train("1").status == "waiting"
    assert [(it.id, it.data["circuit"]) for it in cabin.events("held_back")] == [("1", "10")]
    cabin.do(f"pointsman {job} 10")
    cabin.until_train("1", "held")
    assert cabin.violations == []
