"""What lights up: the things to blame for a refusal, and the partners of what is pointed at."""

from collections.abc import Iterator

from PySide6.QtGui import QColor

from interlocking.grouping import grouped
from interlocking.model import LOCKS_A_ROUTE, Cause, Lever, Route, Station, facts, flatten
from interlocking.terms import Fact, LeverId
from widgets import theme


def devices_of(lever: Lever) -> Iterator[Fact]:
    yield from map(facts.detection, lever.points)
    yield from map(facts.barrier, lever.barriers)
    yield from map(facts.signal, lever.signals)


class Highlights:
    """The levers and devices that are marked, each for its own reason."""

    def __init__(self, station: Station) -> None:
        self._levers = station.levers.by_id
        self._levers_of = grouped(
            (device, lever.id) for lever in self._levers.values() for device in devices_of(lever)
        )
        self.blamed: list[Fact] = []
        self.taught: list[Fact] = []
        self.hinted: list[Fact] = []
        self._pointed: list[Fact] = []
        self.routes: list[Route] = []

    def blame(self, causes: tuple[Cause, ...]) -> None:
        self.hinted = []
        self.blamed = [mark for _, cause in flatten(causes) for mark in cause.marks]

    def teach(self, control: Fact | None) -> None:
        """A lever is marked with its points or barriers. A resting mouse's ring would mislead."""
        self.point_at_device(None)
        self.taught = [control] if control else []
        if control and control.kind == "lever":
            devices = devices_of(self._levers[LeverId(control.id)])
            self.taught += [it for it in devices if it.kind != "signal"]

    def point_at_lever(self, name: LeverId) -> None:
        lever = self._levers.get(name)
        self._pointed = list(devices_of(lever)) if lever else []
        self.routes = lever.routes if lever and lever.kind in LOCKS_A_ROUTE else []

    def point_at_device(self, device: Fact | None) -> None:
        levers = self.levers_of(device) if device else []
        self._pointed = [device, *map(facts.lever, levers)] if device and levers else []
        self.routes = []

    def levers_of(self, device: Fact) -> list[LeverId]:
        return self._levers_of.get(device, [])

    def named(self) -> list[Fact]:
        """What the latest message names, or else the lesson's step: the most pressing first."""
        return self.blamed or self.hinted or self.taught

    def colours(self) -> dict[Fact, QColor]:
        return (
            dict.fromkeys(self._pointed, theme.POINTED)
            | dict.fromkeys(self.hinted or self.taught, theme.GOOD)
            | dict.fromkeys(self.blamed, theme.BLAME)
        )
