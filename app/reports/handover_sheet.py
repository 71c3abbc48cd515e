"""Form M-55: what the last Dirigente left pending."""

from app.reports.locking import Sheet
from app.training.briefing import Briefing, Handover
from app.training.times import clock_face
from interlocking.wording import tr


def handover_sheet(briefing: Briefing, handover: Handover) -> Sheet:
    clamped = [tr("{points} at {lie}", points=name, lie=lie) for name, lie in handover.clamped]
    rows = [
        [[tr("Points clamped")], clamped or ["–"]],
        [[tr("Seals broken")], [str(key) for key in handover.unsealed] or ["–"]],
        [[tr("Note")], [str(handover.note) or "–"]],
    ]
    opening = tr(
        "{station} is handed over to you at {time}.",
        station=briefing.station.name,
        time=clock_face(briefing.start, seconds=False),
    )
    return Sheet(tr("Handover (M-55)"), [tr("Pending"), tr("Entry")], rows, opening)
