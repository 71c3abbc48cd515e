"""One trainee's skills over his latest shifts, from his records and with no replay."""

from pathlib import Path

from app.reports.class_results import SkillScores
from app.training.records.folder import records_in
from app.training.records.record import read_record
from app.training.records.sittings import person
from app.training.work import Work
from interlocking.inputs import InputError

MOST_SHIFTS = 20


def progress_of(candidate: str, folder: Path) -> Work[list[SkillScores]]:
    """Oldest first, by the marks first given."""
    shifts: list[SkillScores] = []
    paths = records_in(folder)  # each is named for its date
    for count, path in enumerate(reversed(paths)):
        yield count / len(paths)
        try:
            record = read_record(path)
            heading, mark = record.heading, record.mark_first_given()
            if mark and person(heading.candidate) == person(candidate) and record.is_own_work:
                if scores := mark.scores_in(record.skills_tested()):
                    shifts.append(SkillScores(heading.date, heading.title, scores))
        except InputError:
            continue  # a graph of progress is no place to complain of someone's damaged file
        if len(shifts) == MOST_SHIFTS:
            break
    shifts.reverse()
    return sorted(shifts, key=lambda it: it.date)
