"""What stands outside at one instant, as plain data: all that the outside view is given."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from interlocking.apparatus.masts import Showing
from interlocking.plan.track import Passage
from interlocking.vocabulary.calls import Errand
from interlocking.vocabulary.events import PointsmanReported
from interlocking.vocabulary.ids import BarrierId, ElementId, SignalId

Stock = Literal["railcar", "coaches", "goods"]
DetailKind = Literal[
    "clamp", "stone_N", "stone_R",  # on points; a stone keeps them from closing at that lie
    "guard",  # a man with a flag at a barrier
    "call",  # the chiamata of a signal
    "left", "right", "flasher",  # the road lights of a crossing that are fed, and their flasher
    "rail_signal",  # of an automatic crossing, while it flashes
]  # fmt: skip
Detail = tuple[DetailKind, str]  # with the name of the device that has it


class Makeup(NamedTuple):
    """What some coupled vehicles are."""

    name: str
    stock: Stock
    length: float
    is_train: bool  # wagons have no engine and no lamps
    engine_leads: bool
    has_tail_lamp: bool
    is_wrecked: bool


class Rake(NamedTuple):
    """Coupled vehicles, and where they are on an odometer of their own."""

    makeup: Makeup
    steps: tuple[tuple[Passage, float], ...]  # from tail to head, with where each begins
    head: float


class Scene(NamedTuple):
    """A device that it leaves out is one whose state the viewer may not know."""

    blades: Mapping[ElementId, float]  # from 0 at normal to 1 at reverse
    booms: Mapping[BarrierId, float]  # from 0 when open to 1 when closed
    showing: Mapping[SignalId, Showing]
    details: frozenset[Detail] = frozenset()
    rakes: tuple[Rake, ...] = ()
    errand: Errand | None = None  # that the pointsman is on
    within: frozenset[ElementId] | None = None  # if given, only vehicles on these are seen


class Glimpse(NamedTuple):
    """What the pointsman had before him as he made a report."""

    time: int
    report: PointsmanReported
    scene: Scene
