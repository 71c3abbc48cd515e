"""The fault-and-seal book and the train register, which write themselves from the events."""

from collections.abc import Iterator

from app.reports.locking import Sheet
from app.reports.log import log_line
from app.reports.messages import maintainer_says
from app.training.shift import Shift
from app.training.times import clock_face
from interlocking.device_names import device_name
from interlocking.events import Event
from interlocking.wording import Text, tr


def _time(shift: Shift, event: Event) -> list[str]:
    return [clock_face(shift.scenario.start + event.t)]


def _fault_entries(shift: Shift) -> Iterator[tuple[Event, Text]]:
    for event in shift.events:
        verb, *words = event.id.split() or [""]
        if event.kind == "maintainer":
            yield event, maintainer_says(event)
        elif event.kind == "done" and verb == "unseal":
            yield (
                event,
                Text(
                    "seal of {key} broken: {reason}",
                    key=" ".join(words[:2]),
                    reason=" ".join(words[2:]) or "–",
                ),
            )
        elif event.kind == "done" and verb == "key":
            yield event, Text("key {key} pressed", key=" ".join(words))
        elif event.kind == "done" and verb == "maintainer":
            yield event, Text("maintainer called to {device}", device=device_name(*words))


def fault_book(shift: Shift) -> Sheet:
    rows = [[_time(shift, event), [str(words)]] for event, words in _fault_entries(shift)]
    return Sheet(tr("Faults and seals"), [tr("Time"), tr("Entry")], rows)


def train_register(shift: Shift) -> Sheet:
    def belongs(event: Event) -> bool:
        is_movement = event.kind == "train" and event.data["status"] in (
            "on_line",
            "ready",
            "departed",
            "gone",
        )
        is_order = event.kind == "done" and event.id.startswith("m40")
        return (
            is_movement
            or is_order
            or (event.kind in ("neighbour", "we") and bool(event.data["number"]))
        )

    rows = [[_time(shift, it), [str(log_line(shift, it))]] for it in shift.events if belongs(it)]
    return Sheet(tr("Train register"), [tr("Time"), tr("Entry")], rows)
