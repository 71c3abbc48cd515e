"""The trains and the block instruments, at any instant of a replay."""

from bisect import bisect_right

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from app.reports.instruments import instrument_parts
from app.reports.result import Report
from app.reports.train_words import train_heading, train_status
from app.training.records.timeline import Timeline
from interlocking.indications import TrainReport
from interlocking.model import Station, facts
from interlocking.terms import OfferTrain, State, Status
from interlocking.wording import tr
from widgets import theme
from widgets.block_instrument import FOLDED_HEIGHT, HEIGHT, BlockInstrument
from widgets.train_list import TrainList, TrainRow

GAP = 4  # pixels between instruments
_ELSEWHERE = (Status.DUE, Status.DEPARTED, Status.GONE)
_KEPT = (Status.HELD, Status.WAITING, Status.IN_DOUBT, Status.READY, Status.STANDING)


class ReplayTrains(TrainList):
    """Those that are about come first."""

    def __init__(self, report: Report) -> None:
        super().__init__()
        self._scenario = scenario = report.scenario
        commands = [*(it.command for it in scenario.cues), *(it.command for it in report.deeds)]
        offered = [it.service for it in commands if isinstance(it, OfferTrain)]
        self._services = {it.number: it for it in (*offered, *scenario.services)}
        self._shown: list[TrainReport] = []

    def seek(self, timeline: Timeline, time: int) -> None:
        trains = []
        for number, service in self._services.items():
            history = timeline.trains.get(number, [])
            if count := bisect_right(history, time, key=lambda it: it[0]):
                trains.append(TrainReport(service, *history[count - 1][1:]))
            elif service in self._scenario.services:
                trains.append(TrainReport(service, Status.DUE, ""))
        trains.sort(key=lambda it: (it.status is Status.GONE, it.status in _ELSEWHERE))
        if trains != self._shown:
            self._shown = trains
            self.show_rows(list(map(self._row, trains)))

    def _row(self, train: TrainReport) -> TrainRow:
        colours = dict.fromkeys(_ELSEWHERE, theme.FAINT) | dict.fromkeys(_KEPT, theme.BLAME)
        colour = (colours | {Status.WRECKED: theme.BAD}).get(train.status, theme.GOOD)
        status = self._scenario.station.names.in_words(train_status(self._scenario, train))
        return TrainRow(train.service.number, str(train_heading(train)), status.strip(), colour)


class ReplayBlock(QWidget):
    """To be looked at, not worked. Many instruments are folded to their windows, to fit."""

    def __init__(self, station: Station) -> None:
        super().__init__()
        self.instruments = {
            name: BlockInstrument(it) for name, it in station.plan.track.ends.items()
        }
        self._rows = (len(self.instruments) + 1) // 2
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(GAP)
        self.setAccessibleName(tr("Block"))
        for index, instrument in enumerate(self.instruments.values()):
            grid.addWidget(instrument, index // 2, index % 2)
            for control in filter(None, (*instrument.handles.values(), instrument.key)):
                control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
                control.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def rescale(self, scale: float, room: int) -> None:
        is_folded = self._rows > 1 and self._rows * HEIGHT * scale > room
        for instrument in self.instruments.values():
            instrument.set_folded(is_folded)
        pitch = FOLDED_HEIGHT if is_folded else HEIGHT - 10
        self.setFixedHeight(round((pitch * scale + GAP) * self._rows))

    def show_state(self, state: State) -> None:
        for end, instrument in self.instruments.items():
            instrument.show_parts(instrument_parts(state, end))
            if instrument.key:
                instrument.key.show_state(state[facts.key(instrument.key.key)])
