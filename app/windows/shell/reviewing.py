"""All that a debrief is made from, worked out a little at a time."""

from typing import TYPE_CHECKING, NamedTuple

from app.reports.result import Report, report_of_record
from app.training.catalogue import require_drawing, shipped_id
from app.training.progress import path as course
from app.training.records.grading import Graded, grading
from app.training.records.record import Record
from app.training.records.timeline import Timeline
from app.training.records.timeline_capture import capturing
from app.training.shift import Shift
from app.training.work import Work, as_part
from app.windows.common.preferences import Preferences
from app.windows.common.steps import importing
from interlocking.wording import tr
from widgets import controls

if TYPE_CHECKING:
    from app.windows.debrief.window import Debrief


class Review(NamedTuple):
    """With no `shift`, today's Banco cannot work it again, and so it cannot be taken over."""

    report: Report
    timeline: Timeline
    shift: Shift | None

    @property
    def following(self) -> str | None:
        """What comes next on the path."""
        return course.following(shipped_id(self.report.scenario))


def reviewing(source: Record | Graded) -> Work[Review]:
    graded = source if isinstance(source, Graded) else (yield from as_part(grading(source), 0, 0.8))
    require_drawing(graded.scenario, str(graded.record.path))
    yield 0.8
    if (timeline := graded.kept_timeline) is None:
        shift = graded.replayed or (yield from as_part(graded.record.replaying(), 0.8, 0.9))
        timeline = yield from as_part(capturing(shift), 0.9, 1)
    yield 1
    return Review(report_of_record(graded), timeline, graded.replayed)


def making_debrief(review: Review, preferences: Preferences) -> Work["Debrief"]:
    yield from importing("app.windows.debrief.story_page", "app.windows.debrief.replay_page")
    from app.windows.debrief.replay_page import ReplayPage
    from app.windows.debrief.right_ways import RightWays
    from app.windows.debrief.story_page import StoryPage
    from app.windows.debrief.window import Debrief

    report, timeline, shift = review
    ways = RightWays(shift) if shift else None
    story = StoryPage(report, timeline, ways)
    yield 1
    replay = ReplayPage(report, timeline, ways, preferences.is_on("outside_still", False))
    yield 1
    debrief = Debrief(report, timeline, story, replay)
    if review.following:
        controls.rename(debrief.next_lesson, tr("Next on your path"))
        debrief.next_lesson.show()
    return debrief
