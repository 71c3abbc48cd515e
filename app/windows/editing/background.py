"""Calls functions in another process, one at a time, so that the window never waits for them."""

import base64
import pickle
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from PySide6.QtCore import QObject, QProcess, Signal

from app.launch import child_command
from interlocking.wording import language

Answer = TypeVar("Answer")


class _Call(NamedTuple):
    """A function of some module, its arguments, and who is given its answer."""

    function: Callable[..., Any]
    arguments: tuple[object, ...]
    then: Callable[[Any], object]


class Background(QObject):
    """A call that is still waiting gives way to a later call of the same function."""

    failed = Signal(str)  # with what the process said

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._waiting: dict[object, _Call] = {}
        self._running: _Call | None = None
        self._process = QProcess(self)
        self._process.readyReadStandardOutput.connect(self._read)
        self._process.finished.connect(self._give_up)
        self._process.errorOccurred.connect(self._give_up)

    @property
    def is_busy(self) -> bool:
        return self._running is not None

    def call(
        self, function: Callable[..., Answer], *arguments: object, then: Callable[[Answer], object]
    ) -> None:
        self._waiting[function] = _Call(function, arguments, then)
        self._go_on()

    def stop(self) -> None:
        """No answer comes to any call made so far."""
        self._waiting, self._running = {}, None
        self._process.close()

    def _go_on(self) -> None:
        if self._running or not self._waiting:
            return
        self._running = call = self._waiting.pop(next(iter(self._waiting)))
        if self._process.state() == QProcess.ProcessState.NotRunning:
            program, *arguments = child_command("background")
            self._process.start(program, arguments)
        request = pickle.dumps((language(), call.function, call.arguments))
        self._process.write(base64.b64encode(request) + b"\n")

    def _read(self) -> None:
        while self._running and self._process.canReadLine():
            answer, trouble = pickle.loads(base64.b64decode(self._process.readLine().data()))
            call, self._running = self._running, None
            self._go_on()
            self.failed.emit(trouble) if trouble else call.then(answer)

    def _give_up(self) -> None:
        if self._running:
            self._waiting, self._running = {}, None
            trouble = bytes(self._process.readAllStandardError().data()).decode(errors="replace")
            self.failed.emit(trouble or self._process.errorString())
