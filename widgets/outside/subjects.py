"""What the camera can be sent to."""

from typing import Literal, NamedTuple

SubjectKind = Literal[
    "station", "points", "signal", "barrier", "crossing", "circuit", "train", "cab"
]


class Subject(NamedTuple):
    """A device, or a train. Stray wagons count as a train, and a cab is named by its train."""

    kind: SubjectKind
    name: str = ""

    @property
    def moves(self) -> bool:
        return self.kind in ("train", "cab")


STATION = Subject("station")
