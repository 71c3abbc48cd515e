"""A train and its status, in the Dirigente's words."""

from app.training.briefing import Briefing
from app.training.times import clock_face
from interlocking.indications import TrainReport
from interlocking.model import Station
from interlocking.terms import ElementId, EndId, Status
from interlocking.wording import Text


def place_name(station: Station, where: str) -> str:
    """A line end goes by the name of the next station."""
    end = station.plan.track.ends.get(EndId(where))
    return end.name if end else where


def where_name(station: Station, status: Status, where: str) -> str:
    """A train that stands on a track with no number is reported by that track's id."""
    element = station.plan.track.elements.get(ElementId(where))
    is_on_a_track = status in (Status.STANDING, Status.WRECKED)
    return station.names.track(element) if element and is_on_a_track else where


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
        return Text("at a stand on track {where}", **values)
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
        Status.STANDING: Text("at a stand on track {where}", **values),
        Status.DEPARTED: Text("left for {line}", **values),
        Status.GONE: Text("arrived at {line}", **values),
        Status.WRECKED: Text("accident at {where}", **values),
    }[train.status]
