"""A block instrument as it looks."""

from interlocking.terms import EndId, Fact, FactKind, State

_PARTS: tuple[FactKind, ...] = ("Mr", "Mc", "A1", "A3")


def instrument_parts(state: State, end: EndId) -> dict[str, str]:
    """The handles and windows that it has. A2 only repeats Mc."""
    parts: dict[str, str | None] = {kind: state.get(Fact(kind, end)) for kind in _PARTS}
    if parts["Mc"]:
        parts["A2"] = "red" if parts["Mc"] == "normal" else "green"
    return {name: shown for name, shown in sorted(parts.items()) if shown}
