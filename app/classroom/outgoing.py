"""Passes on what a pupil does in his shift, line by line."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from app.classroom.admission import admit
from app.classroom.messages import Line, Order
from app.training.shift import Entry, Shift
from interlocking.inputs import BadValueError
from interlocking.terms import Command


class Outgoing:
    """It is joined to the shift once all that was `done` before has been given again."""

    def __init__(
        self, shift: Shift, send: Callable[[Line], object], done: Sequence[Line] = ()
    ) -> None:
        self._shift, self._send = shift, send
        self._helps = {it.help for it in done if it.help}
        self._next_order = max((it.order + 1 for it in done if it.order is not None), default=0)
        self._obeying: int | None = None
        self._noted = shift.now
        self.has_ended = False
        shift.on_entry.append(self._pass_on)

    def _pass_on(self, entry: Entry) -> None:
        self._add(Line(t=entry.t, do=str(entry.command), order=self._obeying))

    def _add(self, line: Line) -> None:
        if self.has_ended:
            return
        for name in sorted(self._shift.helps - self._helps):
            self._helps.add(name)
            self._send(Line(t=line.t, help=name))
        self._noted = line.t
        self._send(line)

    def obey(self, orders: Sequence[Order], run: Callable[[Command], object]) -> None:
        """Each of the instructor's commands once. One that does not fit this paper is let by."""
        while self._next_order < len(orders):
            self._obeying, self._next_order = self._next_order, self._next_order + 1
            if (order := orders[self._obeying]).kind == "command":
                with suppress(BadValueError):
                    run(admit(order.text, self._shift))
        self._obeying = None

    def note_time(self) -> None:
        """So that the shift can go on near where it broke off, even after a quiet spell."""
        if self._shift.now > self._noted:
            self._add(Line(t=self._shift.now))

    def end(self) -> None:
        self._add(Line(t=self._shift.now, ends=True))
        self.has_ended = True
