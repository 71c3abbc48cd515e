"""The railway: stations, their interlocking and their trains. It needs no Qt.

The names exported here are the package's public surface.
"""

from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.build import load_station
from interlocking.files.problems import InputError
from interlocking.logic.outcome import Outcome
from interlocking.railway import Railway
from interlocking.vocabulary.events import Event

__all__ = ["Event", "InputError", "Outcome", "Railway", "Station", "load_station"]
