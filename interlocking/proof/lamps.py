"""A signal's display as facts: taken from the running railway, or defined for the solver."""

from collections.abc import Iterator
from typing import Literal

from interlocking.logic.guards import Guard, any_of
from interlocking.proof.apparatus import Apparatus, Display, Purpose
from interlocking.vocabulary.aspects import Aspect, Light
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import SignalId

DARK: Literal["dark"] = "dark"


def lamp(signal: SignalId, name: str) -> Fact[Light | Literal["dark"]]:
    return Fact("lamp", f"{signal} {name}")


def code(signal: SignalId) -> Fact[Aspect]:
    return Fact("aspect", signal)


def purpose(signal: SignalId) -> Fact[Purpose]:
    return Fact("purpose", signal)


def facts_of(apparatus: Apparatus, signal: SignalId, shown: Display) -> dict[Fact, str]:
    facts: dict[Fact, str] = {code(signal): shown.code, purpose(signal): shown.purpose}
    for name in apparatus.lamps(signal):
        facts[lamp(signal, name)] = shown.lit.get(name, DARK)
    return facts


def definitions(apparatus: Apparatus, signal: SignalId) -> Iterator[tuple[Fact, dict[str, Guard]]]:
    """For each of those facts, the states that it can be in, and when it is in each."""
    cases: dict[Fact, dict[str, list[Guard]]] = {}
    earlier: list[Guard] = []
    for display, guard in apparatus.displays(signal):
        is_fed = guard & ~any_of(earlier)
        earlier.append(guard)
        for fact, state in facts_of(apparatus, signal, display).items():
            cases.setdefault(fact, {}).setdefault(state, []).append(is_fed)
    for fact in (code(signal), purpose(signal)):
        yield fact, {state: any_of(guards) for state, guards in cases[fact].items()}
    for name in apparatus.lamps(signal):
        fed, works = cases[lamp(signal, name)], apparatus.lamp_works(signal, name)
        burns = {light: works & any_of(guards) for light, guards in fed.items() if light != DARK}
        yield lamp(signal, name), {**burns, DARK: ~any_of(burns.values())}
