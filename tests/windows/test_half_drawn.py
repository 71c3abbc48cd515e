"""A station that was saved before it was equipped."""

import pytest

from app.windows.editing.workshop import Workshop
from tests.equip.plans import LOOP, typed
from tests.windows.test_editing import shown
from tools.draughtsman import wait_until


@pytest.fixture
def half_drawn(manager, tmp_path):
    (path := tmp_path / "half.toml").write_text(typed(*LOOP))
    manager._preferences.remember_file(path)
    return path


def test_the_list_says_so_and_its_button_opens_the_drawing(manager, half_drawn):
    manager.show_start_screen()
    page = manager.window.stations
    page.list_files(str(half_drawn))
    assert page.browser.preview.title.text() == "This station is not finished"
    assert page.start.text() == "Open the drawing"
    page.start.click()
    assert [it.path for it in manager.editors.windows] == [half_drawn]


def test_opening_its_file_offers_the_drawing(manager, half_drawn):
    manager.show_start_screen()
    manager.open(str(half_drawn))
    shown(manager.window).accept_button.click()
    assert [it.path for it in manager.editors.windows] == [half_drawn]


def test_after_a_draft_has_been_worked_its_workshop_comes_to_the_front(manager, monkeypatch):
    raised = []
    monkeypatch.setattr(Workshop, "raise_", lambda window: raised.append(window))
    manager.edit("roccalta")
    (workshop,) = manager.editors.windows
    wait_until(workshop.work.isEnabled)
    workshop.work.click()
    manager.show_start_screen()
    assert raised == [workshop]
