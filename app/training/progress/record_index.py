"""What has been learnt from the records, kept on the disk so that each is read only once."""

import hashlib
import json
from contextlib import suppress
from datetime import datetime
from pathlib import Path, PureWindowsPath

import platformdirs
from pydantic import BaseModel, ConfigDict, NaiveDatetime

from app.training.catalogue import shipped_id_of_text
from app.training.marking_rules import EDITION
from app.training.progress.abilities import Ability
from app.training.progress.demands import demands_of
from app.training.progress.trials import Trial, trials_in
from app.training.records.kept_result import result_in
from app.training.records.record import Record, read_record
from app.training.scenario import Scenario
from app.training.work import Work
from interlocking.inputs import InputError, write_whole

# Raise the first number when the same record would be read another way.
VERSION = f"2.{EDITION}.{len(Ability)}"
LONGEST_WORDS = 120
Stamp = tuple[int, int]  # a file's size, and when it was last changed


class Summary(BaseModel):
    """All that the start screen needs of one record."""

    model_config = ConfigDict(defer_build=True)

    stamp: Stamp
    date: NaiveDatetime
    is_readable: bool = True
    candidate: str = ""
    title: str = ""
    is_finished: bool = False
    is_of_an_exam: bool = False
    score: int | None = None
    passed_id: str = ""  # of a shipped scenario that he passed by himself
    trials: list[Trial] | None = []  # None until they have been worked out


class _Kept(BaseModel):
    """The index as its file has it."""

    model_config = ConfigDict(defer_build=True)

    version: str = VERSION
    records: dict[str, Summary] = {}
    demands: dict[str, list[Ability]] = {}  # by a hash of the station and the scenario


def index_file() -> Path:
    return platformdirs.user_state_path("banco", appauthor=False) / "record-index.json"


def _stamp_of(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return 0, 0
    return status.st_size, status.st_mtime_ns


def _date_of(written: str, stamp: Stamp) -> datetime:
    with suppress(ValueError):
        return datetime.fromisoformat(written).replace(tzinfo=None)
    with suppress(ValueError, OSError, OverflowError):
        return datetime.fromtimestamp(stamp[1] // 10**9)
    return datetime.min


def _printable(words: str) -> str:
    return words[:LONGEST_WORDS].encode(errors="replace").decode()


def _summary_of(record: Record, stamp: Stamp) -> Summary:
    """An edited record, a demonstration and free practice show nothing of the pupil."""
    heading, mark = record.heading, record.mark_first_given()
    counts = mark and heading.scenario and record.is_intact and "demonstrated" not in record.helps
    return Summary(
        stamp=stamp,
        date=_date_of(heading.date, stamp),
        candidate=_printable(heading.candidate),
        title=_printable(heading.title or PureWindowsPath(heading.station_name).stem),
        is_finished=record.is_finished,
        is_of_an_exam=not record.is_finished and record.is_of_an_exam,
        score=mark.score if mark else None,
        passed_id=shipped_id_of_text(heading.scenario) if counts and mark and mark.passed else "",
        trials=None if counts else [],
    )


class RecordIndex:
    """It can always be made again from the records, so nothing that goes wrong with it matters."""

    def __init__(self) -> None:
        self._kept, self._is_changed = _Kept(), False
        with suppress(OSError, ValueError, RecursionError):
            kept = _Kept.model_validate(json.loads(index_file().read_bytes()))
            if kept.version == VERSION:
                self._kept = kept

    def keep_only(self, paths: list[Path]) -> None:
        gone = self._kept.records.keys() - set(map(str, paths))
        self._is_changed |= bool(gone)
        for name in gone:
            del self._kept.records[name]

    def known(self, path: Path) -> Summary | None:
        """None if the file is new, or has changed."""
        summary = self._kept.records.get(str(path))
        return summary if summary and summary.stamp == _stamp_of(path) else None

    def read(self, path: Path) -> Summary:
        stamp = _stamp_of(path)
        try:
            summary = _summary_of(read_record(path), stamp)
        except InputError:
            # With no stamp it is tried again next time: the disk may only have been busy.
            summary = Summary(stamp=(-1, -1), date=_date_of("", stamp), is_readable=False)
        self._kept.records[str(path)], self._is_changed = summary, True
        return summary

    def demands(self, scenario: Scenario) -> Work[frozenset[Ability]]:
        station = scenario.station
        whole = json.dumps([station.source, list(station.removed), scenario.source])
        key = hashlib.sha256(whole.encode()).hexdigest()[:24]
        if key not in self._kept.demands:
            self._kept.demands[key] = sorted((yield from demands_of(scenario)))
            self._is_changed = True
        return frozenset(self._kept.demands[key])

    def work_out_trials(self, path: Path, summary: Summary) -> Work[None]:
        trials: list[Trial] = []
        with suppress(InputError):  # today's Banco refuses its station or its scenario
            record = read_record(path)
            yield 0
            if record.ending and (result := result_in(record.ending)):
                scenario = record.scenario()
                yield 0
                trials = trials_in(record, scenario, result, (yield from self.demands(scenario)))
        summary.trials, self._is_changed = trials, True

    def save(self) -> None:
        if self._is_changed:
            self._is_changed = False
            with suppress(OSError, InputError):
                index_file().parent.mkdir(parents=True, exist_ok=True)
                text = json.dumps(self._kept.model_dump(), default=datetime.isoformat)
                write_whole(index_file(), text.encode())
