"""Works the block: by the instruments, when they are his, and by telephone when they fail."""

from collections.abc import Iterator

from app.training.dirigente.actions import is_accounted_for, report, use_key
from app.training.dirigente.intentions import Intentions
from app.training.dirigente.sight import SeenTrain, Sight, Step
from app.training.dirigente.whereabouts import has_left_for
from interlocking.model import block, facts
from interlocking.parameters import SECOND
from interlocking.terms import (
    BlockMove,
    CallDriver,
    EndId,
    Equipment,
    EquipmentKind,
    Key,
    KeyKind,
    LineCall,
    Phone,
    Status,
    ToDriver,
    TrainId,
    TurnHandle,
)
from interlocking.wording import Text

ASK_AGAIN_AFTER = 40 * SECOND


def work_lines(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    for name, end in sight.station.plan.track.ends.items():
        if name in sight.notebook.lines.dead_instruments:
            yield from report(sight, Equipment(EquipmentKind.BLOCK, name), facts.instrument(name))
        yield from _by_telephone(sight, intentions, name)
        if name not in sight.notebook.lines.dead_instruments:
            if end.way != "out":
                yield from _release_by_key(sight, intentions, name)
            if not sight.has_assistant:
                yield from _by_instrument(sight, intentions, name)


def _last_from(sight: Sight, end: EndId) -> SeenTrain | None:
    return next(
        (it for it in sight.trains if it.name == sight.notebook.lines.last_from.get(end)), None
    )


def _has_lost_a_tail(sight: Sight, end: EndId) -> bool:
    last = sight.notebook.lines.last_from.get(end)
    return last is not None and sight.notebook.is_tail_missing(last)


def _make_sure_it_is_in(sight: Sight, train: SeenTrain | None) -> Iterator[Step]:
    """Yields nothing once the last train from a line is known to be wholly in."""
    if train is None:
        return
    routes = [it.route for it in train.passings]
    # With no circuit between the signal and the line, only its leaving shows that its tail is by.
    can_be_followed = train.status is Status.DEPARTED or any(it.way_in for it in routes)
    has_gone_by = can_be_followed and any(it.takes_a_train_out for it in routes)
    if has_gone_by and is_accounted_for(sight, train):
        return
    if not sight.habits.checks and (has_gone_by or (train.has_arrived and train.is_at_a_stand)):
        return
    if train.name in sight.notebook.trains.is_complete and is_accounted_for(sight, train):
        return
    if train.name in sight.notebook.trains.is_complete:
        yield Step(None, Text("the tail of train {train} must first be fetched", train=train.name))
        return
    why = Text("make sure that train {train} has arrived complete", train=train.name)
    stands_inside = train.is_at_a_stand and train.passings
    yield Step(CallDriver(train.name, ToDriver.TAIL) if stands_inside else None, why)


def _may_accept(sight: Sight, intentions: Intentions, end: EndId, train: TrainId) -> bool:
    """No signal protects the line outside the home signal, so a dark circuit there is looked at."""
    notebook = sight.notebook
    dark = (it for it in sight.station.circuits_outside(end) if it in notebook.ground.dark_since)
    return all(map(notebook.ground.is_found_empty, dark)) and intentions.has_room_for(train)


def _by_telephone(sight: Sight, intentions: Intentions, end: EndId) -> Iterator[Step]:
    notebook, name = sight.notebook, sight.station.plan.track.ends[end].name
    last, train = notebook.lines.last_from.get(end), _last_from(sight, end)
    is_blocked = end in notebook.lines.dead_instruments and sight.shows(block.mc(end)) not in (
        "normal",
        None,
    )
    if (
        last
        and last not in notebook.lines.reported_in
        and (notebook.lines.granted.get(end) == last or is_blocked)
    ):
        why = Text("{name} must be told that train {train} is in", name=name, train=last)
        yield from list(_make_sure_it_is_in(sight, train)) or [
            Step(Phone(end, LineCall.ARRIVED, last), why)
        ]
    if (
        end not in notebook.lines.dead_instruments
        or end in notebook.lines.clear_for
        or not intentions.line_is_free(end)
    ):
        return
    leaving, request = intentions.lines_wanted.get(end), notebook.lines.requests.get(end)
    if leaving and sight.shows(facts.consent(end)) != "white":
        if sight.now >= notebook.lines.we_asked.get(end, -ASK_AGAIN_AFTER) + ASK_AGAIN_AFTER:
            why = Text("the instrument is dead: ask {name} for the line by telephone", name=name)
            yield Step(Phone(end, LineCall.ASK, leaving.name), why)
    elif (
        request
        and request.by_telephone
        and not leaving
        and _may_accept(sight, intentions, end, request.train)
    ):
        yield Step(
            Phone(end, LineCall.GRANT),
            Text("the line is free for train {train}", train=request.train),
        )


def _release_by_key(sight: Sight, intentions: Intentions, end: EndId) -> Iterator[Step]:
    if sight.shows(block.mc(end)) != "bloccato" or sight.shows(block.a3(end)) == "green":
        return
    if end in sight.notebook.lines.unused_consents:
        if end in intentions.lines_wanted and end not in sight.notebook.lines.requests:
            why = Text("Mc went on to bloccato with no train coming, and only TlA frees it")
            yield use_key(sight, Key(KeyKind.TLA, end), "Mc bloccato", why)
        return
    train, last = _last_from(sight, end), sight.notebook.lines.last_from.get(end)
    if last is None or (train and not train.passings) or has_left_for(sight, end):
        return
    if steps := list(_make_sure_it_is_in(sight, train)):
        yield from (step for step in steps if step.command)
        return
    if last not in sight.notebook.lines.reported_in:
        yield from report(sight, Equipment(EquipmentKind.BLOCK, end), facts.instrument(end))
    why = Text("train {train} is in, and has not released the block", train=last)
    yield use_key(sight, Key(KeyKind.TLA, end), f"tr. {last}", why)


def _by_instrument(sight: Sight, intentions: Intentions, end: EndId) -> Iterator[Step]:
    name, mark = sight.station.plan.track.ends[end].name, facts.instrument(end)
    mr, mc = sight.shows(block.mr(end)), sight.shows(block.mc(end))
    leaving, request = intentions.lines_wanted.get(end), sight.notebook.lines.requests.get(end)

    def turn(move: BlockMove, why: Text, for_goods: bool = False) -> Iterator[Step]:
        if sight.can_turn(end, move):
            yield Step(TurnHandle(end, move, for_goods), why, mark)

    is_under_way = any(it.to_line and it.exit == end for it in intentions.in_use)
    if mr == "asking" and (
        sight.shows(facts.consent(end)) == "barred" or not (leaving or is_under_way)
    ):
        yield from turn(
            BlockMove.CANCEL, Text("the consent of {name} has served, so Mr is restored", name=name)
        )
    elif (
        mr == "normal"
        and leaving
        and intentions.line_is_free(end)
        and end not in sight.notebook.lines.clear_for
    ):
        why = Text("ask {name} for the line for train {train}", name=name, train=leaving.name)
        yield from turn(BlockMove.ASK, why, leaving.service.is_goods)
    elif mc == "normal" and request and not request.by_telephone and intentions.line_is_free(end):
        if _may_accept(sight, intentions, end, request.train):
            yield from turn(
                BlockMove.CONSENT, Text("the line is free for train {train}", train=request.train)
            )
    if mc == "consent" and not request:
        if not sight.can_turn(end, BlockMove.RESTORE):
            yield from turn(
                BlockMove.LOCK, Text("the train has left {name}: Mc goes on to bloccato", name=name)
            )
        yield from turn(BlockMove.RESTORE, Text("{name} is not asking for the line", name=name))
    elif mc == "bloccato" and not _has_lost_a_tail(sight, end):
        yield from turn(
            BlockMove.RESTORE, Text("A3 is green: the train from {name} is in", name=name)
        )
