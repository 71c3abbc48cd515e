"""Gives a place the apparatus that its file asks for."""

from pathlib import Path

from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.station import Station, derive_ace
from interlocking.apparatus.aceli.frame import AceliFrame
from interlocking.apparatus.aceli.station import AceliStation, derive_aceli
from interlocking.files.document import Document
from interlocking.plan.checks import check_routes
from interlocking.plan.conflicts import find_conflicts
from interlocking.plan.find_routes import find_routes
from interlocking.plan.place import Place
from interlocking.plan.plan import read_plan


def read_station(document: Document) -> Station:
    plan = read_plan(document)
    routes = find_routes(plan, document)
    check_routes(plan, routes, document)
    document.raise_problems()
    place = Place(document.text, plan, routes, find_conflicts(plan, routes.values(), document))
    derive = derive_aceli if place.has_aceli else derive_ace
    return derive(place, document)


def load_station(path: str | Path) -> Station:
    """Read a station file, or raise InputError with what is wrong with it."""
    return read_station(Document.read(Path(path)))


def frame_of(station: Station) -> Frame:
    return AceliFrame(station) if isinstance(station, AceliStation) else Frame(station)
