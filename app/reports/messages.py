"""What people say on the telephone."""

from interlocking.model import Station
from interlocking.terms import (
    FAULT_KINDS,
    DelayReported,
    DriverSaid,
    EquipmentKind,
    Found,
    FromDriver,
    Job,
    LineMessage,
    MaintainerReported,
    MeetingMessage,
    MeetingWord,
    PointsmanReported,
    Says,
)
from interlocking.wording import Text


def pointsman_says(report: PointsmanReported) -> Text:
    (job, place, _), found = report.errand, report.found
    if found.lie:
        values = {"place": place, "lie": found}
        if job is Job.CLAMP:
            return Text("pointsman: points {place} are clamped at {lie}", **values)
        return Text("pointsman: points {place} lie at {lie}", **values)
    return {
        Found.EMPTY: Text("pointsman: there is nothing on circuit {place}", place=place),
        Found.WAGONS: Text("pointsman: there are wagons on circuit {place}", place=place),
        Found.TRAIN: Text("pointsman: a train stands on circuit {place}", place=place),
        Found.HALF_OPEN: Text(
            "pointsman: the blades of points {place} stand half open", place=place
        ),
        Found.UNBLOCKED: Text("pointsman: I have taken a stone out of points {place}", place=place),
        Found.VEHICLE_ON_THEM: Text("pointsman: there is a vehicle on points {place}", place=place),
        Found.STILL_CLAMPED: Text("pointsman: points {place} are still clamped", place=place),
        Found.DONE: Text("pointsman: I am guarding P.L. {place}", place=place)
        if job is Job.GUARD
        else Text("pointsman: points {place} are unclamped", place=place),
    }[found]


def maintainer_says(report: MaintainerReported) -> Text:
    found = [FAULT_KINDS[kind].meaning for kind in report.found]
    device = report.equipment.description
    if found:
        return Text(
            "maintainer: {device} mended (fault: {found}); all seals are in place",
            device=device,
            found=found,
        )
    if report.equipment.kind is EquipmentKind.SEALS:
        return Text("maintainer: keys resealed")
    return Text("maintainer: nothing wrong with {device}; all seals are in place", device=device)


def driver_says(answer: DriverSaid) -> Text:
    values = {"train": answer.train, "circuits": answer.circuits or "–"}
    several = {
        FromDriver.STANDING: Text(
            "driver of {train}: I am standing on circuits {circuits}", **values
        ),
        FromDriver.STALLED: Text(
            "driver of {train}: stalled on circuits {circuits}; two minutes", **values
        ),
    }
    if len(answer.circuits) > 1 and answer.says in several:
        return several[answer.says]
    return {
        FromDriver.MOVING: Text("driver of {train}: I am on the move", **values),
        FromDriver.STANDING: Text(
            "driver of {train}: I am standing on circuit {circuits}", **values
        ),
        FromDriver.STALLED: Text(
            "driver of {train}: stalled on circuit {circuits}; two minutes", **values
        ),
        FromDriver.COMPLETE: Text("train {train} is complete", **values),
        FromDriver.INCOMPLETE: Text("train {train} has no tail lamp: it is not complete", **values),
        FromDriver.OUTSIDE: Text(
            "the tail of train {train} is still outside the home signal", **values
        ),
        FromDriver.RAN_ROUND: Text(
            "driver of {train}: I have run round my train, so as to push the wagons in", **values
        ),
        FromDriver.UNDERSTOOD: Text("driver of {train}: understood", **values),
    }[answer.says]


def line_says(station: Station, message: LineMessage) -> Text:
    train = message.train
    words = {
        Says.RINGS_TWICE: Text("two bells: line asked for a passenger train"),
        Says.RINGS_THREE: Text("three bells: line asked for a goods train"),
        Says.CONSENTS: Text("consent given"),
        Says.REFUSES: Text("no consent yet: the line is not free"),
        Says.ASKS_BY_TELEPHONE: Text("is the line clear for train {train}?", train=train),
        Says.GRANTS_BY_TELEPHONE: Text("line clear for train {train}", train=train),
        Says.REFUSES_BY_TELEPHONE: Text("no line clear for train {train}", train=train),
        Says.ARRIVED_BY_TELEPHONE: Text("train {train} has arrived complete", train=train),
        Says.CANCELS_BY_TELEPHONE: Text("line clear for train {train} is cancelled", train=train),
        Says.WARNED: Text("train {train} will be warned of the occupied track", train=train),
        Says.TOO_LATE_TO_WARN: Text("train {train} cannot be warned from here", train=train),
        Says.LINE_HAS: Text("train {train} is on the line", train=train),
        Says.LINE_IS_FREE: Text("I know of no train on the line"),
        Says.INSTRUMENT_DEAD: Text("the block instrument is dead: we work by telephone"),
        Says.INSTRUMENT_BACK: Text("the block instrument works again"),
    }[message.says]
    return _exchanged(station, message, words)


def meeting_says(station: Station, message: MeetingMessage) -> Text:
    meeting = message.meeting
    place = station.plan.track.ends[message.to].name if message.to else station.name
    names = {"first": meeting.first.number, "second": meeting.second.number, "place": place}
    move = (
        Text("trains {first} and {second} to cross at {place}", **names)
        if meeting.kind == "crossing"
        else Text("train {second} to overtake train {first} at {place}", **names)
    )
    values = {"move": move, "quotes": message.quotes}
    words = {
        MeetingWord.ASKS: Text("I ask for {move}", **values),
        MeetingWord.ACCEPTS: Text("to your message {quotes}, agreed: {move}", **values),
        MeetingWord.REFUSES: Text("to your message {quotes}, refused", **values),
        MeetingWord.NO_ROOM: Text(
            "to your message {quotes}, refused: I have no track free", **values
        ),
        MeetingWord.TOO_LATE: Text(
            "to your message {quotes}, refused: the other train is at hand", **values
        ),
    }[message.says]
    return _exchanged(station, message, words)


def delay_says(station: Station, report: DelayReported) -> Text:
    words = Text(
        "train {train} is {minutes} minutes late", train=report.train, minutes=report.minutes
    )
    return _exchanged(station, report, words)


def _exchanged(
    station: Station, message: LineMessage | MeetingMessage | DelayReported, words: Text
) -> Text:
    name = station.plan.track.ends[message.end].name
    if message.number:
        words = Text("message {number}: {words}", number=message.number, words=words)
    if message.speaker == "we":
        return Text("to {name}: {words}", name=name, words=words)
    return Text("{name}: {words}", name=name, words=words)
