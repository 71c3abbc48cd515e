"""A fact: something that has one state at a time."""

from typing import Any, Generic, Literal, NamedTuple, Protocol

from typing_extensions import TypeVar

FactKind = Literal[
    # What the field reports to the frame, and what the cabin's lamps make of it.
    "circuit", "points", "barrier", "health", "line",
    "panel", "barrier_lamp", "bi_lamp", "yellow_lamp", "blue_lamp",
    # The frame's own devices.
    "lever", "key", "bell", "call", "clearance", "sequence", "bi",
    "release", "itinerary", "direction", "approach",
    "stage", "drive", "request",
    "Mr", "Mc", "A1", "A3", "home_check",
    "pedal", "road", "TemS", "TemV",
    # The field itself, and the proof's model of a failure.
    "vehicles", "blades", "booms", "let_in", "failure",
    # What the proof sees of a signal, and of the train that it has let in.
    "lamp", "aspect", "purpose", "train_on",
    # These have no state. They let a cause point at a thing, or a driver watch it.
    "signal", "instrument", "crossing", "train", "element",
]  # fmt: skip
Value = TypeVar("Value", default=Any)


class Fact(NamedTuple, Generic[Value]):
    """Such as ("lever", "5"). Its type says which states it can be in."""

    kind: FactKind
    id: str


class State(Protocol):
    """The state of each fact. A plain dictionary is one."""

    def __getitem__(self, fact: Fact[Value], /) -> Value: ...

    def get(self, fact: Fact[Value], /) -> Value | None: ...
