"""The detection aid, the sounds and the click menus help, and give no fault away."""

import wave
from array import array
from importlib import resources
from typing import get_args

import pytest

from app.training.shift import Shift
from app.windows.common.bells import Bells, Sound
from interlocking.apparatus import facts
from tests.cabin import shipped


@pytest.fixture
def heard(monkeypatch):
    sounds = []
    monkeypatch.setattr(Bells, "play", lambda _, name, times=1: sounds.append(name))
    monkeypatch.setattr(Bells, "stop", lambda _, name: sounds.append(f"{name} stops"))
    return sounds


def listen(hands, heard, *lines):
    heard.clear()
    for line in lines:
        hands.cabin.pace.do(line)
        hands.qtbot.waitUntil(lambda: not hands.cabin.sounds.is_waiting)
    return list(heard)


def test_the_aid_shows_how_points_are_detected_until_it_is_switched_off(hands_on):
    cabin = hands_on("roccalta").cabin
    pictures = []
    for line, detection in (("wait 1", "N"), ("lever 5 R", "none"), ("wait 4", "R")):
        cabin.pace.do(line)
        assert cabin.panel.plan.by_fact[facts.detection("5")][0].state == detection
        pictures.append(cabin.panel.grab().toImage())
    assert pictures[0] != pictures[1] != pictures[2] != pictures[0]
    next(it for it in cabin.menu.actions() if "points are detected" in it.text()).trigger()
    assert set(cabin.panel.detections.values()) == {None}


def test_the_aid_goes_with_the_first_fault_and_never_shows_it(hands_on):
    cabin = hands_on("roccalta").cabin
    cabin.pace.do("fault detection 6b")
    assert set(cabin.panel.detections.values()) == {None}


@pytest.mark.parametrize("shift", ["roccalta-drill-01", "roccalta-exam-1"])
def test_a_shift_with_faults_has_no_such_aid_in_either_language(manager, shift):
    manager.work(Shift(shipped(shift)))
    for language in ("it", "en"):
        manager.window.menu.language_chosen.emit(language)
        manager.window.pace.do("lever 5 R")
        assert set(manager.window.panel.detections.values()) == {None}
    assert not any("points are detected" in it.text() for it in manager.window.menu.actions())


def test_lever_point_machine_barrier_and_block_each_have_a_sound(hands_on, heard):
    hands = hands_on("roccalta")
    assert listen(hands, heard, "lever 3 i") == ["lever"]
    assert listen(hands, heard, "lever 10 R", "wait 4") == [
        "lever",
        "points",
        "lever",
        "points stops",
    ]
    assert listen(hands, heard, "lever 9 N") == ["lever", "barrier"]
    assert listen(hands, heard, "assistant off", "block MO ask") == ["instrument"]
    hands.cabin.preferences.switch("machine_sounds", False)
    assert "lever" not in listen(hands, heard, "lever 3 N")


def test_those_sounds_are_quieter_than_the_bells():
    def peak(name):
        with wave.open(str(resources.files("assets") / "sounds" / f"{name}.wav")) as file:
            return max(array("h", file.readframes(file.getnframes())))

    peaks = {name: peak(name) for name in get_args(Sound)}
    bells = [peaks.pop(name) for name in ("block", "telephone", "alarm")]
    assert 1000 < min(peaks.values()) <= max(peaks.values()) < min(bells) / 2


def test_points_sound_alike_whatever_traps_their_lever(hands_on, heard):
    def sounds_with(fault):
        hands = hands_on("roccalta-exam-1")
        hands.cabin.pace.do(f"fault {fault}")
        return listen(hands, heard, "lever 6 R", "wait 20", "lever 6 N")

    faults = ("motor 6a", "obstruction 6b", "detection 6a")
    sounds = [[it for it in sounds_with(fault) if it != "alarm"][:2] for fault in faults]
    assert sounds == [["lever", "points"]] * 3


def test_every_menu_offers_the_same_whatever_is_wrong(hands_on):
    def offered(*faults):
        cabin = hands_on("roccalta-drill-01").cabin
        for fault in faults:
            cabin.pace.do(f"fault {fault}")
        menus = map(cabin.device_menus.menu_for, cabin.panel.plan.by_fact)
        return [[(it.text(), it.isEnabled()) for it in menu.actions()] for menu in menus]

    assert offered() == offered("wagons 21", "detection 6b", "lamp 1 lower", "motor 5")
