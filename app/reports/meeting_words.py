"""Where each crossing and overtaking now stands, and how late each train is said to be."""

from app.reports.train_words import place_name
from app.training.post import Post
from interlocking.model import Station
from interlocking.terms import EndId, Meeting, TrainId
from interlocking.wording import tr


def meeting_place(station: Station, end: EndId | None) -> str:
    return place_name(station, end) if end else station.name


def meeting_name(meeting: Meeting) -> str:
    trains = {"first": meeting.first.number, "second": meeting.second.number}
    if meeting.kind == "crossing":
        return tr("Crossing of {first} and {second}", **trains)
    return tr("Overtaking of {first} by {second}", **trains)


def meetings_of(post: Post, train: TrainId) -> list[Meeting]:
    return [it for it in post.briefing.meetings if train in (it.first.number, it.second.number)]


def part_in(post: Post, meeting: Meeting, train: TrainId) -> str:
    """Such as "crosses 2836 at Monteoro"."""
    end, is_first = post.notebook.meetings.place_of(meeting), train == meeting.first.number
    where = tr("at {place}", place=place_name(post.briefing.station, end)) if end else tr("here")
    values = {"other": (meeting.second if is_first else meeting.first).number, "where": where}
    if meeting.kind == "crossing":
        return tr("crosses {other} {where}", **values)
    if is_first:
        return tr("gives way to {other} {where}", **values)
    return tr("overtakes {other} {where}", **values)


def history_of(post: Post, meeting: Meeting) -> str:
    """Empty while nobody has asked to move it."""
    notes = post.notebook.meetings
    if meeting in notes.we_ask or any(it == meeting for it, _ in notes.they_ask.values()):
        return tr("a move is asked for")
    if notes.place_of(meeting) != meeting.booked_at:
        booked = meeting_place(post.briefing.station, meeting.booked_at)
        return tr("moved from {place}", place=booked)
    return tr("a move was refused") if meeting in notes.refused else ""


def reported_delay(post: Post, train: TrainId) -> str:
    minutes = post.notebook.meetings.minutes_late.get(train)
    return f"+{minutes} min" if minutes else ""


def train_notes(post: Post, train: TrainId) -> tuple[str, ...]:
    """A line for each meeting. The delay leads the first."""
    parts = [part_in(post, it, train) for it in meetings_of(post, train)]
    first = " · ".join(filter(None, [reported_delay(post, train), *parts[:1]]))
    return (first, *parts[1:]) if first else ()
