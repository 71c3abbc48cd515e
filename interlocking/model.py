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
from interlocking.apparatus.ace.locks import (
    Lock,
    istradamenti_needed,
    levers_held_on,
    levers_wanted,
)
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.ace.wire_release import chosen
from interlocking.apparatus.aceli.station import AceliStation
from interlocking.apparatus.build import frame_of, read_station
from interlocking.apparatus.facts import Clearance, HoldKind, HoldState
from interlocking.apparatus.masts import INDICATOR, Lit, Mast, Showing
from interlocking.apparatus.rules import ASSUMPTION, JUNE_1947, PRACTICE
from interlocking.logic.explain import Cause, flatten
from interlocking.logic.guards import FALSE, AllOf, AnyOf, Guard, Is, Need, Not, Rule, all_of
from interlocking.logic.network import machine_arguments
from interlocking.logic.outcome import DONE, Outcome, refused
from interlocking.logic.tables import AUTO, Table
from interlocking.plan.conflicts import is_same_movement
from interlocking.plan.course import Course, Spot
from interlocking.plan.crossings import CrossingGroup
from interlocking.plan.drawing import Drawing, Point, Pose, length_of, pose_on
from interlocking.plan.flank import guards_beyond
from interlocking.plan.names import Names
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.plan.schema import Speed, StationEntry
from interlocking.plan.shunt_plans import (
    ShuntMove,
    moves_from,
    must_run_round,
    up_to_a_low_signal,
    way_back,
    way_to_leave_wagons,
)
from interlocking.plan.signals import MAIN, SIGNAL_KEYS, Signal
from interlocking.plan.survey import BUILDING_DEPTH, Platform, Road, Survey
from interlocking.plan.timing import approach_time, chainage, is_odd_direction
from interlocking.plan.track import Element, LineEnd, Passage, Port, Track
from interlocking.plan.train_acceptance import (
    Whereabouts,
    fouls_the_points,
    has_room_for,
    leaves_a_way_out,
)
from interlocking.plan.workability import Defect, defects_of
from interlocking.scene import Detail, DetailKind, Glimpse, Makeup, Rake, Scene

__all__ = [
    "ASSUMPTION",
    "AUTO",
    "BUILDING_DEPTH",
    "DONE",
    "FALSE",
    "INDICATOR",
    "JUNE_1947",
    "LOCKS_A_ROUTE",
    "MAIN",
    "MAIN_SIGNAL",
    "PRACTICE",
    "SIGNAL_KEYS",
    "TWO_POSITION",
    "UNDERLINED",
    "AceliStation",
    "AllOf",
    "AnyOf",
    "Cause",
    "Clearance",
    "Course",
    "CrossingGroup",
    "Defect",
    "Detail",
    "DetailKind",
    "Drawing",
    "Element",
    "Explainer",
    "Frame",
    "Glimpse",
    "Guard",
    "HoldKind",
    "HoldState",
    "Is",
    "Lever",
    "LeverKind",
    "LineEnd",
    "Lit",
    "Lock",
    "Makeup",
    "Mast",
    "Names",
    "Need",
    "Not",
    "Outcome",
    "Passage",
    "Plan",
    "Platform",
    "Point",
    "Port",
    "Pose",
    "Rake",
    "Road",
    "Route",
    "Rule",
    "Scene",
    "Showing",
    "ShuntMove",
    "Signal",
    "Speed",
    "Spot",
    "Station",
    "StationEntry",
    "Survey",
    "Table",
    "Track",
    "Whereabouts",
    "all_of",
    "approach_time",
    "block",
    "chainage",
    "chosen",
    "crossings",
    "defects_of",
    "facts",
    "flatten",
    "fouls_the_points",
    "frame_of",
    "guards_beyond",
    "has_room_for",
    "is_odd_direction",
    "is_same_movement",
    "istradamenti_needed",
    "leaves_a_way_out",
    "length_of",
    "levers_held_on",
    "levers_wanted",
    "machine_arguments",
    "moves_from",
    "must_run_round",
    "pose_on",
    "read_station",
    "refused",
    "rules",
    "up_to_a_low_signal",
    "way_back",
    "way_to_leave_wagons",
]
