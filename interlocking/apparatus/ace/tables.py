"""The state table of each kind of device in the frame."""

from functools import cache

from interlocking.logic.tables import AUTO, TIMEOUT, Row, Table
from interlocking.vocabulary.states import Position

POINT_LEVER = Table(
    "point lever",
    (
        Row(Position.N, "to_R", Position.MID_TO_R, "leave_N", pulses=("leaves",)),
        Row(Position.R, "to_N", Position.MID_TO_N, "leave_R", pulses=("leaves",)),
        Row(Position.MID_TO_R, AUTO, Position.R, "finish_R", pulses=("arrives",)),
        Row(Position.MID_TO_N, AUTO, Position.N, "finish_N", pulses=("arrives",)),
        Row(Position.MID_TO_R, "to_N", Position.MID_TO_N, "swing", pulses=("leaves",)),
        Row(Position.MID_TO_N, "to_R", Position.MID_TO_R, "swing", pulses=("leaves",)),
    ),
)

# Reversed, it releases the key of hand points.
KEY_LEVER = Table(
    "key lever",
    (
        Row(Position.N, "to_R", Position.R, "leave_N", pulses=("leaves",)),
        Row(Position.R, "to_N", Position.N, "leave_R"),
    ),
)

# From the order to throw them until they are detected. The key is out unless this is at N.
HAND_POINTS = Table(
    "hand points",
    (
        Row(Position.N, "throw_R", Position.MID_TO_R, "may_R", pulses=("leaves",)),
        Row(Position.R, "throw_N", Position.MID_TO_N, "may_N", pulses=("leaves",)),
        Row(Position.MID_TO_R, AUTO, Position.R, "finish_R", pulses=("arrives",)),
        Row(Position.MID_TO_N, AUTO, Position.N, "finish_N", pulses=("arrives",)),
        Row(Position.MID_TO_R, "throw_N", Position.MID_TO_N, "may_N", pulses=("leaves",)),
        Row(Position.MID_TO_N, "throw_R", Position.MID_TO_R, "may_R", pulses=("leaves",)),
    ),
)

BARRIER_LEVER = Table(
    "P.L. lever",
    (
        Row(Position.R, "to_N", Position.MID_TO_N),
        Row(Position.MID_TO_N, AUTO, Position.N, "finish_N", pulses=("arrives",)),
        Row(Position.MID_TO_N, "to_R", Position.R),
        Row(Position.N, "to_R", Position.R, "leave_N", pulses=("leaves",)),
    ),
)


@cache
def plain_lever(sides: tuple[Position, ...]) -> Table:
    rows = []
    for side in sides:
        rows += [
            Row(Position.N, f"to_{side}", side, f"pull_{side}"),
            Row(side, "to_N", Position.N, f"return_{side}"),
        ]
    return Table("lever", tuple(rows))


@cache
def notched_lever(sides: tuple[Position, ...]) -> Table:
    """A lever with a magnet, which stops it at the waiting notch on its way back."""
    rows = []
    for side in sides:
        notch = side.notch
        rows += [
            Row(
                Position.N, f"to_{side}", side, f"pull_{side}", pulses=("leaves", f"pulled_{side}")
            ),
            Row(side, f"to_{notch}", notch, f"notch_{side}"),
            Row(notch, f"to_{side}", side),
            Row(notch, "to_N", Position.N, f"return_{side}", pulses=("returns",)),
        ]
    return Table("lever with a magnet", tuple(rows))


# Occupazione permanente: once dropped, a signal waits for its lever to go back to N.
CLEARANCE = Table(
    "clearance",
    (
        Row("danger", AUTO, "clear", "conditions"),
        Row("clear", AUTO, "spent", "lost"),
        Row("danger", AUTO, "spent", "notched"),
        Row("spent", AUTO, "danger", "lever_back"),
    ),
)


@cache
def sequence(circuits: int) -> Table:
    """Counts a route's circuits as they are occupied in running order."""
    counts = [str(count) for count in range(circuits + 1)]
    return Table(
        "sequence",
        (
            *(Row(state, "restart", "0", "chosen") for state in ("idle", *counts)),
            *(
                Row(str(n), AUTO, str(n + 1), f"enters_{n}", ("completed",) * (n + 1 == circuits))
                for n in range(circuits)
            ),
        ),
    )


# Keeps a lever out, or other signals at danger, until a train has done something.
HOLD = Table(
    "hold",
    (
        Row("free", "take", "held", "chosen"),
        Row("held", AUTO, "free", "served"),
        Row("held", "give_up", "free", "abandoned"),
    ),
)


def bi_relay(routes: tuple[str, ...]) -> Table:
    """Energised at rest. Dropped, its state is the route for which it holds."""
    rows = []
    for route in routes:
        rows += [
            Row("up", AUTO, route, f"drop {route}"),
            Row(route, AUTO, "up", f"pick_up {route}"),
            Row(route, "free", "up"),
        ]
    return Table("bi relay", tuple(rows))


# Tb, Tf and Tl are pressed first, and serve their lever's next move.
ARMING_KEY = Table(
    "key that waits for its lever",
    (
        Row("sealed", "unseal", "unsealed"),
        Row("unsealed", "press", "pressed"),
        Row("pressed", "press", "pressed"),
        Row("pressed", "use", "unsealed"),
        Row("pressed", TIMEOUT, "unsealed"),
        Row("unsealed", "reseal", "sealed"),
    ),
)

INSTANT_KEY = Table(
    "key that acts at once",
    (
        Row("sealed", "unseal", "unsealed"),
        Row("unsealed", "press", "unsealed", "may_press", pulses=("pressed",)),
        Row("unsealed", "reseal", "sealed"),
    ),
)

BELL = Table(
    "bell",
    (
        Row("quiet", AUTO, "ringing", "lost"),
        Row("ringing", "silence", "silenced"),
        Row("ringing", AUTO, "quiet", "regained"),
        Row("silenced", AUTO, "quiet", "regained"),
    ),
)
