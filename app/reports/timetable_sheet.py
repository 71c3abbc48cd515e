"""The shift's timetable, with the delays reported and where each meeting now stands."""

from app.reports.locking import Sheet
from app.reports.meeting_words import history_of, meetings_of, part_in, reported_delay
from app.reports.train_words import place_name
from app.training.post import Post
from app.training.times import clock_face
from interlocking.terms import Service
from interlocking.wording import tr


def timetable_sheet(post: Post) -> Sheet:
    headings = [
        *(tr("Train"), tr("From"), tr("To"), tr("Track"), tr("Arrival"), tr("Departure")),
        *(tr("Reported delay"), tr("Meetings")),
    ]
    services = sorted(post.briefing.services, key=lambda it: it.arrival or it.departure or 0)
    return Sheet(tr("Timetable"), headings, [_row(post, it) for it in services])


def _row(post: Post, service: Service) -> list[list[str]]:
    briefing, train = post.briefing, service.number

    def face(time: int | None) -> str:
        return "" if time is None else clock_face(briefing.start + time, seconds=False)

    meetings = [
        part_in(post, it, train) + (f" ({history})" if (history := history_of(post, it)) else "")
        for it in meetings_of(post, train)
    ]
    return [
        [f"{train} {service.category}"],
        [place_name(briefing.station, service.origin or "")],
        [place_name(briefing.station, service.destination or "")],
        [service.track or ""],
        [face(service.arrival)],
        [face(service.departure) if service.stops else tr("Passes")],
        [reported_delay(post, train)],
        meetings,
    ]
