"""python -m tools.benchmarks.holds.pupils FOLDER SITTING: the pupils of the live class.

Every seat is taken, and is worked for a while. A few are worked for nearly two hours, and hand in.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

from app.classroom.messages import Line, Phase
from app.classroom.seat_link import SeatLink
from app.classroom.ticket import read_ticket
from tools.benchmarks.holds.files import BUSY_SEATS, LINES_OF_THE_REST, Files

LONGEST_WAIT = 300  # seconds


def _wait_until(is_so: Callable[[], bool]) -> None:
    give_up = time.monotonic() + LONGEST_WAIT
    while not is_so():
        if time.monotonic() > give_up:
            sys.exit("the class did not answer")
        time.sleep(0.1)


def sit(lines: list[Line], sitting: Path) -> None:
    tickets = json.loads((sitting / "tickets.json").read_bytes())
    links = [SeatLink(read_ticket(it["ticket"]), f"Pupil {it['seat']}", bool) for it in tickets]
    for link in links:
        link.start()
    _wait_until(lambda: all(it.welcome and it.phase is Phase.RUNNING for it in links))
    busy = links[:BUSY_SEATS]
    for link in links:
        for line in lines if link in busy else lines[:LINES_OF_THE_REST]:
            link.send(line)
    _wait_until(lambda: all(it.phase is Phase.ENDED for it in busy))
    for link in busy:
        link.send(Line(t=lines[-1].t, ends=True))
    _wait_until(lambda: all(it.receipt for it in busy))


if __name__ == "__main__":
    sit(Files(Path(sys.argv[1])).lines(), Path(sys.argv[2]))
