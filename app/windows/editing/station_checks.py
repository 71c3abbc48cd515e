"""Checks, equips and proves a draft in other processes, and keeps what they have found."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from app.authoring.checking import Checked, check, is_for_equipping
from app.authoring.equipping import equipped
from app.authoring.station_draft import StationDraft
from app.windows.editing.background import Background
from app.windows.proving.prover import Proof, Prover
from interlocking.inputs import Problem
from interlocking.wording import Text, tr


class StationChecks(QObject):
    """An answer about a text that has since been changed is thrown away."""

    changed = Signal()
    checked = Signal(object)  # a Checked

    def __init__(self, parent: QObject, draft: StationDraft) -> None:
        super().__init__(parent)
        self._draft = draft
        self.background, self._prover = Background(self), Prover(self)
        self.last = Checked("")
        self.proof: Proof | None = None
        self.is_equipping = False
        self._asked: str | None = None
        self._is_answered = False
        self._more: list[Problem] = []  # why it could not be equipped, or checked
        self._prover.finished.connect(self._take_proof)
        self.background.failed.connect(self._take_failure)

    def stop(self) -> None:
        self.background.stop()
        self._prover.stop()

    def note_change(self) -> None:
        if self._asked != self._draft.text:
            self._asked, self._is_answered, self.proof, self._more = None, False, None, []
            self._prover.stop()
            self.changed.emit()

    def check(self) -> None:
        if self._asked != self._draft.text:
            self._asked = self._draft.text
            self.background.call(check, self._asked, then=self._take)

    def _take(self, checked: Checked) -> None:
        if checked.text == self._draft.text:
            self.last, self._is_answered = checked, True
            if checked.loads:
                self._prover.start(checked.text)
            self.checked.emit(checked)
            self.changed.emit()

    def _take_proof(self, proof: Proof) -> None:
        self.proof = proof
        self.changed.emit()

    def _take_failure(self, trouble: str) -> None:
        words = f"{tr('Banco has met an error of its own.')} {trouble.strip().splitlines()[-1]}"
        self._more = [Problem("", 0, Text("{name}", name=words))]
        self.is_equipping, self._is_answered = False, True
        self.last = self.last if self.last.text == self._draft.text else Checked(self._draft.text)
        self.changed.emit()

    def equip(self, then: Callable[[str], object]) -> None:
        text = self._draft.text

        def take(answer: str | list[Problem]) -> None:
            self.is_equipping = False
            if text == self._draft.text and isinstance(answer, str):
                then(answer)
            elif text == self._draft.text and isinstance(answer, list):
                self._more = answer
            self.changed.emit()

        self.is_equipping = True
        self.background.call(equipped, text, then=take)
        self.changed.emit()

    @property
    def is_unsafe(self) -> bool:
        return self.proof is not None and self.proof.verdict == "unsafe"

    @property
    def wants_equipping(self) -> bool:
        sketch = self._draft.sketch
        return any(is_for_equipping(it, sketch) for it in self.last.problems)

    def problems(self) -> list[Problem]:
        sketch = self._draft.sketch
        found = [it for it in self.last.problems if not is_for_equipping(it, sketch)]
        if self.proof and self.is_unsafe:
            found.insert(0, _unsafe(self.proof))
        return [*self._more, *found]

    def warnings(self) -> list[Problem]:
        if not self.wants_equipping:
            return self.last.warnings
        if self._draft.sketch.table("tracks"):
            words = Text(
                "some track has no lengths, circuits or signals yet: "
                "when you have drawn it all, press Equip it"
            )
        else:
            words = Text("there is no track yet")
        return [Problem("", 0, words)]

    def verdict(self) -> str:
        if self.is_equipping:
            return tr("Equipping…")
        if not self._is_answered:
            return tr("Checking…")
        if not self.last.loads:
            return tr("Unfinished")
        if self.last.problems and not self.is_unsafe:
            return tr("Cannot be worked")
        return self.proof.title if self.proof else tr("Proving…")

    @property
    def is_sound(self) -> bool:
        return self.proof is not None and self.proof.verdict == "proved" and not self.problems()


def _unsafe(proof: Proof) -> Problem:
    cause = Text("the station is unsafe: the Proof tab shows how")
    if proof.cure:
        cause = Text("the station is unsafe. The likely cure: {cure}", cure=proof.cure)
    return Problem("", 0, cause, ("signals", proof.signal) if proof.signal else ())
