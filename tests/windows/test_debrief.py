"""The debrief, in its window."""

import pyqtgraph as pg
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from app.training.commands.verbs import VERBS
from app.training.demonstration import worked
from app.training.records.folder import records_folder
from app.training.records.timeline_capture import timeline_of
from app.training.sparring import Candidate
from app.windows.cabin.window import Cabin
from app.windows.debrief.graphs import places_along, train_graph
from interlocking.parameters import MINUTE
from tests.cabin import shipped
from tests.debrief.shifts import COLLISION, WAGONS, write
from widgets import controls, theme
from widgets.panel.items import TrainItem

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def debrief_of(manager):
    def opened(target, how=Candidate.GOOD):
        manager.open(str(write(records_folder() / "one.banco", "Rossi", target, how)))
        return manager.window

    return opened


def vehicles(replay):
    items = replay.apparatus.panel.scene().items()
    return sum(isinstance(it, TrainItem) and it.isVisible() for it in items)


def test_it_opens_on_the_collision_and_shows_the_right_way_round_it(qtbot, debrief_of):
    debrief = debrief_of(WAGONS, COLLISION)
    story, replay = debrief.story, debrief.replay
    assert debrief.tabs.currentWidget() is story
    assert story.finding.text().startswith("Train 2836 has collided")
    assert "have the track made sure of" in story.advice.text()
    qtbot.waitUntil(lambda: not story.work.is_busy)
    assert any("look at circuit 21" in it.words for it in story.right.lines)

    qtbot.mouseClick(story.see, LEFT)
    assert (debrief.tabs.currentWidget(), vehicles(replay)) == (replay, 2)
    assert replay.trains.rows[0].status.startswith("accident")
    qtbot.mouseClick(replay.right_way, LEFT)  # at the collision itself, when it is too late
    qtbot.waitUntil(lambda: replay.way is not None)
    assert (replay.player.play.isChecked(), replay.resume.isEnabled()) == (True, False)
    replay.player.seek(30 * MINUTE)
    assert (vehicles(replay), replay.trains.rows[0].status) == (0, "arrived at San Felice")
    qtbot.mouseClick(replay.right_way, LEFT)
    assert (replay.way, replay.timeline) == (None, debrief.timeline)


def test_the_dirigente_takes_over_at_any_moment_and_the_block_is_replayed(qtbot, debrief_of):
    debrief = debrief_of("roccalta-drill-14", ())
    debrief.show_replay()
    replay = debrief.replay
    replay.player.seek(9 * MINUTE)
    qtbot.mouseClick(replay.right_way, LEFT)
    qtbot.waitUntil(lambda: replay.way is not None)
    assert replay.way.since == replay.way.moves[0].t == 9 * MINUTE
    steps = [replay.steps.item(it).text() for it in range(replay.steps.count())]
    handle = replay.block.instruments["SF"].handles["Mc"]
    assert handle.state == "normal"
    replay.steps.setCurrentRow(next(n for n, it in enumerate(steps) if "Turn Mc on the" in it))
    assert handle.state == "consent"


def test_a_clean_pass_says_what_was_done_well_and_blames_nothing(debrief_of):
    story = debrief_of(WAGONS).story
    assert story.praise.isVisible()
    assert (story.finding.isVisible(), story.right.isVisible()) == (False, False)


@pytest.mark.parametrize(("target", "helps"), [(WAGONS, set()), ("roccalta-exam-1", {"rewound"})])
def test_try_again_starts_afresh_and_an_exam_only_as_practice(
    qtbot, manager, debrief_of, target, helps
):
    qtbot.mouseClick(debrief_of(target, ("wait 60", "lever 5 R")).again, LEFT)
    shift = manager.running.shift
    assert isinstance(manager.window, Cabin)
    assert (shift.journal, shift.helps, shift.scenario.kind) == ([], helps, "drill")
    assert shift.scenario.has_faults


def test_the_graphs_name_their_places_and_count_only_skills_tested(qtbot, debrief_of):
    debrief, plots = debrief_of("roccalta-crossing"), []
    for tab in (2, 3, 4):
        debrief.tabs.setCurrentIndex(tab)
        qtbot.waitUntil(lambda: debrief.tabs.currentWidget().findChild(pg.PlotWidget) is not None)
        plots.append(debrief.tabs.currentWidget().findChild(pg.PlotWidget))
    trains, states, progress = plots
    assert trains.accessibleDescription().split(", ") == [
        *("towards San Felice", "signal 1", "Roccalta", "signal 14", "towards Monteoro")
    ]
    assert states.getPlotItem().items
    assert [it.name() for it in progress.listDataItems()] == ["routes", "time"]


def test_a_record_that_cannot_be_replayed_still_tells_its_story(manager, monkeypatch):
    path = write(records_folder() / "one.banco", "Rossi", WAGONS, COLLISION)
    monkeypatch.delitem(VERBS, "m40")
    manager.open(str(path))
    story = manager.window.story
    assert "Circuit 21 was dark" in story.shown.lines[0].words
    assert "11 to i" in " ".join(it.words for it in story.done.lines)
    assert "have the track made sure of" in story.right.lines[0].words
    assert not story.right_way.isEnabled()


def test_a_line_that_comes_in_over_a_diamond_lies_beyond_its_home_signal():
    station = shipped("portoaurelio").station
    order = [name for names in places_along(station).values() for name in names.split("\n")]
    assert order.index("Porto Aurelio") < order.index("signal 57a")
    assert order.index("signal 57a") < order.index("line from Capomerlo")


def test_the_train_graph_has_room_to_draw_the_name_of_each_place(qtbot):
    shift = worked(shipped("roccalta-crossing"))
    qtbot.addWidget(plot := train_graph(timeline_of(shift), shift.scenario))
    plot.resize(1000, 500)
    plot.show()
    picture = plot.grab()
    painter = QPainter(picture)
    *_, labels = plot.getAxis("left").generateDrawSpecs(painter)
    painter.end()
    names = {words for *_, words in labels}
    assert names >= {"Roccalta", "towards San Felice", "towards Monteoro"}


@pytest.mark.parametrize("width", range(300, 341, 4))
def test_the_last_letter_of_a_finding_is_painted(qtbot, width):
    def painted(last):
        qtbot.addWidget(findings := controls.wrapping_list("Findings"))
        findings.setStyleSheet(theme.style_sheet(1))
        findings.setSpacing(5)
        findings.setTextElideMode(Qt.TextElideMode.ElideNone)
        findings.setFixedSize(width, 300)
        findings.addItem(
            "The maintainer was not called to block instrument E (fault: the block instrument "
            f"fails).\n→ Have every dark circuit looked at, and call the maintainer to fault {last}"
        )
        findings.show()
        return findings.grab().toImage()

    assert painted(1) != painted(2)
