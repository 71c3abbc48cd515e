"""The station file, key by key. docs/stations.md is its manual."""

from typing import Annotated, Literal

from pydantic import Field

from interlocking import parameters
from interlocking.files.fields import (
    NO_WORDS,
    AnyCase,
    AsWord,
    BarrierName,
    CircuitName,
    CrossingName,
    ElementName,
    EndName,
    Entry,
    Label,
    Metres,
    Name,
    SignalName,
    TrackName,
    Word,
    Words,
)
from interlocking.plan.track import LineWay, Parity, TrackUse

MOST_LEVERS = 999
MOST_OF_A_KIND = 5000  # tracks, signals, points and so on

Coordinate = Annotated[float, Field(ge=-10_000, le=10_000)]
Spot = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]
SpotIfDrawn = Annotated[list[Coordinate], Field(max_length=2)]
Speed = Annotated[int, Field(ge=10, le=parameters.TOP_SPEED)]
LegSpeed = Annotated[Literal[30, 60, "full"], AnyCase]
LeverNumber = Annotated[int, Field(ge=1, le=MOST_LEVERS)]
Figure = Literal["normal", "fig1", "fig2", "fig3", "fig4", "fig5"]  # of circular 283 of 1952
FigureName = Annotated[Figure, AnyCase]
ApparatusKind = Literal["ACE", "ACELI"]
LeverKey = Literal["lever", "aceli_lever"]  # each apparatus has numbers of its own
SignalKind = Literal["home", "starting", "distant", "low", "marker", "limit"]


class FrameEntry(Entry):
    """The [frame] table: how the ACE is built."""

    levers: LeverNumber | None = None
    itinerary_levers: bool = True
    shunting_levers: Annotated[Literal["mixed", "separate"], AnyCase] = "mixed"
    itinerary_needs_istradamento: bool = False
    arrivals_clear_low_signals: bool = True
    release: FigureName = "normal"
    numbering: Annotated[Literal["position", "points"], AnyCase] = "position"


class EndEntry(Entry):
    """A line end, beyond which lies the next station."""

    name: Label | None = None
    at: Spot | None = None
    way: Annotated[LineWay, AnyCase] = "both"
    minutes: Annotated[float, Field(ge=0, le=60)] = 2
    numbers: Annotated[Parity, AnyCase] | None = None


class DiamondEntry(Entry):
    """A diamond crossing."""

    at: Spot | None = None
    circuit: CircuitName | None = None
    length: Metres = 30


class PointsEntry(DiamondEntry):
    """Points, or a double slip."""

    normal: LegSpeed = "full"
    reverse: LegSpeed = 30
    lever: LeverNumber | None = None
    aceli_lever: LeverNumber | None = None
    coupled: ElementName | None = None
    hand: bool = False


class DerailerEntry(DiamondEntry):
    """A derailer. Normal, it lies on the rail."""

    length: Metres = 5
    lever: LeverNumber | None = None
    aceli_lever: LeverNumber | None = None
    coupled: ElementName | None = None
    hand: bool = False


class TrackEntry(Entry):
    """A stretch of track between two places."""

    start: Word = Field(alias="from")
    to: Word
    length: Metres
    circuit: CircuitName | None = None
    via: list[Spot] = Field(default=[], max_length=20)
    number: TrackName | None = None
    use: Annotated[TrackUse, AnyCase] = "running"
    platform: bool = False
    short: bool = False
    independent: bool = False
    speed: Speed | None = None


class SignalEntry(Entry):
    """A signal. Which keys it may have depends on its kind."""

    kind: Annotated[SignalKind, AnyCase]
    on: ElementName | None = None
    towards: Word | None = None
    announces: SignalName | None = None
    distance: Metres | None = None
    lever: Word | None = None
    to: list[Name] | None = None
    release: FigureName | None = None
    candeliere: bool = False
    arms: bool = False
    indicator: bool = False
    double_yellow: bool = False
    plate: Literal[30, 60] | None = None
    prescribed: Literal[30, 60] | None = None


class BarrierEntry(Entry):
    """A level crossing with barriers."""

    on: dict[ElementName, Metres] = Field(min_length=1)  # each track crossed, and how far along it
    name: Label | None = None
    lever: LeverNumber | None = None
    aceli_lever: LeverNumber | None = None


class AutomaticCrossingEntry(Entry):
    """An automatic crossing, or a group of them."""

    on: ElementName
    at: list[Metres] = Field(min_length=1)
    pedal: Metres | None = None
    board: Metres | None = None


class RouteEntry(Entry):
    """What the file lays down for one derived route."""

    lever: Word | None = None
    aceli_lever: Word | None = None
    omit: bool = False
    occupied: bool = False
    release: FigureName | None = None
    flank: dict[ElementName, Literal["N", "R", "none"]] = {}


class BuildingEntry(Entry):
    """A building on the panel."""

    name: Label
    at: Spot
    width: Annotated[float, Field(ge=1, le=100)] = 5


class StationEntry(Entry):
    """The whole file."""

    format: Literal[1]
    name: Label
    description: Words = NO_WORDS
    rules: Annotated[Literal["1961", "1947"], AsWord] = "1961"
    apparatus: ApparatusKind = "ACE"
    speed: Speed = 90
    hand_signals: bool = False
    frame: FrameEntry = FrameEntry()
    ends: dict[EndName, EndEntry] = Field(default={}, max_length=MOST_OF_A_KIND)
    joints: dict[Name, Spot] = {}
    buffers: dict[Name, SpotIfDrawn] = {}
    points: dict[ElementName, PointsEntry] = Field(default={}, max_length=MOST_OF_A_KIND)
    slips: dict[ElementName, PointsEntry] = Field(default={}, max_length=MOST_OF_A_KIND)
    diamonds: dict[ElementName, DiamondEntry] = Field(default={}, max_length=MOST_OF_A_KIND)
    derailers: dict[ElementName, DerailerEntry] = Field(default={}, max_length=MOST_OF_A_KIND)
    tracks: dict[ElementName, TrackEntry] = Field(min_length=1, max_length=MOST_OF_A_KIND)
    signals: dict[SignalName, SignalEntry] = Field(min_length=1, max_length=MOST_OF_A_KIND)
    barriers: dict[BarrierName, BarrierEntry] = Field(default={}, max_length=MOST_OF_A_KIND)
    automatic_crossings: dict[CrossingName, AutomaticCrossingEntry] = Field(
        default={}, max_length=MOST_OF_A_KIND
    )
    routes: dict[Word, RouteEntry] = {}
    buildings: list[BuildingEntry] = Field(default=[], max_length=100)

    @property
    def lever_key(self) -> LeverKey:
        return "aceli_lever" if self.apparatus == "ACELI" else "lever"

    @property
    def worked(self) -> dict[ElementName, PointsEntry | DerailerEntry]:
        """All that a lever lays normal or reverse."""
        return {**self.points, **self.slips, **self.derailers}
