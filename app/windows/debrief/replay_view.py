"""The outside view of a replay: what was really there at any instant of a shift."""

from bisect import bisect_right

from app.training.records.timeline import Timeline
from app.windows.common.fault_menus import places_of
from interlocking.indications import Readings
from interlocking.model import Frame
from interlocking.terms import EquipmentKind, Fault, LeverId, Position
from widgets.outside.pane import OutsidePane
from widgets.outside.subjects import STATION, Subject, worked_by


class ReplayView(OutsidePane):
    """Its camera goes to what had last been worked, until the viewer sends it elsewhere."""

    def __init__(self, frame: Frame, timeline: Timeline, is_still: bool) -> None:
        super().__init__(frame)
        self._station = frame.station
        self._chosen = STATION
        self.set_still(is_still)
        self.show_timeline(timeline)
        self.steered.connect(self._give_way)

    def show_timeline(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._moves = sorted(
            (time, name, position)
            for name, history in timeline.states.get("lever", {}).items()
            for time, position in history
            if name in self._station.levers.by_id
        )
        self._is_directed = not self._is_still

    def _give_way(self) -> None:
        self._is_directed = False

    def seek(self, time: int, readings: Readings) -> None:
        scene = self._timeline.field.scene_at(time, self._station.plan, readings.showing)
        self.show_scene(scene)
        wrecks = [Subject("train", it.makeup.name) for it in scene.rakes if it.makeup.is_wrecked]
        subject = wrecks[0] if wrecks else self._last_worked(time)
        if self._is_directed and subject != self._chosen:
            self._chosen = subject
            self.go_to(subject)

    def _last_worked(self, time: int) -> Subject:
        if not (count := bisect_right(self._moves, time, key=lambda move: move[0])):
            return STATION
        _, lever, position = self._moves[count - 1]
        return worked_by(LeverId(lever), Position(position), self._station) or STATION

    def look_at_fault(self, fault: Fault) -> None:
        equipment = self._frame.equipment_with(fault)
        if equipment.kind is EquipmentKind.TRAIN:
            self.send_to(Subject("train", equipment.name))
        for device in places_of(self._frame, fault):
            self.look_at(device)
