"""Works out, and remembers, how the built-in Dirigente would have gone on."""

from app.reports.story.stretch import Stretch
from app.training.event_log import EventLog
from app.training.records.right_way import RightWay, putting_right, taking_over, working_at_par
from app.training.referee.result import Finding
from app.training.shift import Shift
from app.training.work import Work, as_part


class RightWays:
    """Each of its works may be abandoned half done."""

    def __init__(self, worked: Shift) -> None:
        self._worked = worked
        self._par: Shift | None = None
        self._latest: tuple[Finding, RightWay] | None = None  # each holds a whole railway

    @property
    def events_at_par(self) -> EventLog:
        """Empty until one of its works has been done."""
        return self._par.events if self._par else EventLog()

    def _at_par(self) -> Work[Shift]:
        self._par = self._par or (yield from as_part(working_at_par(self._worked), 0, 0.2))
        return self._par

    def from_moment(self, time: int) -> Work[RightWay]:
        par = yield from self._at_par()
        return (yield from as_part(taking_over(self._worked, time, par), 0.2, 1))

    def round_finding(self, finding: Finding, stretch: Stretch) -> Work[RightWay]:
        if self._latest is None or self._latest[0] is not finding:
            par = yield from self._at_par()
            work = putting_right(self._worked, finding, stretch.crux, par)
            self._latest = finding, (yield from as_part(work, 0.2, 1))
        return self._latest[1]
