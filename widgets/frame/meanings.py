"""Which terms of the glossary explain each part of the frame."""

from interlocking.model import Lever, LeverKind
from interlocking.terms import KeyKind, Position
from widgets.glossary.terms import Term, term, terms

_KINDS: dict[LeverKind, tuple[str, ...]] = {
    "points": ("point_lever", "points"),
    "barriers": ("barrier_lever", "level_crossing"),
    "itinerary": ("itinerary_lever", "route"),
    "istradamento": ("istradamento",),
    "signal": ("signal_lever",),
    "distant": ("signal_lever", "distant"),
    "low_signal": ("signal_lever", "low_signal"),
    "signal_itinerary": ("mixed_lever", "route"),
    "low_istradamento": ("mixed_lever", "istradamento", "low_signal"),
    "spare": ("spare_lever",),
}
_POSITIONS = {
    Position.N: "N",
    Position.R: "R",
    Position.AVANTI: "a",
    Position.INDIETRO: "i",
    Position.NOTCH_A: "notch",
    Position.NOTCH_I: "notch",
    Position.MID_TO_N: "mid_stroke",
    Position.MID_TO_R: "mid_stroke",
    Position.AUTOMATIC: "automatic",
}


def lever_terms(lever: Lever) -> tuple[Term, ...]:
    if lever.is_turned and lever.sides:
        return terms("route_lever", "route" if lever.routes[0].is_for_trains else "istradamento")
    if lever.frees_a_key:
        return terms("hand_points", "points")
    if lever.is_individual:
        return terms("automatic", _KINDS[lever.kind][-1])
    if lever.kind == "signal":
        is_home = lever.routes[0].entry.kind == "home"
        return terms("signal_lever", "home_signal" if is_home else "starting_signal")
    return terms(*_KINDS[lever.kind])


def position_term(position: Position) -> Term:
    return term(_POSITIONS[position])


def key_term(kind: KeyKind) -> Term:
    return term("bi_key" if kind is KeyKind.BI else kind)
