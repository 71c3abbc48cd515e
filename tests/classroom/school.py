"""A real class on loopback, for tests: the instructor's side works whenever a test waits."""

import asyncio
import time
from contextlib import ExitStack, closing

from app.classroom.address import LOOPBACK, Address, Venue
from app.classroom.link import connect
from app.classroom.messages import Phase
from app.classroom.open_class import OpenClass
from app.classroom.seat_link import SeatLink
from app.classroom.setting import plan_of, setting
from app.training.records.record import read_record
from app.training.work import to_the_end
from tests.cabin import shipped

HERE = Venue("own", Address(LOOPBACK, 0))
PATIENCE = 90  # seconds, on a machine that has much else to do


def sitting_of(target="roccalta-exam-1", seats=2, is_exam=True, level=None, is_one_paper=True):
    return to_the_end(setting(plan_of(shipped(target), level, [""] * seats, is_exam, is_one_paper)))


def wait_until(is_so, meanwhile=lambda: None):
    give_up = time.monotonic() + PATIENCE
    while not (answer := is_so()):
        assert time.monotonic() < give_up, "it never happened"
        meanwhile()
        time.sleep(0.01)
    return answer


def commands_in(path):
    return [(it.t, it.do) for _, it in read_record(path).moments if it.do]


class School(ExitStack):
    def __init__(self, folder, sitting, venue=HERE):
        super().__init__()
        self.folder, self.sitting, self.venue = folder, sitting, venue
        sitting.save(folder)

    def open(self, phase=Phase.RUNNING):
        self.held = OpenClass(self.sitting, self.folder, self.venue, lambda: None)
        self.enter_context(closing(self.held))
        self.room, self.seats = self.held.room, self.held.room.seats
        if self.until(lambda: self.held.link.has_opened or self.held.link.trouble) is True:
            self.room.set_phase(phase)
            self.held.write_tickets()
            self.tickets = self.held.tickets()
        return self

    def until(self, is_so):
        return wait_until(is_so, self.held.work)

    def call(self, ticket, name="Anna Rossi"):
        """Returns once the ticket has been taken or refused."""
        link = SeatLink(ticket, name, lambda: None)
        link.start()
        self.callback(link.stop)
        self.until(lambda: link.welcome or link.refusal)
        return link

    def join(self, seat, name="Anna Rossi"):
        link = self.call(self.tickets[seat], name)
        assert link.welcome, str(link.refusal)
        return link

    def as_seat(self, seat, deed):
        """Does something with a bare NATS client that has the seat's login."""

        async def run():
            client = await connect(*self.tickets[seat])
            try:
                return await deed(client)
            finally:
                await client.close()

        return asyncio.run(run())

    def commands(self, seat):
        return commands_in(self.seats[seat].replay.path)
