"""A paper: all that a seat needs to work its shift, with no other file."""

import hashlib
import json
import re
from dataclasses import replace
from functools import lru_cache

from pydantic import BaseModel, ConfigDict

from app.training.records.folder import SUFFIX
from app.training.records.lines import Heading
from app.training.scenario import Scenario, scenario_from_text
from app.training.shift import Shift
from interlocking.inputs import Document
from interlocking.model import Station, read_station


class Model(BaseModel):
    """Data that has come from a file or over the network, and is checked as it is read."""

    model_config = ConfigDict(strict=True, frozen=True, defer_build=True)


class Paper(Model):
    """A station and a scenario, each as the text of its file."""

    station_name: str
    station: str
    scenario: str  # empty for free practice
    seed: int = 0  # for all that is left to chance in the shift

    @classmethod
    def of(cls, scenario: Scenario, seed: int = 0) -> "Paper":
        return cls(
            station_name=scenario.station_name,
            station=scenario.station.source,
            scenario=scenario.source,
            seed=seed,
        )

    @classmethod
    def in_record(cls, heading: Heading) -> "Paper":
        return cls(**heading.model_dump(include=set(cls.model_fields)))

    @property
    def fingerprint(self) -> str:
        content = json.dumps([self.station, self.scenario, self.seed])
        return hashlib.sha256(content.encode()).hexdigest()

    def read(self) -> Scenario:
        """Raises InputError."""
        station = _station_in(self.station)
        if not self.scenario:
            return Scenario.practice(station, self.station_name)
        scenario = scenario_from_text(self.scenario, "paper", station)
        return replace(scenario, station_name=self.station_name)

    def new_shift(self) -> Shift:
        return Shift(self.read(), self.seed)


@lru_cache(maxsize=2)
def _station_in(text: str) -> Station:
    """All the seats of a sitting share one."""
    return read_station(Document(text, "paper (station)"))


def file_stem(*parts: object) -> str:
    """Any words, as part of a file's name on any system."""
    words = ("-".join(re.findall(r"[^\W_]+", str(part)))[:40] for part in parts)
    stem = "_".join(filter(None, words))
    return stem.encode()[:160].decode(errors="ignore")


def record_name(candidate: str, scenario: Scenario) -> str:
    return file_stem(candidate, scenario.station.name, scenario.title) + SUFFIX
