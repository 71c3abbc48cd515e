"""No aid reveals a fault in a drill or an exam.

Two shifts with different faults that look alike on a real panel must look alike in the cabin: in
every pixel above the frame, and in every word that it has for the eye or for a screen reader.
"""

import pytest
from PySide6.QtWidgets import QAbstractButton, QLabel, QWidget

from app.training.records.folder import records_folder, records_in
from app.training.shift import Shift
from app.training.work import to_the_end
from app.windows.common.application import application
from app.windows.shell.running_shift import rewinding
from interlocking.apparatus import facts
from interlocking.scene import Scene
from interlocking.wording import set_language
from tests.cabin import scenario_with
from widgets.outside.trains import vehicles_of

SCENARIO = """
format = 1
station = "roccalta"
kind = "{kind}"
title = "Twins"
start = "07:00"
end = "07:30"
events = [{{ do = "fault {0}", at = "07:00" }}, {{ do = "fault {1}", at = "07:00" }}]
"""
TWINS = (("circuit 11", "motor 5"), ("wagons 11", "obstruction 5"))


def twin(kind, faults):
    return scenario_with("roccalta", SCENARIO.format(*faults, kind=kind))


def all_that_is_shown(manager):
    """With every aid asked for."""
    cabin = manager.window
    manager.running.realtime.stop()
    cabin.preferences.switch("outside", True)
    cabin.outside.swapped.setChecked(True)
    cabin.outside.place.set_detached(True)
    cabin.outside.pane.look_at(facts.circuit("11"))
    cabin.outside.pane.build()
    cabin.refresh()
    application().processEvents()
    cabin.panel.zoom(None)
    application().processEvents()
    assert not cabin.outside.pane.isVisible()
    words = [
        (it.accessibleName(), it.accessibleDescription(), it.toolTip())
        + ((it.text(),) if isinstance(it, QLabel | QAbstractButton) else ())
        for it in cabin.findChildren(QWidget)
    ]
    return set(words), cabin.outside.pane.view.scene, cabin.apparatus.upper.grab().toImage()


def through_everything(manager, scenario):
    set_language("en")
    manager.work(Shift(scenario))
    manager.running.realtime.stop()
    for line in ("wait 5", "lever 5 R", "wait 20"):
        manager.running.realtime.do(line)
    yield all_that_is_shown(manager)
    manager.window.menu.language_chosen.emit("it")
    yield all_that_is_shown(manager)
    manager.show_start_screen()
    (record,) = records_in(records_folder())
    manager.open(str(record))
    yield all_that_is_shown(manager)
    manager.work(to_the_end(rewinding(manager.running.shift, 10_000)))
    yield all_that_is_shown(manager)
    manager.show_start_screen()
    for record in records_in(records_folder()):
        record.unlink()


@pytest.mark.parametrize("kind", ["drill", "exam"])
def test_not_through_a_change_of_language_a_resume_or_a_rewind(manager, monkeypatch, kind):
    monkeypatch.setattr("app.windows.shell.realtime_clock.LONGEST_STEP", 0)  # time stands still
    manager.show_start_screen()  # so that every cabin takes the place of another window
    one, other = (list(through_everything(manager, twin(kind, it))) for it in TWINS)
    assert len(one) == 4
    for (words, scene, pixels), (their_words, their_scene, their_pixels) in zip(
        one, other, strict=True
    ):
        assert words == their_words
        assert scene == their_scene == Scene({}, {}, {})
        assert pixels == their_pixels


def test_the_pointsman_brings_a_picture_of_one_place_at_one_moment(hands_on):
    hands = hands_on(twin("exam", ("wagons 12", "wagons 11")))
    pane = hands.cabin.outside.pane
    for line in ("wait 1", "fault lamp 1 upper", "pointsman look 12", "wait 59"):
        hands.realtime.do(line)
    assert not pane.isVisible()
    hands.realtime.do("wait 1")
    pane.settle()
    scene, camera = pane.view.scene, pane.view.steering.camera
    assert pane.caption.text().startswith("07:01:01 Pointsman:")
    assert [it.makeup.name for it in scene.rakes] == ["cdb 12"]
    assert (scene.blades, scene.booms, scene.showing, scene.details) == ({}, {}, {}, frozenset())
    hands.realtime.do("repair wagons 12")
    pane.look_at(facts.circuit("11"))
    pane.view.adjust(turn=3)
    pane.settle()
    assert (pane.view.scene, pane.view.steering.camera) == (scene, camera)
    hands.click(pane.dismiss)
    assert not pane.isVisible()


def test_he_does_not_see_the_far_end_of_a_train_that_he_finds(hands_on):
    hands = hands_on(twin("drill", ("lamp 14 upper", "circuit 22")))
    for line in ("lever 3 i", "lever 1 a", "train 7 at SF length 300", "fault stall 7", "wait 200"):
        hands.realtime.do(line)
    for line in ("pointsman inspect 5", "wait 60"):
        hands.realtime.do(line)
    hands.cabin.outside.pane.settle()
    view = hands.cabin.outside.pane.view
    (rake,) = view.scene.rakes
    assert view.scene.blades == {"5": 0}
    assert 0 < len(list(vehicles_of(view.site.survey, rake, view.scene.within))) <= 3
    assert "tail" not in view.accessibleDescription()
