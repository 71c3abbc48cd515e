"""A running shift as JSON. Keys and codes are the same in every language."""

from typing import Any

from app.reports.instruments import instrument_parts
from app.training.referee.result import Result
from app.training.times import in_seconds
from interlocking.model import INDICATOR, Cause, Mast, Showing, crossings, facts, flatten
from interlocking.parameters import KMH
from interlocking.terms import FactKind, Position
from interlocking.truth import Consist, Railway

Json = dict[str, Any]


def why_json(causes: tuple[Cause, ...]) -> list[Json]:
    return [
        {
            "code": cause.rule.code,
            "text": str(cause.text),
            "depth": depth,
            "source": str(cause.rule.source),
            "devices": [{"kind": mark.kind, "id": mark.id} for mark in cause.marks],
        }
        for depth, cause in flatten(causes)
    ]


def _of_kind(railway: Railway, kind: FactKind) -> dict[str, Any]:
    return {fact.id: state for fact, state in railway.network.values.items() if fact.kind == kind}


def _lamps(mast: Mast, shown: Showing) -> list[str]:
    burning = (lamp for lamp in mast.lamps if lamp in shown.lit)
    return [str(shown.direction if lamp == INDICATOR else shown.lit[lamp]) for lamp in burning]


def state_json(railway: Railway) -> Json:
    """What the Dirigente sees."""
    levers = {
        it: railway.state.get(facts.lever(it)) or Position.N for it in railway.station.levers.by_id
    }
    keys = _of_kind(railway, "key")
    return {
        "levers": {name: "mid" if at.is_mid_stroke else at for name, at in levers.items()},
        "points": _of_kind(railway, "points"),
        "circuits": _of_kind(railway, "panel"),
        "signals": {name: shown.code for name, shown in railway.showing.items()},
        "lamps": {
            name: _lamps(railway.frame.masts[name], it) for name, it in railway.showing.items()
        },
        "barriers": _of_kind(railway, "barrier"),
        "bi": {
            name: "up" if at == "up" else "down" for name, at in _of_kind(railway, "bi").items()
        },
        "seals": {name: "sealed" if at == "sealed" else "broken" for name, at in keys.items()},
        "block": {
            name: instrument_parts(railway.state, name) for name in railway.traffic.neighbours
        },
        "calls": _of_kind(railway, "call"),
        **({"stages": stages} if (stages := _of_kind(railway, "stage")) else {}),
        "bell": "ringing" in _of_kind(railway, "bell").values(),
        "trains": {
            number: {"status": train.status, "where": train.where}
            for number, train in railway.traffic.trains.items()
        },
    }


def _consist_json(consist: Consist) -> Json:
    elements = [step.passage.element for step in consist.steps]
    head = round(consist.head - consist.steps[-1].start, 1) if elements else None
    return {
        "length": consist.length,
        "speed": round(consist.speed / KMH, 1),
        "on": [element.id for element in elements],
        "circuits": list(dict.fromkeys(it.circuit for it in elements if it.circuit)),
        "head": head,
        "wrecked": consist.is_wrecked,
    }


def truth_json(railway: Railway) -> Json:
    groups = railway.station.plan.crossing_groups.values()
    state = railway.state
    return {
        "points": _of_kind(railway, "blades"),
        "circuits": _of_kind(railway, "vehicles"),
        "barriers": _of_kind(railway, "booms"),
        "road_lights": {
            name: crossings.road_aspect(name, state) for group in groups for name in group.crossings
        },
        "rail_signals": {
            group.signal(side): "flashing"
            if crossings.rail_signal_flashes(group, side).holds(state)
            else "dark"
            for group in groups
            for side in crossings.SIDES
        },
        "faults": list(map(str, railway.injector.faults)),
        "clamped": sorted(railway.lineside.clamped),
        "trains": {
            number: {"status": train.status} | _consist_json(train)
            for number, train in railway.traffic.trains.items()
        },
        "wagons": {name: _consist_json(it) for name, it in railway.traffic.wagons.items()},
    }


def result_json(result: Result) -> Json:
    return {
        "digest": result.digest,
        "duration": in_seconds(result.duration),
        "score": result.mark.score,
        "passed": result.mark.passed,
        "findings": [
            {
                "t": in_seconds(it.t),
                "rule": it.rule,
                "severity": it.severity,
                "text": str(it.text),
                "points": it.points,
                "source": str(it.source),
                "remedy": str(it.remedy),
            }
            for it in result.mark.findings
        ],
        "faults": [
            {
                "t": in_seconds(time),
                "kind": fault.kind,
                "id": f"{fault.place} {fault.lamp}".strip(),
                "met": was_met,
            }
            for time, fault, was_met in result.faults
        ],
    }
