"""A train and its status, in the Dirigente's words."""

from app.training.briefing import Briefing
from app.training.post import Post
from app.training.times import clock_face
from interlocking.indications import TrainReport
from interlocking.model import Element, Station
from interlocking.terms import ElementId, EndId, Status, TrainId
from interlocking.wording import Text


def place_name(station: Station, where: str) -> str:
    """A line end goes by the name of the next station."""
    end = station.plan.track.ends.get(EndId(where))
    return end.name if end else where


def where_name(station: Station, status: Status, where: str) -> Text:
    """With its noun, such as "signal 14" or "track II", for a bare number could be either."""
    plan = station.plan
    if status in (Status.HELD, Status.IN_DOUBT):
        if where in plan.signals:
            return Text("signal {name}", name=where)
        return Text("the vehicles ahead ({name})", name=where)
    elements = plan.track.elements
    # A train at a stand is reported by its track's number, and by its id only if it has none.
    if status is not Status.WRECKED and any(it.number == where for it in elements.values()):
        return Text("track {number}", number=where)
    if element := elements.get(ElementId(where)):
        return _element_name(station, element)
    if where in plan.barriers:
        return Text("P.L. {name}", name=where)
    return Text("{name}", name=place_name(station, where))


def _element_name(station: Station, element: Element) -> Text:
    if element.id in station.plan.track.points:
        return Text("points {name}", name=element.id)
    if not element.number and element.use != "running":
        return Text("siding {name}", name=station.names.track(element))
    if not element.number and element.circuit:
        return Text("circuit {name}", name=element.circuit)
    return Text("track {number}", number=station.names.track(element))


def train_heading(train: TrainReport) -> Text:
    service = train.service
    if service.track:
        return Text(
            "{number} {category} · tr. {track}",
            number=service.number,
            category=service.category,
            track=service.track,
        )
    return Text("{number} {category}", number=service.number, category=service.category)


def _time(briefing: Briefing, time: int | None) -> str:
    return "" if time is None else clock_face(briefing.start + time, seconds=False)


def train_status(briefing: Briefing, train: TrainReport) -> Text:
    service = train.service
    values = {
        "where": where_name(briefing.station, train.status, train.where),
        "line": place_name(briefing.station, train.where),
        "origin": place_name(briefing.station, service.origin or ""),
        "destination": place_name(briefing.station, service.destination or ""),
        "arrival": _time(briefing, service.arrival),
        "due": "" if service.arrival is None else f" · {_time(briefing, service.arrival)}",
        "departure": _time(briefing, service.departure),
    }
    if train.status is Status.READY and not service.destination:
        return Text("at a stand on {where}", **values)
    return {
        Status.DUE: Text("{arrival} from {origin}", **values)
        if service.stops
        else Text("{arrival} passes, from {origin}", **values),
        Status.WAITING: Text("waits at {line}", **values),
        Status.ON_LINE: Text("has left {line}{due}", **values),
        Status.APPROACHING: Text("approaching{due}", **values),
        Status.RUNNING: Text("running"),
        Status.HELD: Text("held at {where}", **values),
        Status.IN_DOUBT: Text("stopped at {where}: a head is dark", **values),
        Status.READY: Text("{departure} for {destination}: awaits order", **values),
        Status.ORDERED: Text("{departure} for {destination}: has its order", **values),
        Status.SHUNTING: Text("shunting"),
        Status.STANDING: Text("at a stand on {where}", **values),
        Status.DEPARTED: Text("left for {line}", **values),
        Status.GONE: Text("arrived at {line}", **values),
        Status.WRECKED: Text("accident at {where}", **values),
    }[train.status]


def last_heard(post: Post, train: TrainId) -> Text:
    """Of a train that is on the move. The list knows only what was reported, and when."""
    notes = post.notebook.trains
    if train in notes.stalled_at:
        return Text(
            "stalled, its driver said at {time}", time=_time(post.briefing, notes.stalled_at[train])
        )
    return Text(
        "running, as of {time}", time=_time(post.briefing, notes.status_since.get(train, 0))
    )
