"""Marks a shift from its events."""

from collections.abc import Iterator
from typing import NamedTuple

from app.training.scenario import Scenario
from interlocking.events import Event
from interlocking.railway import Railway
from interlocking.wording import Text

POINTS_LOST = {"dangerous": 50, "serious": 20, "minor": 3}
PASS_MARK = 70


class Finding(NamedTuple):
    t: int
    rule: str
    severity: str
    text: Text


class Mark(NamedTuple):
    score: int
    passed: bool
    findings: list[Finding]


def mark(scenario: Scenario, railway: Railway, events: list[Event]) -> Mark:
    findings = [*_from_events(railway, events), *_trains_not_worked(scenario, railway)]
    score = max(100 - sum(POINTS_LOST[it.severity] for it in findings), 0)
    is_safe = all(it.severity != "dangerous" for it in findings)
    return Mark(score, is_safe and score >= PASS_MARK, findings)


def violation_text(railway: Railway, event: Event) -> Text:
    if "subject" in event.data:
        return railway.hazards[event.id, event.data["subject"]].text
    names = {"train": event.data["train"], "place": event.data["place"]}
    return {
        "derailment": Text("{train} has been derailed on points {place}", **names),
        "run_through": Text("{train} has run through points {place}", **names),
        "section_shared": Text(
            "{train} has entered the line to {place} with another train in it", **names
        ),
        "collision": Text("{train} has collided at {place}", **names),
        "crossing_open": Text("{train} has crossed P.L. {place} with the barriers open", **names),
    }[event.id]


def _from_events(railway: Railway, events: list[Event]) -> Iterator[Finding]:
    for event in events:
        names = {"train": event.id, "signal": event.data.get("signal")}
        if event.kind == "violation":
            yield Finding(event.t, event.id, "dangerous", violation_text(railway, event))
        elif event.kind == "passed_at_danger":
            text = Text("signal {signal} was thrown back in the face of train {train}", **names)
            yield Finding(event.t, "signal_thrown_back", "serious", text)
        elif event.kind == "passed_low_at_stop":
            text = Text("low signal {signal} was left at stop for train {train}", **names)
            yield Finding(event.t, "low_signal_at_stop", "minor", text)


def is_worked(railway: Railway, number: str) -> bool:
    train = railway.traffic.trains[number]
    if train.service.destination is None:
        return train.arrived_at is not None or train.service.origin is None
    return train.status in ("departed", "gone") and train.where == train.service.destination


def _trains_not_worked(scenario: Scenario, railway: Railway) -> Iterator[Finding]:
    for service in scenario.services:
        if not is_worked(railway, service.number):
            text = Text("train {train} was not worked to its destination", train=service.number)
            yield Finding(railway.now, "train_not_worked", "serious", text)
