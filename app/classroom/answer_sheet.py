"""A paper for the instructor to read: what the pupil is told, and what he should do."""

from html import escape
from typing import NamedTuple

from app.classroom.paper import Paper
from app.reports.command_text import in_words
from app.reports.locking import Sheet, with_names
from app.reports.markup import sheet_html
from app.reports.result import verdict
from app.reports.timetable_sheet import timetable_sheet
from app.training.demonstration import steps_of
from app.training.marking import finish
from app.training.shift_post import ShiftPost
from app.training.times import clock_face
from app.training.work import Work
from interlocking.wording import sentence, tr


class Preview(NamedTuple):
    """The timetable is no secret. The other two sheets are the answers."""

    title: str
    timetable: Sheet
    faults: Sheet
    working: Sheet

    def as_html(self) -> str:
        sheets = (self.timetable, self.faults, self.working)
        parts = (f"<h3>{escape(it.title)}</h3>{sheet_html(it, '#888')}" for it in sheets)
        return f"<h2>{escape(self.title)}</h2>{''.join(parts)}"


def previewing(paper: Paper) -> Work[Preview]:
    """The answers are the built-in Dirigente's working of this very paper."""
    shift = paper.new_shift()
    scenario, moves = shift.scenario, []

    def face(time: int) -> list[str]:
        return [clock_face(scenario.start + time)]

    timetable = timetable_sheet(ShiftPost(shift))._replace(note=str(scenario.briefing))
    for command, reason in steps_of(shift) if scenario.services else ():
        if command.acts:
            moves.append([face(shift.now), [sentence(in_words(command))], [sentence(reason)]])
        shift.run(command)
        yield shift.now / shift.end
    result = finish(shift, shift)
    faults = Sheet(
        tr("Answer sheet: the faults"),
        [tr("Time"), tr("What is really wrong"), tr("Comes in the way")],
        [
            [face(time), [sentence(fault.description)], [tr("yes") if was_met else tr("no")]]
            for time, fault, was_met in result.faults
        ],
        tr("The times are those of the model working. Some faults wait for a train.")
        if result.faults
        else tr("This paper has no faults."),
    )
    working = Sheet(
        tr("Answer sheet: a model working"),
        [tr("Time"), tr("What to do"), tr("Why")],
        moves,
        tr("By the built-in Dirigente. {verdict}.", verdict=verdict(result.mark)),
    )
    named = (with_names(it, scenario.station.names.in_words) for it in (faults, working))
    title = f"{scenario.station.name} – {str(scenario.title) or tr('Free practice')}"
    return Preview(title, timetable, *named)
