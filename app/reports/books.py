"""The fault-and-seal book and the train register, which write themselves from the events."""

from collections.abc import Callable

from app.reports.handover_sheet import handover_sheet
from app.reports.locking import Sheet
from app.reports.log import log_line
from app.reports.messages import maintainer_says
from app.reports.timetable_sheet import timetable_sheet
from app.training.post import Post
from app.training.times import clock_face
from interlocking.terms import (
    CallMaintainer,
    CommandDone,
    DelayReported,
    GiveMeetingOrder,
    GiveOrder,
    Happening,
    LineMessage,
    MaintainerReported,
    MeetingMessage,
    Press,
    Status,
    TrainReported,
    Unseal,
)
from interlocking.wording import Text, tr

_MOVEMENTS = (Status.ON_LINE, Status.READY, Status.DEPARTED, Status.GONE)


def _book(post: Post, title: str, entry_for: Callable[[Happening], Text | None]) -> Sheet:
    names = post.briefing.station.names
    rows = [
        [[clock_face(post.briefing.start + time)], [names.in_words(words)]]
        for time, happening in post.news_since(0).happenings
        if (words := entry_for(happening))
    ]
    return Sheet(title, [tr("Time"), tr("Entry")], rows)


def _fault_entry(happening: Happening) -> Text | None:
    match happening:
        case MaintainerReported():
            return maintainer_says(happening)
        case CommandDone(Unseal(key, reason)):
            return Text("seal of {key} broken: {reason}", key=key, reason=reason or "–")
        case CommandDone(Press(key)):
            return Text("key {key} pressed", key=key)
        case CommandDone(CallMaintainer(equipment)):
            return Text("maintainer called to {device}", device=equipment.description)
    return None


def fault_book(post: Post) -> Sheet:
    book, briefing = _book(post, tr("Faults and seals"), _fault_entry), post.briefing
    inherited = [
        [[clock_face(briefing.start)], [tr("seal of {key} broken before the handover", key=key)]]
        for key in (briefing.handover.unsealed if briefing.handover else ())
    ]
    return book._replace(rows=inherited + book.rows)


def _is_registered(happening: Happening) -> bool:
    match happening:
        case TrainReported(status=status):
            return status in _MOVEMENTS
        case LineMessage(number=number):
            return number is not None
        case MeetingMessage() | DelayReported() | CommandDone(GiveOrder() | GiveMeetingOrder()):
            return True
    return False


def train_register(post: Post) -> Sheet:
    def entry_for(happening: Happening) -> Text | None:
        return log_line(post.indications, happening) if _is_registered(happening) else None

    return _book(post, tr("Train register (M-42)"), entry_for)


def all_books(post: Post) -> list[Sheet]:
    books, briefing = [fault_book(post), train_register(post)], post.briefing
    if briefing.services:
        books.append(timetable_sheet(post))
    if briefing.handover:
        books.append(handover_sheet(briefing, briefing.handover))
    return books
