"""Reads a plan that may lack lengths, circuits and signals, and refuses one that is broken."""

import copy
from contextlib import suppress

from app.authoring.equip.layout import Layout, Stretch, free_name
from interlocking.inputs import Document, InputError
from interlocking.model import Station, read_station
from interlocking.wording import Text

_ANY_LENGTH = 50_000


def station_of(text: str, name: str) -> Station | None:
    """The file as it stands, if nothing is wrong with it."""
    with suppress(InputError):
        station = read_station(Document(text, name))
        return None if station.unheeded else station
    return None


def read_layout(text: str, name: str) -> Layout:
    _check_as_far_as_the_routes(Document(text, name))
    document = Document(text, name)
    layout = Layout(document.data)
    _check_trains_can_come(layout, document)
    document.raise_problems()
    return layout


def _check_as_far_as_the_routes(document: Document) -> None:
    """The station reader's own checks, with stand-ins for what is still to be proposed.

    A signal that stands nowhere makes it stop before it looks for routes.
    """
    data = document.data = copy.deepcopy(document.data)
    tracks = data.get("tracks")
    for track in tracks.values() if isinstance(tracks, dict) else ():
        if isinstance(track, dict):
            track.setdefault("length", _ANY_LENGTH)
            track.setdefault("circuit", "any")
    signals = data.setdefault("signals", {}) if data else None
    stand_in = free_name("nowhere", signals if isinstance(signals, dict) else ())
    if isinstance(signals, dict):
        signals[stand_in] = {"kind": "marker"}
    try:
        read_station(document)
    except InputError as error:
        problems = [it for it in error.problems if it.key[:2] != ("signals", stand_in)]
        # An avviso that has no room may have some once its home signal is placed.
        if problems := [it for it in problems if it.key[::2] != ("signals", "distance")]:
            raise InputError(problems) from None


def _check_trains_can_come(layout: Layout, document: Document) -> None:
    ways = {layout.way(end) for end in layout.section("ends")}
    if not ways & {"in", "both"} or not ways & {"out", "both"}:
        cause = Text("a station needs a line that trains come by, and one that they leave by")
        document.complain(("ends",) if ways else ("tracks",), cause)
        return
    pending, joined = layout.lines(), set[str]()
    for stretch in pending:  # it grows as it is read
        if stretch.runs[0].track not in joined:
            joined |= {run.track for run in stretch.runs}
            pending += [it for way in stretch.both_ways() for it in layout.onward(way)]
    for name in layout.section("tracks").keys() - joined:
        document.complain(("tracks", name), Text("track {name} is joined to no line", name=name))
    for line in layout.lines():
        if not _is_of_use(layout, line):
            cause = Text(
                "line {name} is worked one way, and is joined to no line that goes the other",
                name=line.start,
            )
            document.complain(("ends", line.start), cause)
    for run in (line.runs[0] for line in layout.lines()):
        if layout.use(run) != "running":
            cause = Text("track {name} leads to a line end: it cannot be a siding", name=run.track)
            document.complain(("tracks", run.track, "use"), cause)


def _is_of_use(layout: Layout, line: Stretch) -> bool:
    """A line that is worked one way needs one that goes the other, straight on or by turning."""
    ways = (way for it in (line, *layout.reach(line)) for way in it.both_ways())
    ends = {it.end for way in ways for it in (way, *layout.reach(way)) if layout.is_end(it.end)}
    own = layout.way(line.start)
    return own == "both" or any(layout.way(end) != own for end in ends)
