"""What a signal says: as a driver reads its lamps, and as the apparatus codes it.

Where the two differ, a signal is taken to promise the more, and to allow the less.
"""

from collections.abc import Iterable
from functools import cached_property
from itertools import combinations

from interlocking.logic.guards import TRUE, Guard, all_of, any_of, is_
from interlocking.plan.signals import Signal
from interlocking.proof.apparatus import Apparatus, Head
from interlocking.proof.lamps import DARK, code, lamp
from interlocking.vocabulary.aspects import Aspect, Light

# Circular 549 of 1961, art. 41. Each warning, its lights from the top, and its code under a red.
# It is written out here so that it owes nothing to the table that lights the lamps.
WARNINGS = {
    Aspect.G: ((Light.G,), Aspect.RG),
    Aspect.GG: ((Light.G, Light.G), Aspect.RGG),
    Aspect.GX: ((Light.GX,), Aspect.RGX),
    Aspect.GV: ((Light.G, Light.V), Aspect.RGV),
    Aspect.GVX: ((Light.GX, Light.VX), Aspect.RGVX),
    Aspect.V: ((Light.V,), Aspect.RV),
}
_UNDER_A_RED = tuple(restricted for _, restricted in WARNINGS.values())
_NOT_RED = (Light.G, Light.GX, Light.V, Light.VX)


class Reading:
    """The questions that the properties ask of one signal."""

    def __init__(self, apparatus: Apparatus, signal: Signal) -> None:
        self._apparatus, self._signal = apparatus, signal
        self._heads = apparatus.heads(signal.id)
        self._code = code(signal.id)

    @cached_property
    def is_clear(self) -> Guard:
        """Anything about it might be taken as leave to go, or on an avviso as more than yellow."""
        name = self._signal.id
        if self._signal.kind == "low":
            return is_(self._code, Aspect.PROCEED) | ~is_(lamp(name, "upright"), DARK)
        codes = [*WARNINGS, *_UNDER_A_RED]
        lights = list(_NOT_RED)
        if self._signal.kind == "distant":
            codes.remove(Aspect.G)
            lights.remove(Light.G)
        lamps = (lamp(name, each) for head in self._heads for each in head.lamps)
        return is_(self._code, *codes) | any_of(is_(each, *lights) for each in lamps)

    @cached_property
    def is_surely_clear(self) -> Guard:
        """No driver would stop at it: one head is clear, the rest are red, and nothing is dark."""
        one_head = any_of(
            any_of(self._head_warns[head].values())
            & all_of(self._burns(other, (Light.R,)) for other in self._heads if other != head)
            for head in self._heads
        )
        in_heads = {name for head in self._heads for name in head.lamps}
        indicators = (
            name for name in self._apparatus.lamps(self._signal.id) if name not in in_heads
        )
        indicated = all_of(~is_(lamp(self._signal.id, name), DARK) for name in indicators)
        return is_(self._code, *WARNINGS, *_UNDER_A_RED) & one_head & indicated

    def warns(self, *warnings: Aspect) -> Guard:
        """Its code or its lamps give one of these warnings of the next signal."""
        codes = [*warnings, *(WARNINGS[warning][1] for warning in warnings)]
        lit = (self._head_warns[head][warning] for head in self._heads for warning in warnings)
        return is_(self._code, *codes) | any_of(lit)

    @cached_property
    def restricts(self) -> Guard:
        """Its code, a red above or a low head tells the driver to slow for its own points."""
        lit = (
            self._any_burns(head, _NOT_RED)
            & (self._any_burns(head, (Light.R,)) if head.height != "low" else TRUE)
            for head in self._heads
        )
        return is_(self._code, *_UNDER_A_RED) | any_of(lit)

    @cached_property
    def hides_restriction(self) -> Guard:
        """Its code or its lamps are those of an unrestricted route."""
        # A plate speaks for itself, and a simple signal of the older kind has no way to say it.
        signal = self._signal
        has_red_above = self._apparatus.plan.has_1961_aspects(signal) and not signal.options.plate
        lit = (
            self._any_burns(head, _NOT_RED) & ~self._any_burns(head, (Light.R,))
            for head in self._heads
            if head.height == "high" or (head.height == "simple" and has_red_above)
        )
        return is_(self._code, *WARNINGS) | any_of(lit)

    @cached_property
    def _head_warns(self) -> dict[Head, dict[Aspect, Guard]]:
        return {
            head: {
                warning: self._burns(head, lights) | self._burns(head, (Light.R, *lights))
                for warning, (lights, _) in WARNINGS.items()
            }
            for head in self._heads
        }

    def _any_burns(self, head: Head, lights: Iterable[Light]) -> Guard:
        return any_of(is_(lamp(self._signal.id, name), *lights) for name in head.lamps)

    def _burns(self, head: Head, lights: tuple[Light, ...]) -> Guard:
        """Just these lights, in this order. At night nobody can tell which lamps they are."""
        placings = (
            dict(zip(burning, lights, strict=True))
            for burning in combinations(head.lamps, len(lights))
        )
        return any_of(
            all_of(is_(lamp(self._signal.id, name), lit.get(name, DARK)) for name in head.lamps)
            for lit in placings
        )
