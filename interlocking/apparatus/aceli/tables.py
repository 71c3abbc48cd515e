"""The state table of each kind of device that an ACELI has and an ACE has not."""

from functools import cache

from interlocking.logic.tables import AUTO, Row, Table
from interlocking.vocabulary.states import Position, Stage


@cache
def turned_lever(upright: Position, sides: tuple[Position, ...]) -> Table:
    """It has no guards: with no serratura, it always turns."""
    rows = []
    for side in sides:
        rows += [
            Row(upright, f"to_{side}", side, pulses=(f"turned_{side}",)),
            Row(side, f"to_{upright}", upright),
        ]
    return Table("turned lever", tuple(rows))


# A command is heard only as its lever turns, so one that is refused is not stored.
_FORMING = (
    Row(Stage.AT_REST, "command", Stage.REGISTERED, "may_register"),
    Row(Stage.REGISTERED, AUTO, Stage.AT_REST, "lever_back"),
    Row(Stage.REGISTERED, AUTO, Stage.PATH_LOCKED, "way_free", pulses=("path_locks",)),
    Row(Stage.PATH_LOCKED, AUTO, Stage.AT_REST, "lever_back"),
    Row(Stage.PATH_LOCKED, AUTO, Stage.ORIGIN_LOCKED, "detected"),
)

ISTRADAMENTO = Table(
    "ACELI istradamento", (*_FORMING, Row(Stage.ORIGIN_LOCKED, AUTO, Stage.AT_REST, "lever_back"))
)


@cache
def train_route(sections: int) -> Table:
    """After the origin is locked, its state is the number of sections that the train has freed."""
    locked = [Stage.ORIGIN_LOCKED, *map(str, range(1, sections))]
    rows = [*_FORMING, Row(Stage.PATH_LOCKED, "call_on", Stage.ORIGIN_LOCKED, "turned")]
    for section, (here, then) in enumerate(zip(locked, [*locked[1:], Stage.AT_REST], strict=True)):
        rows += [Row(here, AUTO, then, f"passed_{section}"), Row(here, "free", Stage.AT_REST)]
    return Table("ACELI route", tuple(rows))


# What an individual point lever has been allowed to ask for.
REQUEST = Table(
    "individual command",
    (
        Row("none", "ask_N", "N", "may_N"),
        Row("none", "ask_R", "R", "may_R"),
        Row("N", AUTO, "none", "lever_back"),
        Row("R", AUTO, "none", "lever_back"),
    ),
)

POINT_DRIVE = Table(
    "point drive",
    (
        Row(Position.N, AUTO, Position.MID_TO_R, "start_R", pulses=("leaves",)),
        Row(Position.R, AUTO, Position.MID_TO_N, "start_N", pulses=("leaves",)),
        Row(Position.MID_TO_R, AUTO, Position.R, "finish_R", pulses=("arrives",)),
        Row(Position.MID_TO_N, AUTO, Position.N, "finish_N", pulses=("arrives",)),
        Row(Position.MID_TO_R, AUTO, Position.MID_TO_N, "start_N", pulses=("leaves",)),
        Row(Position.MID_TO_N, AUTO, Position.MID_TO_R, "start_R", pulses=("leaves",)),
    ),
)

BARRIER_DRIVE = Table(
    "barrier drive",
    (
        Row(Position.R, AUTO, Position.MID_TO_N, "start_N"),
        Row(Position.MID_TO_N, AUTO, Position.N, "finish_N", pulses=("arrives",)),
        Row(Position.MID_TO_N, AUTO, Position.R, "unwanted"),
        Row(Position.N, AUTO, Position.R, "start_R", pulses=("leaves",)),
    ),
)
