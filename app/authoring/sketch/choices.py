"""What Banco has chosen for the keys that a station's file leaves out."""

from app.authoring.sketch.sketch import JUNCTIONS, STATION, Sketch, Thing
from interlocking.inputs import Document
from interlocking.model import Station
from interlocking.terms import ElementId, Side

Numbers = dict[Thing, int | str]  # the lever that the file would give each thing
Choices = dict[tuple[Thing, str], str]  # by the thing and its key


def lever_numbers(station: Station) -> Numbers:
    levers, sketch = station.levers, Sketch(Document(station.source, "").data)
    numbers: Numbers = {}
    for lever in (it for it in levers.by_id.values() if not it.sides):
        sections = ("barriers",) if lever.barriers else ("points", "slips", "derailers")
        things = (Thing(section, name) for section in sections for name in lever.works)
        numbers |= dict.fromkeys(filter(sketch.has, things), int(lever.id))
    sides: dict[Thing, Side] = {Thing("routes", it.id): at for it, at in levers.route_side.items()}
    for route, side in levers.signal_side.items():
        if side != levers.route_side.get(route):
            sides[Thing("signals", route.entry.id)] = side
    sides |= {Thing("signals", name): side for name, side in levers.distant_side.items()}
    return numbers | {it: f"{side.lever}{side.position}" for it, side in sides.items()}


def choices_at(station: Station) -> Choices:
    plan = station.plan
    key, sketch = plan.options.lever_key, Sketch(Document(station.source, "").data)
    choices: Choices = {(it, key): str(number) for it, number in lever_numbers(station).items()}
    choices[STATION, "levers"] = str(len(station.levers.by_id))
    for thing in sketch.things(*JUNCTIONS):
        name = ElementId(thing.name)
        choices[thing, "circuit"] = plan.track.elements[name].circuit or ""
        choices[thing, "coupled"] = ", ".join(it for it in plan.coupled.get(name, ()) if it != name)
    return choices
