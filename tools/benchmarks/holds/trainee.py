"""A trainee's tour: the start screen, a lesson, a shift with the desk beside it, and a debrief."""

from functools import partial
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QDialog

from app.training.catalogue import lessons
from app.training.lessons.progress import Moment
from app.training.progress.abilities import Ability
from app.training.records.folder import records_folder
from app.windows.cabin.window import Cabin
from app.windows.common.table_dialog import TableDialog
from app.windows.start.start_screen import StartScreen
from interlocking.model import facts
from tools.benchmarks.holds.files import STATION
from tools.benchmarks.holds.user import User

if TYPE_CHECKING:  # to import them here would hide what that costs the window
    from app.windows.debrief.window import Debrief
    from app.windows.desk.window import Desk
    from app.windows.shell.seat.seat_cabin import SeatCabin


def start_screen(user: User) -> None:
    screen = user.shown(StartScreen)
    user.do(
        "Start: 30 records are read", screen.update, until=lambda: not screen.pupil.is_being_read
    )
    for page, button in reversed(screen.rail.pages.items()):
        user.do(f"Start: the page of {page}", button.click)
    choose = partial(screen.stations.list_files, STATION)
    user.do("Start: choose the largest station", screen.rail.pages["stations"].click, choose)
    user.do(
        "Start: everyone's records", screen.rail.pages["records"].click, user.press("Show every")
    )
    user.visit("Start: Open a file", screen.rail.open.click)
    user.visit("Start: settings", screen.settings_wanted.emit)
    user.visit("Start: join a class", screen.join_wanted.emit)
    user.visit("Start: the drill on aspects", partial(screen.practise, Ability.ASPECTS))
    drill = partial(screen.practise, Ability.ACELI)
    user.open("Start: make a drill, and open it", "Cabin", drill)
    user.open("Back to the start screen", "StartScreen", user.manager.show_start_screen)
    for code in ("it", "en"):
        change = partial(user.shown(StartScreen).language_chosen.emit, code)
        user.open(f"Start: change language to {code}", "StartScreen", change)


def lesson(user: User) -> None:
    manager = user.manager
    user.open("Open a lesson", "Cabin", partial(manager.open, lessons()[-1]))
    assert manager.running
    clock = manager.running.realtime
    user.do("Lesson: skip to the task", clock.skip_to_task)
    moment = Moment(clock.shift.now, len(clock.shift.journal))
    user.open("Lesson: take a move back", "Cabin", partial(clock.taken_back.emit, moment))
    user.open("Lesson: end it", "Debrief", user.shown(Cabin).ended.emit)


def cabin(user: User) -> None:
    manager = user.manager
    user.open("Open the shift", "Cabin", partial(manager.open, str(user.files.shift)))
    window = user.shown(Cabin)
    user.visit("Cabin: the menu", partial(window.menu.popup, QPoint()))
    for action in window.menu.actions():
        words = action.text()
        if words.startswith(("See", "Show why", "Aid", "Sound", "Prove", "End")):
            user.visit(f"Cabin: {words}", action.trigger)
    lever = facts.lever(next(iter(window.levers.columns)))
    user.visit("Cabin: a lever's menu", partial(window.device_menus.pop_up, lever, QPoint()))
    user.visit("Cabin: the locking table", user.press("Table"))
    user.do("Cabin: the train graph", window.graph.button.click, window.graph.button.click)
    user.do("Cabin: What now?", window.what_now.click)
    user.do("Cabin: skip to the next event", *[window.top.skip.click] * 10)
    watch = window.menu.watch.toggle
    user.do("Cabin: Watch it done", watch, *[window.coach.demonstrate_one_move] * 10, watch)
    user.do("Cabin: zoom", *(partial(window.panel.zoom, it) for it in (2, None)))
    user.do("Cabin: resize", *(partial(window.resize, *it) for it in ((1366, 768), (1920, 1080))))
    for action in window.menu.screens.actions():
        user.do(f"Cabin: {action.text()}, on a screen of its own", action.trigger, action.trigger)
    _help(user)
    user.open("Cabin: end the shift early", "Debrief", window.ended.emit)


def _help(user: User) -> None:
    user.do("Help: open it", user.press("Help"))
    from app.windows.help.window import HelpWindow

    window = user.shown(HelpWindow)
    rows = range(0, window.list.count(), 5)
    user.do("Help: turn its pages", *(partial(window.list.setCurrentRow, it) for it in rows))
    user.visit("Help: search", *(partial(window.search.setText, it) for it in ("s", "signal")))


def long_shift(user: User) -> None:
    manager = user.manager
    user.open("Resume a record", "Cabin", partial(manager.open, str(user.files.unfinished)))
    for code in ("it", "en"):
        change = partial(user.shown(Cabin).menu.language_chosen.emit, code)
        user.open(f"Cabin: change language to {code}", "Cabin", change)
    side = user.shown(Cabin).side
    user.visit("Cabin: the telephone", partial(side.call.menu().popup, QPoint()))
    user.visit("Cabin: shunting orders", partial(side.trains.shunting.menu().popup, QPoint()))
    user.visit("Cabin: form M.40", side.m40.click)
    user.do("Cabin: the books", side.books.click)
    user.see_tabs("Books", user.shown(TableDialog).tabs)
    user.close_dialogs()
    user.do("Desk: open it", user.shown(Cabin).menu.desk.trigger, until=lambda: manager.desk)
    desk = cast("Desk", manager.desk)
    user.visit("Desk: the menu of faults", partial(desk.any_fault.menu().popup, QPoint()))
    user.visit("Desk: add a train", desk.add_train.click)
    user.visit("Desk: delay a train", desk.delay_train.click)
    user.visit("Desk: send a message", user.press("Send a message"))
    user.save("Desk: save as a scenario", "Save as a scenario", "saved.toml")
    desk.moment.setValue(desk.moment.maximum() - 60)
    user.do("Desk: rewind", desk.go_back.click, until=lambda: manager.desk not in (None, desk))
    user.open("Cabin: end the shift", "Debrief", user.shown(Cabin).ended.emit)
    user.open("Debrief: Try again", "Cabin", user.press("Try again"))
    user.open("Cabin: back to the start screen", "StartScreen", manager.show_start_screen)


def debrief(user: User) -> None:
    user.open("Open a debrief", "Debrief", partial(user.manager.open, str(user.files.finished)))
    window = cast("Debrief", user.manager.window)
    user.see_tabs("Debrief", window.tabs)
    user.save("Debrief: save the report", "Save the report", "report.pdf")
    user.do(
        "Debrief: the right way",
        window.story.right_way.click,
        until=lambda: window.replay.way and not user.all_shown(QDialog),
    )
    end = window.timeline.duration
    seeks = (partial(window.replay.player.seek, end * it // 10) for it in range(10))
    user.do("Debrief: seek in the replay", window.replay.right_way.click, *seeks)
    user.do("Debrief: play the replay", window.replay.player.play.click)
    user.do("Debrief: back to a finding", partial(window.replay.show_finding, 0))
    user.do("Debrief: back to the middle", partial(window.replay.player.seek, end // 2))
    user.open("Debrief: take over", "Cabin", window.replay.resume.click)


def paper(user: User) -> None:
    manager = user.manager
    user.do("Paper: open it", partial(manager.open, str(user.files.paper)))
    user.open("Paper: begin", "Cabin", user.press("Begin"))
    seat = cast("SeatCabin", manager.classroom.seat)
    user.work_for_hours(seat.shift)
    user.open("Paper: leave it", "StartScreen", seat.leave)
    again = partial(manager.open, str(user.files.paper))
    user.open("Paper: go on with it", "Cabin", again, user.press("Begin"))
    end = user.shown(Cabin).ended.emit
    user.do("Paper: end it", end, lambda: None, until=lambda: not user.all_shown(QDialog))
    stick = partial(user.choose, records_folder().parent)
    user.do("Paper: hand in", user.press("Hand in"), stick)


PARTS = (start_screen, lesson, cabin, long_shift, debrief, paper)
