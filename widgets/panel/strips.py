"""The white strips with which an ACELI's panel shows what is locked."""

from collections.abc import Iterator

from interlocking.model import AceliStation, Element, facts
from interlocking.terms import Stage, State


def strips(station: AceliStation, state: State) -> Iterator[Element]:
    """Each piece of track that a locked route still holds, unless its circuit shows red."""
    for route in station.routes.values():
        stage = state[facts.stage(route)]
        if stage in (Stage.AT_REST, Stage.REGISTERED):
            continue
        freed = route.circuits[: int(stage)] if stage.isdigit() else ()
        for element in route.elements:
            circuit = element.circuit
            if not circuit or (circuit not in freed and state[facts.panel(circuit)] == "free"):
                yield element
