"""The manual electric block: one instrument for each line end."""

from typing import Literal

from interlocking.logic.tables import AUTO, Row, Table
from interlocking.plan.place import Place
from interlocking.plan.route import Route
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import EndId
from interlocking.vocabulary.states import A3State, BlockMove, McState, MrState

MR = Table(
    "Mr",
    (
        Row("normal", "ask", "asking", "may_ask"),
        Row("asking", "cancel", "normal", "may_cancel", pulses=("restored",)),
    ),
)
MC = Table(
    "Mc",
    (
        Row("normal", "consent", "consent", "may_consent"),
        Row("consent", "restore", "normal", "unused"),
        Row("consent", "lock", "bloccato"),
        Row("bloccato", "restore", "normal", "train_is_in", pulses=("restored",)),
    ),
)
# White while we hold the next station's consent, and barred once a train has used it.
A1 = Table(
    "A1",
    (
        Row("red", "grant", "white", "asked"),
        Row("white", "use", "barred"),
        Row("white", "tread", "barred"),
        Row("white", "clear", "red"),
        Row("barred", "clear", "red"),
    ),
)
# Green once the train that we accepted has wholly passed the home signal.
A3 = Table(
    "A3",
    (
        Row("red", "tread", "green", "awaited", pulses=("arrives",)),
        Row("red", "release", "green", "accepted"),
        Row("green", "clear", "red"),
    ),
)
# After each train, the home lever must go back to normal before the next consent.
HOME_CHECK = Table(
    "home lever check", (Row("made", "train", "owed"), Row("owed", AUTO, "made", "lever_normal"))
)


def mr(end: EndId) -> Fact[MrState]:
    return Fact("Mr", end)


def mc(end: EndId) -> Fact[McState]:
    return Fact("Mc", end)


def a3(end: EndId) -> Fact[A3State]:
    return Fact("A3", end)


def home_check(end: EndId) -> Fact[Literal["made", "owed"]]:
    return Fact("home_check", end)


def handle(end: EndId, move: BlockMove) -> Fact:
    return mr(end) if move.is_of_mr else mc(end)


def departures(station: Place, end: EndId) -> list[Route]:
    return [route for route in station.train_routes if route.to_line and route.exit == end]
