"""The course of each fault: when it began, showed itself, came in the way, and ended."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.training.marking_rules import Breach, RuleId
from app.training.referee.evidence import Evidence, Judge
from app.training.referee.in_the_way import InTheWay
from app.training.referee.result import WhatWasWrong
from app.training.referee.symptoms import TRAPPED_AFTER, is_plain
from interlocking.parameters import MINUTE
from interlocking.terms import (
    BarrierId,
    Command,
    ElementId,
    Equipment,
    EquipmentKind,
    Fault,
    FaultChanged,
    Happening,
)
from interlocking.wording import Text

STILL_SUSPECT_FOR = 6 * MINUTE


@dataclass
class Spell:
    """One fault, from its beginning to its repair."""

    fault: Fault
    equipment: Equipment
    began: int
    ended: int | None = None
    plain_at: int | None = None
    # Of one that comes and goes:
    showing_since: int | None = None
    shown_for: int = 0  # up to when it last hid
    was_met: bool = False


class FaultHistory(Judge):
    """It charges nothing itself. The other judges ask it what he could have known."""

    def __init__(self, evidence: Evidence) -> None:
        super().__init__(evidence)
        self.spells: list[Spell] = []
        self._lasting: dict[Fault, Spell] = {}
        self._way = InTheWay(evidence)

    def look(self, happenings: list[Happening]) -> None:
        now = self.evidence.now
        for happening in happenings:
            if isinstance(happening, FaultChanged) and happening.is_on:
                equipment = self.evidence.railway.frame.equipment_with(happening.fault)
                self._lasting[happening.fault] = spell = Spell(happening.fault, equipment, now)
                self.spells.append(spell)
            elif isinstance(happening, FaultChanged):
                self._lasting.pop(happening.fault).ended = now
        self._look_at_lasting()

    def objections(self, command: Command) -> Iterator[tuple[RuleId, Text]]:
        self._look_at_lasting()  # a lever may have become overdue with nothing happening
        return iter(())

    def at_the_end(self) -> Iterator[Breach]:
        self._look_at_lasting()
        return iter(())

    def _look_at_lasting(self) -> None:
        for fault, spell in self._lasting.items():
            spell.was_met = spell.was_met or self._way.is_in_the_way(fault)
            comes_and_goes = self.evidence.railway.injector.faults.get(fault, False)
            if spell.plain_at is None or comes_and_goes:
                self._note_showing(spell, is_plain(self.evidence, fault, spell.was_met))

    def _note_showing(self, spell: Spell, is_showing: bool) -> None:
        if is_showing and spell.showing_since is None:
            spell.showing_since = self._plain_since(spell)
            if spell.plain_at is None:
                spell.plain_at = spell.showing_since
        elif not is_showing and spell.showing_since is not None:
            spell.shown_for += self.evidence.now - spell.showing_since
            spell.showing_since = None

    def _plain_since(self, spell: Spell) -> int:
        """A lever is trapped without any event, so the referee may learn of it late."""
        kind, name = spell.equipment
        levers, notes = self.evidence.station.levers, self.evidence.notebook.levers
        lever = levers.of_points.get(ElementId(name)) if kind is EquipmentKind.POINTS else None
        lever = levers.of_barrier[BarrierId(name)] if kind is EquipmentKind.BARRIER else lever
        if lever and notes.positions[lever].is_mid_stroke:
            trapped = notes.moved_at[lever] + levers.by_id[lever].stroke_time + TRAPPED_AFTER
            return max(trapped, spell.began)
        return self.evidence.now

    def noticed(self) -> list[Spell]:
        """Those that he had reason to know of, mended or not."""
        return [it for it in self.spells if it.plain_at is not None or it.was_met]

    def recent(self) -> list[Spell]:
        """Those that last, or ended so lately that he may not know."""
        since = self.evidence.now - STILL_SUSPECT_FOR
        return [it for it in self.spells if it.ended is None or it.ended > since]

    def listed(self) -> list[WhatWasWrong]:
        return [WhatWasWrong(it.began, it.fault, it.was_met) for it in self.spells]
