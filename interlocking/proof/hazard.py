"""One way in which a safety property could be broken."""

from typing import NamedTuple

from interlocking.logic.guards import Guard
from interlocking.proof.apparatus import Control
from interlocking.proof.paths import Path
from interlocking.vocabulary.events import SafetyProperty
from interlocking.wording import Text


class Hazard(NamedTuple):
    """A state that must never arise, or in which points or barriers must never be thrown."""

    property: SafetyProperty
    subject: str  # what it is about, without words: the same in every language
    present: Guard
    text: Text
    paths: tuple[Path, ...]  # those that it concerns; if a train is needed, it is on the first
    at_throw_of: Control | None = None  # set if it matters only as this starts its machines
