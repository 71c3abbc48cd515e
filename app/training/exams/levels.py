"""What a paper of each level is made of."""

from enum import Enum, auto
from typing import NamedTuple


class Traffic(Enum):
    """The trains that are in the station together."""

    ONE_TRAIN = auto()
    MEETING = auto()  # a crossing or an overtaking
    LATE_TRAIN = auto()  # a crossing that may have to be moved; on double lines, a track taken


class Level(NamedTuple):
    """`difficulty` is the range allowed for the acts of emergency working in the model solution."""

    settling: tuple[Traffic, ...]  # with no fault, so that the candidate can settle
    troubled: tuple[Traffic, ...]  # with a fault each, in any order
    has_assistant: bool
    difficulty: range
    is_varied: bool = True  # where trains can call, some pass, turn round, begin or end


LEVELS = {
    1: Level((Traffic.ONE_TRAIN,), (Traffic.ONE_TRAIN,) * 2, True, range(6, 10), is_varied=False),
    2: Level((Traffic.ONE_TRAIN,), (Traffic.ONE_TRAIN, Traffic.MEETING), False, range(8, 12)),
    3: Level((), (Traffic.ONE_TRAIN, Traffic.MEETING, Traffic.LATE_TRAIN), False, range(11, 17)),
}
