"""“Show why”: the live conditions of any lever or signal."""

from collections.abc import Callable, Iterator

from PySide6.QtWidgets import QComboBox, QWidget

from app.reports.reasons import Reason, conditions_of
from app.windows.cabin.pace import Pace
from app.windows.common import dialogs
from interlocking.model import (
    AllOf,
    AnyOf,
    Frame,
    Guard,
    Is,
    Need,
    Not,
    Route,
    rules,
)
from interlocking.terms import Position, Side
from interlocking.wording import Text, tr
from widgets import controls
from widgets.contact_chain import Contact, ContactChain
from widgets.lettering import legible

_NOT_IN_THE_TABLE = {
    rules.NOT_REGISTERED: Text("registered"),
    rules.NOT_LOCKED: Text("route locked"),
    rules.ROUTE_LOCKS: Text("route unused"),
    rules.NO_DETECTION: Text("stroke finished"),
    rules.LAMP: Text("lamp"),
    rules.SPENT: Text("occ. permanente"),
    rules.NOT_THROWN: Text("points thrown"),
    rules.APPROACH: Text("approach"),
}


def contacts_of(guard: Guard, holds: Callable[[Guard], bool]) -> Iterator[Contact]:
    """Where a guard has branches, those that do not apply now are left out."""
    if isinstance(guard, Need):
        yield Contact(_label_of(guard), holds(guard))
    elif isinstance(guard, AllOf) or not any(
        holds(it) and not it.needs() for it in guard.children()
    ):
        for part in guard.children() if isinstance(guard, AllOf | AnyOf) else ():
            yield from contacts_of(part, holds)


def _label_of(need: Need) -> str:
    """A lever's is spelt out from what its guard asks: 5 N, 5 R, 4 i, 4 ≠ i."""
    if need.rule is rules.OWN_LEVER:
        return f"{need.marks[0].id} {Position.AUTOMATIC}"
    if any(fact.kind == "stage" for fact in need.facts()) and need.cell:
        return f"≠ {need.cell}"
    if need.rule.code not in rules.SERRATURA_CODES:
        return need.cell or str(_NOT_IN_THE_TABLE[need.rule])
    sign = "≠ " if isinstance(need.part, Not) else ""
    asked = (part for part in need.walk() if isinstance(part, Is))
    return " | ".join(f"{part.fact.id} {sign}{part.states[0]}" for part in asked)


def _subjects(frame: Frame) -> dict[str, Side | Route]:
    """By their names in the list."""
    station = frame.station
    moves: dict[str, Side | Route] = {
        tr("Lever {lever} to {position}", lever=name, position=position): Side(name, position)
        for name in frame.levers
        for position in station.levers.by_id[name].positions
    }
    signals = {
        tr("Signal {signal}: {route}", signal=it.entry.id, route=it.description): it
        for it in station.routes.values()
    }
    return moves | {station.names.in_words(name): route for name, route in signals.items()}


class WhyDialog(dialogs.Dialog):
    """Draws a lever's or a signal's guard as contacts, and says which are open."""

    def __init__(self, parent: QWidget, pace: Pace, subject: Side | Route | None) -> None:
        super().__init__(parent, tr("Show why"))
        self._post, self._frame = pace.post, pace.post.indications.frame
        self._subjects = _subjects(self._frame)
        self.choice = QComboBox()
        self.choice.addItems(list(self._subjects))
        subjects = list(self._subjects.values())
        self.choice.setCurrentIndex(subjects.index(subject) if subject in subjects else 0)
        self.chain = ContactChain()
        self.words = dialogs.page("", tr("Why"))
        legend = tr("cdb: circuit free. k: detected. lib.: released. dir.: no direction lock.")
        self.fill(
            dialogs.form({tr("Conditions of"): self.choice}),
            self.chain,
            controls.label(legend, "faint", wrap=True),
            self.words,
        )
        self.fit(110, 30)
        self.choice.currentIndexChanged.connect(self._refresh)
        pace.ticked.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        if not (explainer := self._post.explainer()):
            return
        subject, names = self._subjects[self.choice.currentText()], self._frame.station.names
        guard, asker = conditions_of(self._post, subject)
        if isinstance(subject, Side):
            load = tr("lever {lever}", lever=subject.lever)
        else:
            load = tr("signal {name}", name=subject.entry.id)
        contacts = dict.fromkeys(contacts_of(guard, explainer.holds))
        self.chain.show_chain(
            [Contact(names.in_words(name), is_made) for name, is_made in contacts], load
        )
        causes = explainer.causes(guard, asker)
        words = Reason(None, causes).in_full if causes else tr("Nothing stands in the way.")
        words = legible(names.in_words(words))
        if words != self.words.toPlainText():
            self.words.setPlainText(words)
