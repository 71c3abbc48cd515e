"""What a seat's tile says."""

from typing import Literal, NamedTuple

from app.classroom.glance import Glance, Presence, glance_at
from app.classroom.handed_in import HandedIn
from app.classroom.held_seat import HeldSeat
from app.reports.command_text import in_words
from app.training.referee.result import Mark
from app.training.times import clock_face
from interlocking.terms import DirigenteCommand
from interlocking.wording import Text, sentence, tr

Alarm = Literal["", "past", "warning", "danger"]
_PRESENCE = {
    Presence.EXPECTED: Text("Not here yet"),
    Presence.HERE: Text("Here"),
    Presence.AWAY: Text("Out of touch"),
    Presence.BEING_MARKED: Text("Being marked"),
    Presence.HANDED_IN: Text("Handed in"),
}


class Tile(NamedTuple):
    """Everything that its colours tell is in its words too."""

    number: int
    name: str
    presence: Presence | None = None  # None while the class is closed
    status: str = ""
    clock: str = ""
    score: str = ""
    latest: str = ""  # command
    notice: str = ""
    alarm: Alarm = ""
    progress: int = 0  # through the shift, in hundredths; papers begin at different hours

    def in_words(self) -> str:
        seat = tr("Seat {number}", number=self.number)
        parts = (seat, self.name, self.status, self.clock, self.score, self.latest, self.notice)
        return "\n".join(filter(None, parts))


def tile_of(seat: HeldSeat, dangers_seen: int) -> Tile:
    """A danger is an alarm until the instructor has looked at the seat's desk."""
    glance = glance_at(seat)
    status = [str(_PRESENCE[glance.presence])]
    if seat.replay is None or glance.mark is None:
        return Tile(seat.number, seat.name, glance.presence, status[0])
    if glance.presence is Presence.HANDED_IN:
        status.append(_verdict(glance.mark))
    shift = seat.replay.shift
    named = shift.scenario.station.names.in_words
    his = (it for _, it in reversed(shift.journal) if isinstance(it, DirigenteCommand))
    latest = tr("Last: {command}", command=in_words(last)) if (last := next(his, None)) else ""
    if last and seat.replay.refused_in_a_row:
        latest = tr("Refused: {command}", command=in_words(last))
    duration = shift.scenario.duration if glance.clock is not None else None
    notice, alarm = _notice(seat, glance, dangers_seen)
    return Tile(
        seat.number,
        seat.name,
        glance.presence,
        " · ".join(status),
        "" if glance.clock is None else clock_face(glance.clock),
        str(glance.mark.score),
        named(latest),
        named(notice),
        alarm,
        100 * shift.now // duration if duration else 0,
    )


def tile_of_a_record(handed_in: HandedIn) -> Tile:
    seat, name, mark = handed_in
    status = f"{_PRESENCE[Presence.HANDED_IN]} · {_verdict(mark)}"
    return Tile(seat, name, Presence.HANDED_IN, status, score=str(mark.score))


def _verdict(mark: Mark) -> str:
    return tr("passed") if mark.passed else tr("not passed")


def _notice(seat: HeldSeat, glance: Glance, dangers_seen: int) -> tuple[str, Alarm]:
    if seat.trouble:
        return sentence(seat.trouble), "danger"
    danger = tr("Danger: {what}", what=glance.dangers[-1].text) if glance.dangers else ""
    if len(glance.dangers) > dangers_seen and glance.clock is not None:
        return danger, "danger"
    if glance.stuck:
        return tr("Stuck: {why}", why=glance.stuck), "warning"
    if danger:
        return danger, "past"
    if seat.refusals:
        return tr("Messages refused: {count}", count=seat.refusals), "warning"
    return "", ""
