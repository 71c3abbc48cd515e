"""What people say on the telephone."""

from app.training.shift import Shift
from interlocking.device_names import device_name
from interlocking.events import Event
from interlocking.field.faults import FAULT_KINDS
from interlocking.wording import Text


def pointsman_says(event: Event) -> Text:
    job, place, *_ = event.id.split()
    found = event.data["found"]
    if found in ("N", "R"):
        values = {"place": place, "lie": found}
        if job == "clamp":
            return Text("pointsman: points {place} are clamped at {lie}", **values)
        return Text("pointsman: points {place} lie at {lie}", **values)
    return {
        "empty": Text("pointsman: there is nothing on circuit {place}", place=place),
        "wagons": Text("pointsman: there are wagons on circuit {place}", place=place),
        "train": Text("pointsman: a train stands on circuit {place}", place=place),
        "moving": Text("pointsman: the blades of points {place} stand half open", place=place),
        "unblocked": Text("pointsman: I have taken a stone out of points {place}", place=place),
        "vehicle_on_them": Text("pointsman: there is a vehicle on points {place}", place=place),
        "still_clamped": Text("pointsman: points {place} are still clamped", place=place),
        "done": Text("pointsman: I am guarding P.L. {place}", place=place)
        if job == "guard"
        else Text("pointsman: points {place} are unclamped", place=place),
    }[found]


def maintainer_says(event: Event) -> Text:
    found = [FAULT_KINDS[kind].meaning for kind in event.data["found"].split()]
    device = device_name(*event.id.split())
    if found:
        return Text(
            "maintainer: {device} is mended ({found}); keys resealed", device=device, found=found
        )
    if event.id == "seals":
        return Text("maintainer: keys resealed")
    return Text("maintainer: nothing wrong with {device}; keys resealed", device=device)


def driver_says(event: Event) -> Text:
    values = {"train": event.id, "circuits": event.data["circuits"] or "–"}
    return {
        "moving": Text("driver of {train}: I am on the move", **values),
        "standing": Text("driver of {train}: I am standing on circuit {circuits}", **values),
        "stalled": Text("driver of {train}: stalled on circuit {circuits}; two minutes", **values),
        "complete": Text("train {train} is complete", **values),
        "incomplete": Text("train {train} has no tail lamp: it is not complete", **values),
        "outside": Text("the tail of train {train} is still outside the home signal", **values),
        "understood": Text("driver of {train}: understood", **values),
    }[event.data["says"]]


def line_says(shift: Shift, event: Event) -> Text:
    name = shift.railway.station.plan.track.ends[event.id].name
    train = event.data["train"]
    words = {
        "rings_twice": Text("two bells: line asked for a passenger train"),
        "rings_three": Text("three bells: line asked for a goods train"),
        "consents": Text("consent given"),
        "refuses": Text("no consent yet: the line is not free"),
        "asks_by_telephone": Text("is the line clear for train {train}?", train=train),
        "grants_by_telephone": Text("line clear for train {train}", train=train),
        "refuses_by_telephone": Text("no line clear for train {train}", train=train),
        "arrived_by_telephone": Text("train {train} has arrived complete", train=train),
        "warned": Text("train {train} will be warned of the occupied track", train=train),
        "too_late_to_warn": Text("train {train} cannot be warned from here", train=train),
        "line_has": Text("train {train} is on the line", train=train),
        "line_is_free": Text("I know of no train on the line"),
        "instrument_dead": Text("the block instrument is dead: we work by telephone"),
        "instrument_back": Text("the block instrument works again"),
    }[event.data["says"]]
    if event.data["number"]:
        words = Text("no. {number}: {words}", number=event.data["number"], words=words)
    if event.kind == "we":
        return Text("to {name}: {words}", name=name, words=words)
    return Text("{name}: {words}", name=name, words=words)
