"""Which terms of the glossary explain each thing on the panel. They depend on the plan alone."""

from interlocking.model import Element, Mast, Station
from interlocking.terms import Equipment, EquipmentKind, Fact, FactKind
from interlocking.wording import sentence
from widgets.glossary.explanation import Explanation
from widgets.glossary.terms import Term, terms

_DEVICES: dict[FactKind, tuple[EquipmentKind, tuple[str, ...]]] = {
    "circuit": (EquipmentKind.CIRCUIT, ("circuit",)),
    "points": (EquipmentKind.POINTS, ("points", "detection")),
    "barrier": (EquipmentKind.BARRIER, ("level_crossing",)),
    "crossing": (EquipmentKind.CROSSING, ("automatic_crossing",)),
    "line": (EquipmentKind.BLOCK, ("line", "block")),
    "train": (EquipmentKind.TRAIN, ("train",)),
    "signal": (EquipmentKind.SIGNAL, ()),
}
_SIGNALS = {
    "home": "home_signal",
    "starting": "starting_signal",
    "distant": "distant",
    "low": "low_signal",
}


def signal_terms(mast: Mast) -> tuple[Term, ...]:
    options = mast.signal.options
    has = {
        "candeliere": len(mast.heads) > 1,
        "semaphore": options.arms,
        "indicator": options.indicator,
        "triangular_plate": options.plate,
        "common_starting_signal": any(it.route.before_signal for it in mast.aspects)
        and mast.signal.is_main,
        "aspect": mast.signal.kind != "low",
    }
    return terms(_SIGNALS[mast.signal.kind], *(name for name in has if has[name]))


def points_terms(station: Station, points: Element) -> tuple[Term, ...]:
    lever = station.levers.by_id[station.levers.of_points[points.id]]
    has = {"derailer": points.kind == "derailer", "hand_points": lever.frees_a_key}
    return terms(*(name for name in has if has[name]))


def device_explanation(station: Station, device: Fact, own: tuple[Term, ...]) -> Explanation:
    """`own` are the terms that the device's drawing has besides those of its kind."""
    kind, names = _DEVICES[device.kind]
    name = station.names.in_words(Equipment(kind, device.id).description)
    return Explanation(own + terms(*names), "" if device.kind == "line" else sentence(name))
