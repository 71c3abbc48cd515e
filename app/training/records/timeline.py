"""What happened in a shift, laid out so that any instant of it can be looked at."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from operator import itemgetter
from typing import Any

from pydantic import BaseModel, ConfigDict

from app.training.records.timeline_field import FieldTimeline
from interlocking.indications import Readings
from interlocking.model import Frame, Showing
from interlocking.terms import Aspect, Fact, FactKind, Light, Position, SignalId, Status, TrainId

Trace = list[tuple[int, float]]  # time, and metres along the line
SignalPicture = tuple[int, Aspect, dict[str, Light], int | None]  # with the indicator's number


class Timeline(BaseModel):
    """Plain data, which a record keeps."""

    model_config = ConfigDict(defer_build=True, allow_inf_nan=False)

    duration: int
    states: dict[FactKind, dict[str, list[tuple[int, str]]]]  # only of what ever left its rest
    signals: dict[SignalId, list[SignalPicture]]
    trains: dict[TrainId, list[tuple[int, Status, str]]]
    planned: dict[TrainId, Trace]
    actual: dict[TrainId, Trace]
    field: FieldTimeline

    def readings_at(self, time: int, at_rest: Mapping[Fact, str], frame: Frame) -> Readings:
        """`at_rest` has every fact that the cabin shows."""
        state: dict[Fact, Any] = dict(at_rest)
        for kind, histories in self.states.items():
            for name, history in histories.items():
                if Fact(kind, name) in state and (count := bisect_right(history, time, key=_time)):
                    value = history[count - 1][1]
                    state[Fact(kind, name)] = (
                        Position(value) if kind in ("lever", "drive") else value
                    )
        showing = {name: mast.at_rest for name, mast in frame.masts.items()}
        for signal, pictures in self.signals.items():
            if count := bisect_right(pictures, time, key=_time):
                _, aspect, lit, direction = pictures[count - 1]
                showing[signal] = Showing(aspect, lit, None, direction)
        return Readings(state, showing)

    def spells(self, fact: Fact, rest: tuple[str, ...]) -> list[tuple[int, int]]:
        """When a fact was in some other state than these."""
        history: Sequence[tuple[int, str]] = self.states.get(fact.kind, {}).get(fact.id, [])
        if fact.kind == "signal":
            history = [picture[:2] for picture in self.signals.get(SignalId(fact.id), [])]
        ends = [*(time for time, _ in history[1:]), self.duration]
        return [
            (time, end)
            for (time, state), end in zip(history, ends, strict=False)
            if state not in rest
        ]


_time = itemgetter(0)
