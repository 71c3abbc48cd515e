"""A train as the timetable has it."""

from dataclasses import dataclass

from interlocking import parameters

SHORTEST_TRAIN = 15
LONGEST_TRAIN = 1500


@dataclass(frozen=True)
class Service:
    """Times are milliseconds from the start of the shift."""

    number: str
    length: float
    origin: str | None  # a line end; None if it stands in the station from the start
    destination: str | None = None  # None if it ends its run here
    track: str | None = None
    category: str = "accelerato"
    stops: bool = False
    arrival: int | None = None  # or the time at which it passes
    departure: int | None = None
    top_speed: int | None = None
    leaves: float | None = None  # metres of wagons, in this siding
    siding: str | None = None

    @property
    def is_goods(self) -> bool:
        return self.category == "merci"

    @property
    def speed(self) -> int:
        return self.top_speed or (60 if self.is_goods else parameters.TOP_SPEED)

    @property
    def acceleration(self) -> float:
        return parameters.GOODS_ACCELERATION if self.is_goods else parameters.PASSENGER_ACCELERATION
