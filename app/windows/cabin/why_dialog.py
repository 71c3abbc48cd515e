"""“Show me why”: the live conditions of any lever or signal."""

from collections.abc import Iterator

from PySide6.QtWidgets import QComboBox, QWidget

from app.reports.reasons import Reason
from app.windows.common import dialogs
from app.windows.shell.realtime_clock import RealtimeClock
from interlocking.apparatus import facts, rules
from interlocking.apparatus.ace.lever_conditions import UNDERLINED
from interlocking.logic.explain import explain
from interlocking.logic.guards import AllOf, AnyOf, Guard, Need, State, all_of
from interlocking.logic.tables import AUTO
from interlocking.railway import Railway
from interlocking.wording import Text, tr
from widgets import controls
from widgets.contact_chain import Contact, ContactChain

_NOT_IN_THE_TABLE = {
    rules.LAMP: Text("lamp"),
    rules.SPENT: Text("occ. permanente"),
    rules.APPROACH: Text("approach"),
}


def contacts_of(guard: Guard, state: State) -> Iterator[Contact]:
    """Where a guard has branches, those that do not apply now are left out."""
    if isinstance(guard, Need):
        cell = guard.cell or str(_NOT_IN_THE_TABLE[guard.rule])
        is_serratura = cell[0] in "_0123456789"
        yield Contact(_lever_words(cell) if is_serratura else cell, guard.holds(state))
    elif isinstance(guard, AllOf) or not any(
        it.holds(state) and not it.needs() for it in guard.children()
    ):
        for part in guard.children() if isinstance(guard, AllOf | AnyOf) else ():
            yield from contacts_of(part, state)


def _lever_words(cell: str) -> str:
    """The locking table's notation, spelt out: 5 N, 5 R, 4 i, 4 not i."""
    words = []
    for term in cell.split(" | "):
        lever = term.lstrip(UNDERLINED).rstrip("ai")
        side = term[-1] if term[-1] in "ai" else ""
        wanted = (side or "R") if term.startswith(UNDERLINED) else f"≠ {side}" if side else "N"
        words.append(f"{lever} {wanted}")
    return " | ".join(words)


def _subjects(railway: Railway) -> dict[str, tuple[str, str]]:
    """By their names in the list: a lever and a position, or "" and a route."""
    station = railway.station
    moves = {
        tr("Lever {lever} to {position}", lever=name, position=position): (name, position)
        for name in railway.frame.levers
        for position in station.levers.by_id[name].positions
    }
    signals = {
        tr("Signal {signal}: {route}", signal=it.entry.id, route=it.description): ("", it.id)
        for it in station.routes.values()
    }
    return moves | signals


class WhyDialog(dialogs.Dialog):
    def __init__(
        self, parent: QWidget, realtime: RealtimeClock, subject: tuple[str, str] | None
    ) -> None:
        super().__init__(parent, tr("Show me why"))
        self._railway = realtime.shift.railway
        self._subjects = _subjects(self._railway)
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
            controls.label(legend, "faint"),
            self.words,
        )
        self.fit(110, 30)
        self.choice.currentIndexChanged.connect(self._refresh)
        realtime.ticked.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        railway = self._railway
        lever, aim = self._subjects[self.choice.currentText()]
        if lever:
            device = railway.network.devices[facts.lever(lever)]
            way = device.table.way(railway.state[device.fact], aim)
            rows = [row for index, row in enumerate(way) if row.trigger != AUTO or not index]
            guard, load = all_of(map(device.guard, rows)), tr("lever {lever}", lever=lever)
        else:
            route = railway.station.routes[aim]
            guard, load = railway.frame.conditions[route], tr("signal {name}", name=route.entry.id)
        self.chain.show_chain(list(dict.fromkeys(contacts_of(guard, railway.state))), load)
        causes = explain(guard, railway.network, facts.lever(lever) if lever else None)
        words = Reason(None, causes).in_full if causes else tr("Nothing stands in the way.")
        if words != self.words.toPlainText():
            self.words.setPlainText(words)
