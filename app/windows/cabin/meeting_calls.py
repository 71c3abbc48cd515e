"""The calls that move a meeting or report a delay, as menu items."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from app.reports.meeting_words import meeting_name, meetings_of
from app.reports.train_words import place_name
from app.training.commands.regulating import MOST_MINUTES
from app.training.post import Post
from app.windows.common import dialogs
from app.windows.common.command_menus import Do, add_choice, add_command, add_deed
from interlocking.terms import AnswerMove, AskToMove, EndId, Meeting, ReportDelay, Status, TrainId
from interlocking.wording import tr
from widgets.controls import no_mnemonic


def add_calls_to_station(menu: QMenu, parent: QWidget, post: Post, do: Do, end: EndId) -> None:
    if not post.briefing.meetings:
        return
    menu.addSeparator()
    requests = {
        meeting_name(it): request
        for it in post.briefing.meetings
        if (request := _request(post, it, end))
    }
    add_choice(menu, tr("Ask to move there"), do, requests)
    for words, accepts in ((tr("Accept the crossing here"), True), (tr("Refuse the move"), False)):
        add_command(menu, words, do, AnswerMove(end, accepts))
        menu.actions()[-1].setEnabled(end in post.notebook.meetings.they_ask)
    delays = menu.addMenu(no_mnemonic(tr("Report the delay of")))
    for service, status, _ in post.indications.trains():
        is_done_with = status is Status.GONE and not post.notebook.meetings.delay_to_report(service)
        if service.destination == end and not is_done_with:
            ask = partial(_ask_for_minutes, parent, post, do, end, service.number)
            add_deed(delays, f"{service.number}…", ask)
    delays.setEnabled(not delays.isEmpty())


def add_calls_about_train(menu: QMenu, parent: QWidget, post: Post, do: Do, train: TrainId) -> None:
    station = post.briefing.station
    for meeting in meetings_of(post, train):
        for end in station.plan.track.ends:
            if request := _request(post, meeting, end):
                other = request.other if request.train == train else request.train
                words = tr(
                    "Ask {name} to take the meeting with {other}",
                    name=place_name(station, end),
                    other=other,
                )
                add_command(menu, words, do, request)
    for service, _, _ in post.indications.trains():
        if service.number == train and (onward := service.destination):
            words = tr("Report its delay to {name}…", name=place_name(station, onward))
            add_deed(menu, words, partial(_ask_for_minutes, parent, post, do, onward, train))


def _request(post: Post, meeting: Meeting, end: EndId) -> AskToMove | None:
    """None if the meeting is not here, or if the train that would go on has gone."""
    pair, notebook = meeting.bound_for(end), post.notebook
    if pair is None or notebook.meetings.place_of(meeting) is not None:
        return None
    train, other = (it.number for it in pair)
    return None if notebook.trains.has_left(train) else AskToMove(end, train, other)


def _ask_for_minutes(parent: QWidget, post: Post, do: Do, end: EndId, train: TrainId) -> None:
    minutes = dialogs.whole_number(0, MOST_MINUTES)
    dialog = dialogs.ask(
        parent,
        tr("Report a delay"),
        tr(
            "Tell {name} how late train {train} is.",
            name=place_name(post.briefing.station, end),
            train=train,
        ),
        {tr("Minutes late"): minutes},
        tr("Report it"),
        lambda: do(ReportDelay(end, train, int(minutes.text()))),
    )
    dialog.accept_button.setEnabled(False)
    minutes.textChanged.connect(
        lambda: dialog.accept_button.setEnabled(minutes.hasAcceptableInput())
    )
