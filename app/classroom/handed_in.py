"""The marks that a sitting's folder already holds, for a class that is closed."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from app.classroom.seat_log import SeatLog
from app.classroom.sitting import Sitting
from app.training.records.record import read_record
from app.training.referee.result import Mark
from app.training.work import Work
from interlocking.inputs import InputError


class HandedIn(NamedTuple):
    """A seat whose record is finished, and has not been edited since."""

    seat: int
    name: str
    mark: Mark


def finding_handed_in(sitting: Sitting, folder: Path) -> Work[list[HandedIn]]:
    found = []
    for index, seat in enumerate(sitting.seats):
        yield index / len(sitting.seats)
        seatings = [it.seating for it in SeatLog(folder, seat.number).read() if it.seating]
        if not seatings:
            continue
        with suppress(InputError):
            record = read_record(folder / Path(seatings[-1].record).name)
            if record.is_intact and (mark := record.mark_first_given()):
                found.append(HandedIn(seat.number, seatings[-1].name, mark))
    return found
