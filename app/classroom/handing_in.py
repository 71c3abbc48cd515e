"""A pupil's finished record, as a file."""

from itertools import count
from pathlib import Path

from app.classroom.paper import record_name
from app.classroom.sitting import cannot_write
from app.training.catalogue import is_file
from app.training.records.finishing import finishing
from app.training.records.record import read_record
from app.training.records.recorder import Recorder
from app.training.records.timeline import Timeline
from app.training.records.timeline_capture import capturing
from app.training.referee.result import Result
from app.training.shift import Shift
from app.training.work import Work, as_part
from interlocking.inputs import refusal, write_whole
from interlocking.wording import Text


class FinishedShift:
    """Marked once, and written wherever it is wanted."""

    def __init__(self, shift: Shift, candidate: str, result: Result, timeline: Timeline) -> None:
        self._shift, self._candidate = shift, candidate
        self._result, self._timeline = result, timeline
        self._kept: Path | None = None

    def keep(self) -> Path:
        """Among this computer's own records. Raises InputError."""
        self._kept = self._kept or self._write(None)
        return self._kept

    def hand_in(self, folder: Path) -> Path:
        """Raises InputError."""
        if self._kept:
            return hand_in(self._kept, folder)
        return self._write(_free_name(folder / record_name(self._candidate, self._shift.scenario)))

    def _write(self, path: Path | None) -> Path:
        complaints: list[Text] = []
        recorder = Recorder(self._shift, path, complaints.append).begin(self._candidate)
        recorder.finish(self._result, self._timeline)
        if complaints or recorder.path is None:
            raise refusal(recorder.path or self._candidate, complaints[0])
        return recorder.path


def marking(shift: Shift, candidate: str) -> Work[FinishedShift]:
    result = yield from as_part(finishing(shift), 0, 0.6)
    timeline = yield from as_part(capturing(shift), 0.6, 1)
    return FinishedShift(shift, candidate, result, timeline)


def hand_in(path: Path, folder: Path) -> Path:
    """A copy, named for candidate and paper. It never replaces another. Raises InputError."""
    record = read_record(path)
    target = folder / record_name(record.heading.candidate, record.scenario())
    try:
        content = path.read_bytes()
        target = _free_name(target, content)
    except OSError as error:
        raise cannot_write(target, error) from None
    write_whole(target, content)
    return target


def _free_name(path: Path, content: bytes | None = None) -> Path:
    """A file that has this very content already will do."""

    def is_free(place: Path) -> bool:
        try:
            return not place.exists() or place.read_bytes() == content
        except OSError:  # a folder for handing in may let nothing be read
            return not is_file(place)

    names = (path if it == 1 else path.with_stem(f"{path.stem}_{it}") for it in count(1))
    return next(filter(is_free, names))
