"""Records in the user's folder, as the window would have left them."""

import json
from datetime import datetime

from app.training.demonstration import worked
from app.training.marking import finish
from app.training.progress.history import History
from app.training.records.lines import hash_of, seal_over
from app.training.records.record import read_record
from app.training.records.recorder import Recorder
from app.training.records.timeline_capture import timeline_of
from app.training.sparring import Candidate
from app.training.work import to_the_end
from tools.shipped import shipped


def record_of(shift, name="", is_finished=True):
    recorder = Recorder(shift, None, print).begin(name)
    if is_finished:
        recorder.finish(finish(shift), timeline_of(shift))
    recorder.close()
    return recorder.path


def sat(target, name="", by=Candidate.GOOD, on=None):
    path = record_of(worked(shipped(target) if isinstance(target, str) else target, 0, by), name)
    if on:
        redate(path, on.isoformat())
    return path


def redate(path, date):
    """With its seal made good."""
    record = read_record(path)
    lines = [json.dumps(record.heading.model_dump() | {"date": date}), *record.lines[1:]]
    last = record.ending
    last.seal = seal_over(hash_of(lines), last, record.heading.record)
    lines.append(json.dumps(last.model_dump(exclude_none=True)))
    path.write_text("".join(f"{it}\n" for it in lines), "utf-8")


def caught_up(name):
    history = History()
    to_the_end(history.catching_up(name))
    return history


def mastery_of(name):
    return caught_up(name).mastery_of(name, (), (), datetime.now())
