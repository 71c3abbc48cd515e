"""Gives a place the apparatus that its file asks for."""

from dataclasses import replace
from functools import cache, lru_cache, partial
from pathlib import Path

from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.levers import Levers
from interlocking.apparatus.ace.station import Station, derive_ace
from interlocking.apparatus.aceli.frame import AceliFrame
from interlocking.apparatus.aceli.station import AceliStation, derive_aceli
from interlocking.files.document import Document
from interlocking.files.problems import InputError
from interlocking.plan.checks import check_routes
from interlocking.plan.conflicts import find_conflicts
from interlocking.plan.find_routes import find_routes
from interlocking.plan.hand_signals import hand_signals
from interlocking.plan.place import Place
from interlocking.plan.plan import Plan, read_plan


def read_station(document: Document) -> Station:
    """A file that only its literal reading can make a station of still opens, as that."""
    plan = read_plan(document)
    complaints_of_the_plan = document.with_complaints_so_far()
    literal = cache(partial(_read_literally, plan, complaints_of_the_plan))
    if by_hand := hand_signals(plan):
        plan = replace(plan, signals={**plan.signals, **by_hand})
    try:
        place = _place(plan, document)
        keeps_numbers = plan.options.frame.numbering == "position" and not place.has_aceli
        earlier = literal() if keeps_numbers and _goes_beyond_the_letter(place) else None
        return _equipped(place, document, earlier.levers if earlier else None)
    except InputError as refusal:
        if not by_hand and (station := literal()):  # which would drop the hand signals it asks for
            return replace(station, unheeded=tuple(refusal.problems))
        raise


def _read_literally(plan: Plan, document: Document) -> Station | None:
    try:
        return _equipped(_place(replace(plan, is_read_literally=True), document), document, None)
    except InputError:
        return None


def _place(plan: Plan, document: Document) -> Place:
    routes = find_routes(plan, document)
    check_routes(plan, routes, document)
    document.raise_problems()
    return Place(document.text, plan, routes, find_conflicts(plan, routes.values(), document))


def _goes_beyond_the_letter(place: Place) -> bool:
    return any(
        it.flank_passed_over
        or it.before_signal
        or it.entry.is_by_hand
        or it.path[-1].way_out in place.plan.limits
        for it in place.train_routes
    )


def _equipped(place: Place, document: Document, earlier: Levers | None) -> Station:
    return (
        derive_aceli(place, document) if place.has_aceli else derive_ace(place, document, earlier)
    )


def load_station(path: str | Path) -> Station:
    """Read a station file, or raise InputError with what is wrong with it."""
    return read_station(Document.read(Path(path)))


@lru_cache(maxsize=2)
def frame_of(station: Station) -> Frame:
    """A frame never changes and is slow to wire, so the shifts at one station share it."""
    return AceliFrame(station) if isinstance(station, AceliStation) else Frame(station)
