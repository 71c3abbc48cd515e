"""What never changes during a shift: a station, its routes, and its wired apparatus."""

from interlocking.apparatus import block, crossings, facts, rules
from interlocking.apparatus.ace.explainer import Explainer
from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.lever_conditions import UNDERLINED
from interlocking.apparatus.ace.levers import (
    LOCKS_A_ROUTE,
    MAIN_SIGNAL,
    TWO_POSITION,
    Lever,
    LeverKind,
)
from interlocking.apparatus.ace.locks import Lock, istradamenti_needed, levers_wanted
from interlocking.apparatus.ace.station import Station, read_station
from interlocking.apparatus.ace.wire_release import chosen
from interlocking.apparatus.facts import Clearance, HoldKind, HoldState
from interlocking.apparatus.masts import INDICATOR, Lit, Mast, Showing
from interlocking.apparatus.rules import ASSUMPTION, JUNE_1947, PRACTICE
from interlocking.logic.explain import Cause, flatten
from interlocking.logic.guards import FALSE, AllOf, AnyOf, Guard, Is, Need, Not, Rule, all_of
from interlocking.logic.network import machine_arguments
from interlocking.logic.outcome import DONE, Outcome, refused
from interlocking.logic.tables import AUTO, Table
from interlocking.plan.conflicts import is_same_movement
from interlocking.plan.crossings import CrossingGroup
from interlocking.plan.drawing import Drawing, Point, Pose, length_of, pose_on
from interlocking.plan.names import Names
from interlocking.plan.route import Route
from interlocking.plan.schema import Speed, StationEntry
from interlocking.plan.signals import MAIN, Signal
from interlocking.plan.sketch import Sketch
from interlocking.plan.timing import approach_time
from interlocking.plan.track import Element, LineEnd, Port, Track, ports_of
from interlocking.plan.train_acceptance import fouls_the_points, has_room_for

__all__ = [
    "ASSUMPTION",
    "AUTO",
    "DONE",
    "FALSE",
    "INDICATOR",
    "JUNE_1947",
    "LOCKS_A_ROUTE",
    "MAIN",
    "MAIN_SIGNAL",
    "PRACTICE",
    "TWO_POSITION",
    "UNDERLINED",
    "AllOf",
    "AnyOf",
    "Cause",
    "Clearance",
    "CrossingGroup",
    "Drawing",
    "Element",
    "Explainer",
    "Frame",
    "Guard",
    "HoldKind",
    "HoldState",
    "Is",
    "Lever",
    "LeverKind",
    "LineEnd",
    "Lit",
    "Lock",
    "Mast",
    "Names",
    "Need",
    "Not",
    "Outcome",
    "Point",
    "Port",
    "Pose",
    "Route",
    "Rule",
    "Showing",
    "Signal",
    "Sketch",
    "Speed",
    "Station",
    "StationEntry",
    "Table",
    "Track",
    "all_of",
    "approach_time",
    "block",
    "chosen",
    "crossings",
    "facts",
    "flatten",
    "fouls_the_points",
    "has_room_for",
    "is_same_movement",
    "istradamenti_needed",
    "length_of",
    "levers_wanted",
    "machine_arguments",
    "ports_of",
    "pose_on",
    "read_station",
    "refused",
    "rules",
]
