"""Writes a shift's record as it happens."""

import datetime
import hashlib
import json
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import TextIO

from app.training.marking_rules import EDITION
from app.training.records.diary import diary_of
from app.training.records.folder import SUFFIX, records_folder
from app.training.records.kept_result import last_line
from app.training.records.lines import RECORD_FORMAT, Heading, as_bytes, seal_over
from app.training.records.record import Record
from app.training.records.skills import skills_tested_in
from app.training.records.timeline import Timeline
from app.training.referee.result import Result
from app.training.shift import Entry, Help, Shift
from interlocking.inputs import reason_for
from interlocking.parameters import MINUTE
from interlocking.wording import Text

NOTE_TIME_EVERY = MINUTE // 2


class Recorder:
    """If the disk refuses, `complain` is told once, and the shift goes on unrecorded."""

    def __init__(self, shift: Shift, path: Path | None, complain: Callable[[Text], None]) -> None:
        self.path, self._shift, self._complain = path, shift, complain
        self._file: TextIO | None = None
        self._hash = hashlib.sha256()  # of every line so far
        self._noted = shift.now
        self._is_time_stopped = False
        self._helps: set[Help] = set()
        self._syncer: Thread | None = None
        self._refusal: OSError | None = None
        shift.on_entry.append(self._write_entry)

    def begin(self, candidate: str = "") -> "Recorder":
        scenario = self._shift.scenario
        heading = Heading(
            record=RECORD_FORMAT,
            edition=EDITION,
            date=datetime.datetime.now().isoformat(timespec="seconds"),
            candidate=candidate,
            title=str(scenario.title),
            seed=self._shift.seed,
            without=list(scenario.station.removed),
            station_name=scenario.station_name,
            station=scenario.station.source,
            scenario=scenario.source,
        )
        entries = (json.dumps({"t": it.t, "do": str(it.command)}) for it in self._shift.journal)
        self._open([json.dumps(heading.model_dump()), *entries])
        self._note_helps()
        return self

    def resume(self, record: Record) -> "Recorder":
        """Go on in a new file, and drop the old only once that is safe on the disk."""
        # It will be marked by today's rules, whichever Banco began it.
        heading = record.heading.model_copy(update={"record": RECORD_FORMAT, "edition": EDITION})
        self._open([json.dumps(heading.model_dump()), *record.lines[1:]])
        self._helps = record.helps
        self._note_helps()
        self.sync()
        if self._file and record.path.parent == records_folder():
            with suppress(OSError):
                record.path.unlink()
        return self

    def _open(self, lines: list[str]) -> None:
        try:
            if self.path is None:
                records_folder().mkdir(parents=True, exist_ok=True)
                stamp = datetime.datetime.now().strftime("%Y-%m-%d-%H%M%S-")
                handle, name = tempfile.mkstemp(SUFFIX, stamp, records_folder())  # never another's
                os.close(handle)
                self.path = Path(name)
            self._file = self.path.open("w", encoding="utf-8", newline="\n")
        except OSError as error:
            self._give_up(error)
        self._write(*lines)

    def _give_up(self, error: OSError) -> None:
        self.close()
        reason = reason_for(error, self.path) if self.path else error.strerror
        self._complain(Text("the record cannot be written: {reason}", reason=reason))

    def _write(self, *lines: str) -> None:
        self._hash.update(as_bytes(lines))
        if self._file and self._refusal:
            self._give_up(self._refusal)
        elif self._file:
            try:
                self._file.write("".join(line + "\n" for line in lines))
                self._file.flush()
            except OSError as error:
                self._give_up(error)

    def sync(self) -> None:
        """What is written already outlives this process. This makes it outlive a power cut."""
        self.start_sync()
        if self._syncer:
            self._syncer.join()
        self._write()

    def start_sync(self) -> None:
        """The same, without waiting for the disk. A refusal comes out at the next write."""

        def sync(handle: int) -> None:
            try:
                os.fsync(handle)
            except OSError as error:
                self._refusal = error
            finally:
                os.close(handle)

        if self._file:
            self._syncer = Thread(target=sync, args=[os.dup(self._file.fileno())])
            self._syncer.start()

    def _write_entry(self, entry: Entry) -> None:
        self._noted = entry.t
        self._note_helps()
        self._write(json.dumps({"t": entry.t, "do": str(entry.command)}))

    def _note_helps(self) -> None:
        for name in sorted(self._shift.helps - self._helps):
            self._helps.add(name)
            self._write(json.dumps({"t": self._noted, "help": name}))

    def note_time(self, force: bool = False) -> None:
        """So that a shift resumes near where it broke off, even after a quiet spell."""
        is_due = self._shift.now >= self._noted + (1 if force else NOTE_TIME_EVERY)
        if is_due and not self._is_time_stopped:
            self._noted = self._shift.now
            self._write(json.dumps({"t": self._noted}))

    def stop_time(self) -> None:
        """The shift is about to run on to its end. If it is never marked, it resumes from here."""
        self.note_time(force=True)
        self._is_time_stopped = True

    def set_aside(self) -> None:
        """Leave the shift to be resumed; but one in which nothing was done is not worth keeping."""
        is_open = self._file is not None
        self.note_time(force=True)
        self.sync()
        self.close()
        if (
            is_open
            and self.path
            and not self._shift.journal
            and self._shift.scenario.kind != "exam"
        ):
            self.path.unlink(missing_ok=True)

    def finish(self, result: Result, timeline: Timeline) -> None:
        self._note_helps()
        skills, diary = skills_tested_in(self._shift, result), diary_of(self._shift.events)
        last = last_line(result, timeline, skills, diary)
        last.seal = seal_over(self._hash, last, RECORD_FORMAT)
        self._write(json.dumps(last.model_dump(exclude_none=True)))
        self.sync()
        self.close()

    def close(self) -> None:
        file, self._file = self._file, None
        try:
            if file:
                file.close()
        except OSError:
            pass  # a full disk refuses the last flush too, and that has been reported
