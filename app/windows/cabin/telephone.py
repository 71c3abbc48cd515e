"""The telephone's menu, and form M.40."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtWidgets import QCheckBox, QComboBox, QMenu, QWidget

from app.training.commands.by_telephone import repairable
from app.training.shift import Shift
from app.windows.common import dialogs
from interlocking.wording import tr
from widgets.controls import no_mnemonic

Do = Callable[[str], object]


def device_kind(kind: str) -> str:
    return {
        "circuit": tr("Track circuit"),
        "points": tr("Points"),
        "signal": tr("Signal"),
        "lever": tr("Lever"),
        "bi": tr("bi relay"),
        "barrier": tr("Barriers"),
        "crossing": tr("Automatic crossing"),
        "block": tr("Block instrument"),
        "supply": tr("Power supply"),
        "seals": tr("Reseal the keys"),
        "train": tr("Train"),
    }[kind]


def add_command(menu: QMenu, words: str, do: Do, line: str) -> None:
    menu.addAction(no_mnemonic(words)).triggered.connect(lambda: do(line))


def add_choice(menu: QMenu, words: str, do: Do, pattern: str, names: Iterable[str]) -> None:
    """A submenu with a command for each name, which takes the place of {} in the pattern."""
    choice = menu.addMenu(no_mnemonic(words))
    for name in names:
        add_command(choice, name, do, pattern.replace("{}", name))
    choice.setEnabled(not choice.isEmpty())


class Telephone(QMenu):
    def __init__(self, parent: QWidget, shift: Shift, do: Do) -> None:
        super().__init__(parent)
        self._shift, self._do = shift, do
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        self.clear()
        for old in self.findChildren(QMenu):
            old.deleteLater()
        self._pointsman(self.addMenu(tr("Pointsman")))
        self._drivers(self.addMenu(tr("Driver")))
        maintainer = self.addMenu(tr("Maintainer"))
        for kind, names in repairable(self._shift.vocabulary).items():
            if names:
                add_choice(
                    maintainer, device_kind(kind), self._do, f"maintainer {kind} {{}}", names
                )
            else:
                add_command(maintainer, device_kind(kind), self._do, f"maintainer {kind}")
        for end in self._shift.railway.station.plan.track.ends.values():
            self._next_station(self.addMenu(no_mnemonic(f"{end.name} ({end.id})")), end.id)

    def _pointsman(self, menu: QMenu) -> None:
        plan = self._shift.railway.station.plan
        circuits, points = sorted(plan.track.circuits), plan.track.points
        for words, job, names in (
            (tr("Look at circuit"), "look {}", circuits),
            (tr("Have the wagons taken off circuit"), "clear {}", circuits),
            (tr("Inspect points"), "inspect {}", points),
            (tr("Crank points to N"), "crank {} N", points),
            (tr("Crank points to R"), "crank {} R", points),
            (tr("Clamp points"), "clamp {}", points),
            (tr("Unclamp points"), "unclamp {}", points),
            (tr("Guard P.L."), "guard {}", plan.barriers),
        ):
            add_choice(menu, words, self._do, f"pointsman {job}", names)

    def _drivers(self, menu: QMenu) -> None:
        for words, question in (
            (tr("Where are you?"), "where"),
            (tr("Check the tail of"), "tail"),
            (tr("Stay where you are"), "stay"),
            (tr("You may go on"), "go"),
        ):
            add_choice(
                menu, words, self._do, f"driver {{}} {question}", self._shift.railway.traffic.about
            )

    def _next_station(self, menu: QMenu, end: str) -> None:
        traffic, choice = self._shift.railway.traffic, partial(add_choice, menu)
        coming = [name for name, train in traffic.trains.items() if train.service.origin == end]
        choice(tr("Ask line clear for"), self._do, f"phone {end} ask {{}}", traffic.about)
        add_command(menu, tr("Give line clear"), self._do, f"phone {end} grant")
        add_command(menu, tr("Refuse line clear"), self._do, f"phone {end} refuse")
        choice(tr("Report arrived complete"), self._do, f"phone {end} arrived {{}}", coming)
        choice(tr("Warn of an occupied track"), self._do, f"phone {end} warn {{}}", coming)
        add_command(menu, tr("Is there a train on the line?"), self._do, f"phone {end} line")


class WrittenOrderForm(dialogs.Dialog):
    def __init__(self, parent: QWidget, shift: Shift, do: Do, train: str | None) -> None:
        super().__init__(parent, tr("Form M.40"))
        plan, self._do = shift.railway.station.plan, do
        self.train, self.signal = QComboBox(), QComboBox()
        self.train.addItems(list(shift.railway.traffic.about))
        self.train.setCurrentText(train or "")
        self.signal.addItems(["–", *(name for name, it in plan.signals.items() if it.is_main)])
        self.clauses = {
            "sight": QCheckBox(tr("Go at sight, at no more than 30 km/h")),
            "occupied": QCheckBox(tr("You are being received on an occupied track")),
            **{
                f"crossing {name}": QCheckBox(tr("Cross P.L. {name} at walking pace", name=name))
                for name in plan.barriers
            },
        }
        for box in self.clauses.values():
            box.setAccessibleName(box.text())
        choices = dialogs.form(
            {tr("To the driver of train"): self.train, tr("Pass at danger signal"): self.signal}
        )
        self.fill(choices, *self.clauses.values(), accept=tr("Hand it over"))
        self.accepted.connect(self._hand_over)
        self.fit(60)
        for box in self.clauses.values():
            box.toggled.connect(self._allow_handing_over)
        self.signal.currentIndexChanged.connect(self._allow_handing_over)
        self._allow_handing_over()

    def _written(self) -> list[str]:
        clauses = [f"pass {self.signal.currentText()}"] * bool(self.signal.currentIndex())
        return clauses + [words for words, box in self.clauses.items() if box.isChecked()]

    def _allow_handing_over(self) -> None:
        self.accept_button.setEnabled(bool(self.train.currentText() and self._written()))

    def _hand_over(self) -> None:
        self._do(f"m40 {self.train.currentText()} {' '.join(self._written())}")
