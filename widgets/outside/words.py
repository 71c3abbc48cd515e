"""A scene in words: the tags in the picture, and its description for a screen reader."""

from interlocking.model import INDICATOR, Element, Rake, Scene, Station
from interlocking.terms import BarrierId, CircuitId, ElementId, Light, SignalId
from interlocking.wording import sentence, tr
from widgets.outside.subjects import Subject
from widgets.outside.viewpoints import rake_named

MOST_DESCRIBED = 8  # things besides the subject


def name_of(subject: Subject, station: Station, scene: Scene) -> str:
    name = subject.name
    match subject.kind:
        case "station":
            return station.name
        case "points" if station.plan.track.points[ElementId(name)].kind == "derailer":
            return tr("derailer {name}", name=name)
        case "points":
            return tr("points {name}", name=name)
        case "signal":
            return tr("signal {name}", name=name)
        case "barrier" | "crossing":
            return tr("P.L. {name}", name=name)
        case "circuit":
            return tr("circuit {name}", name=name)
        case "cab":
            return tr("the cab of train {name}", name=name)
        case "train":
            rake = rake_named(scene, name)
            return (
                tr("wagons") if rake and not rake.makeup.is_train else tr("train {name}", name=name)
            )


def short_name(subject: Subject, scene: Scene) -> str:
    """For its tag."""
    rake = rake_named(scene, subject.name) if subject.kind == "train" else None
    if rake and not rake.makeup.is_train:
        return tr("wagons")
    is_a_crossing = subject.kind in ("barrier", "crossing")
    return tr("P.L. {name}", name=subject.name) if is_a_crossing else subject.name


def state_of(subject: Subject, station: Station, scene: Scene) -> str:
    """Empty if the scene does not tell."""
    name = subject.name
    match subject.kind:
        case "points" if ElementId(name) in scene.blades:
            return _blades(ElementId(name), station, scene)
        case "signal" if SignalId(name) in scene.showing:
            return _lamps(SignalId(name), station, scene)
        case "barrier" if BarrierId(name) in scene.booms:
            share = scene.booms[BarrierId(name)]
            return {0.0: tr("barriers up"), 1.0: tr("barriers down")}.get(
                share, tr("barriers moving")
            )
        case "crossing":
            return _road_lights(name, scene)
        case "circuit":
            return _vehicles_on(station.plan.track.circuits[CircuitId(name)], scene)
        case "train" | "cab" if rake := rake_named(scene, name):
            return _whereabouts(rake)
        case _:
            return ""


def phrase(subject: Subject, station: Station, scene: Scene) -> str:
    name, state = name_of(subject, station, scene), state_of(subject, station, scene)
    return sentence(f"{name}: {state}" if state else name).rstrip(".")


def description(subjects: list[Subject], station: Station, scene: Scene) -> str:
    """Of the camera's subject, and then of what else is in sight."""
    sentences = [phrase(it, station, scene) + "." for it in subjects[: MOST_DESCRIBED + 1]]
    if scene.errand:
        sentences.append(tr("The pointsman is at work."))
    return " ".join(sentences)


def _blades(points: ElementId, station: Station, scene: Scene) -> str:
    if station.plan.track.points[points].kind == "derailer":
        return tr("off the rail") if scene.blades[points] == 1 else tr("on the rail")
    share = scene.blades[points]
    if share not in (0, 1):
        is_stuck = share == 0.5 and not scene.details.isdisjoint(
            [("stone_N", points), ("stone_R", points)]
        )
        return tr("stopped half way") if is_stuck else tr("blades moving")
    words = tr("reverse") if share else tr("normal")
    track = station.plan.track
    ways = [it for it in track.elements[points].passages if it.lie == ("R" if share else "N")]
    onward = track.beyond(ways[0].way_out) if len(ways) == 2 else []
    for _ in range(4):  # over plain track, to the first that has a number
        if len(onward) != 1 or onward[0].element.kind != "track":
            break
        if number := onward[0].element.number:
            words = tr("{lie}, to track {number}", lie=words, number=number)
            break
        onward = track.beyond(onward[0].way_out)
    return tr("{lie}, clamped", lie=words) if ("clamp", points) in scene.details else words


def _lamps(signal: SignalId, station: Station, scene: Scene) -> str:
    shown = scene.showing[signal]
    if station.plan.signals[signal].is_by_hand:
        return tr("given by hand") if shown.route else tr("not given")
    if station.plan.signals[signal].kind == "low":
        lit = shown.lit.keys()
        if len(lit) == 2:
            return tr("two lights upright") if "upright" in lit else tr("two lights level")
        return tr("one light") if lit else tr("dark")
    colours = {
        Light.R: tr("red"),
        Light.G: tr("yellow"),
        Light.GX: tr("flashing yellow"),
        Light.V: tr("green"),
        Light.VX: tr("flashing green"),
    }
    heads = []
    for head in station.heads[signal]:
        places = (head.prefix + it for it in ("upper", "middle", "lower"))
        first, *others = [colours[shown.lit[it]] for it in places if it in shown.lit] or [
            tr("dark")
        ]
        for other in others:
            first = tr("{upper} over {lower}", upper=first, lower=other)
        heads.append(first)
    if INDICATOR in shown.lit:
        heads.append(tr("direction {number}", number=shown.direction))
    if ("call", signal) in scene.details:
        heads.append(tr("chiamata lit"))
    return ", ".join(heads)


def _road_lights(name: str, scene: Scene) -> str:
    left, right, flashes = ((it, name) in scene.details for it in ("left", "right", "flasher"))
    if left and right and flashes:
        return tr("road lights flashing")
    return tr("one light") if left or (right and flashes) else tr("road lights out")


def _vehicles_on(elements: list[Element], scene: Scene) -> str:
    there = (rake for rake in scene.rakes if any(way.element in elements for way, _ in rake.steps))
    names = dict.fromkeys(
        tr("train {name}", name=it.makeup.name) if it.makeup.is_train else tr("wagons")
        for it in there
    )
    return ", ".join(names) or tr("no vehicles")


def _whereabouts(rake: Rake) -> str:
    makeup, element = rake.makeup, rake.steps[-1][0].element
    parts = [tr("stopped by an accident")] if makeup.is_wrecked else []
    if element.number:
        parts.append(tr("on track {number}", number=element.number))
    elif element.circuit:
        parts.append(tr("on circuit {name}", name=element.circuit))
    if makeup.is_train and not makeup.has_tail_lamp:
        parts.append(tr("with no tail lamp"))
    return ", ".join(parts)
