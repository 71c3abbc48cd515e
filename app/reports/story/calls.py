"""Tells of a call that sent the maintainer to the wrong device."""

from app.reports.result import Deed, Report
from app.reports.story.truth import faults_in_force
from app.training.referee.duties import same_lamp_as
from interlocking.model import frame_of
from interlocking.terms import LOOK_ALIKES, CallMaintainer, EquipmentKind
from interlocking.wording import Text


def as_misdirected(report: Report, deed: Deed) -> Text | None:
    """None unless the device was sound, while another had failed and had not been reported."""
    call, station = deed.command, report.scenario.station
    if not isinstance(call, CallMaintainer) or call.equipment.kind is EquipmentKind.SEALS:
        return None
    device_with = frame_of(station).equipment_with
    faults = [it for it in report.result.faults if it.fault.kind not in LOOK_ALIKES]
    ever = {device_with(it.fault) for it in faults if it.t <= deed.t}
    if deed.was_refused or not ever.isdisjoint(same_lamp_as(station, call.equipment)):
        return None
    calls = (it.command for it in report.deeds if it.t <= deed.t)
    reported = {it.equipment for it in calls if isinstance(it, CallMaintainer)}
    failed = (device_with(it.fault) for it in faults_in_force(report, deed.t) if it in faults)
    missed = [it.description for it in dict.fromkeys(failed) if it not in reported]
    if not missed:
        return None
    return Text(
        "you called the maintainer to the wrong device ({called}): the fault was elsewhere "
        "({failed})",
        called=call.equipment.description,
        failed=missed,
    )
