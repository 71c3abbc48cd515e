"""Proves a station in another process, which can be stopped at once and shares nothing with z3."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, QProcess, Signal

from app.launch import child_command
from interlocking.wording import language, tr


class Proof(NamedTuple):
    """A verdict in words, as the other process sends it."""

    title: str
    words: str
    counterexample: list[str]
    verdict: str = "undecided"
    cure: str = ""  # the likely one, if it is unsafe
    signal: str = ""  # that the hazard is met from
    danger: str = ""  # the hazard and its cure, in one sentence


class Prover(QObject):
    """Starts the proving process, and relays its progress and its verdict."""

    progressed = Signal(int)  # per cent
    finished = Signal(object)  # a Proof

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._process = QProcess(self)
        self._process.readyReadStandardOutput.connect(self._read)
        self._process.finished.connect(self._give_up)
        self._process.errorOccurred.connect(self._give_up)
        self._is_wanted = False

    def start(self, source: str, removed: Sequence[str] = ()) -> None:
        self.stop()
        self._is_wanted = True
        program, *arguments = child_command("prover")
        self._process.start(program, arguments)
        self._process.write(json.dumps([language(), source, removed]).encode())
        self._process.closeWriteChannel()

    def stop(self) -> None:
        self._is_wanted = False
        self._process.close()

    def _read(self) -> None:
        while self._is_wanted and self._process.canReadLine():
            message = json.loads(bytes(self._process.readLine().data()))
            if isinstance(message, list):
                self._is_wanted = False
                self.finished.emit(Proof(*message))
            else:
                self.progressed.emit(round(100 * message))

    def _give_up(self) -> None:
        self._read()
        if self._is_wanted:
            self._is_wanted = False
            trouble = bytes(self._process.readAllStandardError().data()).decode(errors="replace")
            self.finished.emit(Proof(tr("Not proved"), trouble or self._process.errorString(), []))
