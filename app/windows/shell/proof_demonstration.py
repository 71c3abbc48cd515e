"""Opens the proof from a cabin, and plays its counterexample in a second cabin."""

from functools import partial

from PySide6.QtCore import Qt

from app.training.commands.verbs import read_command
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.work import Work
from app.windows.cabin.window import Cabin
from app.windows.common.steps import take_for
from app.windows.proving.proof_dialog import ProofDialog
from app.windows.shell.realtime_clock import RealtimeClock
from interlocking.model import Station


def open_proof(cabin: Cabin) -> None:
    station = cabin.post.briefing.station
    ProofDialog(cabin, station, partial(_demonstrate, cabin)).show()


def _demonstrate(cabin: Cabin, station: Station, lines: list[str]) -> None:
    take_for(cabin, _making_cabin(cabin, station, lines), _begin)


def _making_cabin(cabin: Cabin, station: Station, lines: list[str]) -> Work[Cabin]:
    realtime = RealtimeClock(Shift(Scenario.practice(station)))
    realtime.play(read_command(line, realtime.shift.vocabulary) for line in lines)
    yield 0
    other = Cabin(realtime, cabin.preferences)
    other.setParent(cabin, Qt.WindowType.Window)
    other.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for signal in (other.menu.left, other.ended):
        signal.connect(other.close)
    other.destroyed.connect(realtime.stop)
    other.resize(cabin.size())
    yield from other.preparing()
    return other


def _begin(cabin: Cabin) -> None:
    cabin.show()
    cabin.pace.set_pace()
