"""What the Dirigente can tell a train to do."""

from typing import Literal

from interlocking import parameters
from interlocking.apparatus import facts, rules
from interlocking.field.consist import Obstacle
from interlocking.field.driver import Limit
from interlocking.field.driver_lookahead import sight_from, sight_of, signal_awaited
from interlocking.field.fault_injector import FaultInjector
from interlocking.field.traffic import Traffic
from interlocking.field.train import Train
from interlocking.logic.outcome import DONE, Outcome, refused
from interlocking.plan.limits import TrackLimit
from interlocking.plan.signals import Signal
from interlocking.vocabulary.aspects import Aspect
from interlocking.vocabulary.calls import FromDriver, ToDriver
from interlocking.vocabulary.events import DriverSaid, WagonsChanged
from interlocking.vocabulary.faults import Fault, FaultKind
from interlocking.vocabulary.trains import SHORTEST_TRAIN, Status, WrittenOrder
from interlocking.wording import Text

COUPLING_REACH = 3  # metres


def _cannot(train: Train, text: Text) -> Outcome:
    return refused(rules.CANNOT_ORDER, text, facts.train(train.name))


def _not_at_a_stand(train: Train) -> Outcome | None:
    if not train.steps or train.is_wrecked or train.head < train.steps[0].start + 1:
        return _cannot(train, Text("train {train} is not in the station", train=train.name))
    if train.is_moving:
        return _cannot(train, Text("train {train} is moving", train=train.name))
    return None


def _not_in_the_yard(train: Train) -> Outcome | None:
    """Shunting is done within the home signals, and begins from a standing track."""
    if refusal := _not_at_a_stand(train):
        return refusal
    if not train.is_inside or not (train.has_shunted or _is_on_a_track(train)):
        return _cannot(train, Text("train {train} is not wholly in the station", train=train.name))
    return None


def _is_on_a_track(train: Train) -> bool:
    return any(step.passage.element.number for step in train.steps)


def depart(traffic: Traffic, train: Train) -> Outcome:
    """The departure order. The train leaves at its time, and after its least stop."""
    if refusal := _not_at_a_stand(train):
        return refusal
    if train.status is Status.ORDERED:
        return _cannot(train, Text("train {train} already has its order", train=train.name))
    if train.driver.has_overrun:
        train.driver.has_overrun = False
        train.driver.limits.append(
            Limit(train.end_of_points() + train.length, parameters.RESTRICTED_SPEED)
        )
        if (end := train.line_ahead()) and traffic.neighbours[end].may_be_sent(train):
            traffic.heads_for(train, end)
        _start(train)
        return DONE
    if _stands_within_its_route(train):
        return _go_on(traffic, train)
    reverses = _starting_signal(train) is None and train.is_inside
    if reverses:
        train.turn_round()
    signal = _starting_signal(train)
    if signal is None or _is_at_danger_for(train, signal):
        if reverses:
            train.turn_round()
        return _no_road(train, signal)
    return _give_the_order(train, signal.id)


def _give_the_order(train: Train, where: str) -> Outcome:
    train.engine_leads = True  # a train that reverses has had its engine run round
    stop_ends = 0 if train.arrived_at is None else train.arrived_at + parameters.LEAST_STOP
    train.driver.work, train.driver.is_departing, train.has_shunted = "stand", True, False
    train.report(Status.ORDERED, where)
    train.world.clock.at(max(train.service.departure or 0, stop_ends), train, lambda: _start(train))
    return DONE


def _limit_ahead(train: Train) -> TrackLimit | None:
    limits = (train.world.plan.limits.get(way.way_out) for way in train.own_track_ahead())
    return next(filter(None, limits), None)


def _stands_within_its_route(train: Train) -> bool:
    """As at a halt: the signal that let it in leads on beyond its track."""
    limit, station = _limit_ahead(train), train.world.frame.station
    if not (limit and limit.kind == "open" and train.engine_leads and train.service.origin):
        return False
    return station.way_out(limit.passage.element.number, train.service.destination) is None


def _go_on(traffic: Traffic, train: Train) -> Outcome:
    """No starting signal holds it, so the block must."""
    if (end := train.line_ahead()) and not traffic.neighbours[end].may_be_sent(train):
        name = train.world.plan.track.ends[end].name
        text = Text("there is no block consent from {name}", name=name)
        return refused(rules.NO_CONSENT, text, facts.instrument(end))
    if end and train.waits_for_its_line:
        traffic.heads_for(train, end)
    return _give_the_order(train, train.steps[-1].passage.element.number or "")


def _starting_signal(train: Train) -> Signal | None:
    """The one for its own track, ahead of it, if that leads where the train is going."""
    signal = train.next_signal()
    if (limit := _limit_ahead(train)) and limit.signals:
        signal = signal_awaited(train, train.driver, train.service, limit)
    elif signal is None or signal.passage not in train.own_track_ahead():
        return None
    return signal if train.world.frame.station.leads_to(signal, train.service.destination) else None


def _is_at_danger_for(train: Train, signal: Signal) -> bool:
    if (limit := _limit_ahead(train)) and limit.signals:
        return sight_from(limit, train, train.driver, signal, Aspect.G).stop
    return sight_of(train, train.driver, signal, Aspect.G).stop


def _no_road(train: Train, signal: Signal | None) -> Outcome:
    if signal is None:
        text = Text(
            "train {train} does not stand behind a starting signal for its line", train=train.name
        )
        return _cannot(train, text)
    text = Text(
        "signal {signal} is at danger for train {train}", signal=signal.id, train=train.name
    )
    return refused(rules.AT_DANGER, text, facts.signal(signal.id))


def _start(train: Train) -> None:
    train.driver.work, train.driver.must_stay = "run", False
    train.drive()


def hand_over(train: Train, order: WrittenOrder) -> Outcome:
    """Form M.40 can be given, by hand or by the signal's telephone, only to a train at a stand."""
    if refusal := _not_at_a_stand(train):
        return refusal
    driver = train.driver
    driver.order, driver.must_stay = order, False
    driver.stop_before |= set(order.crossings)
    driver.is_warned |= order.onto_occupied
    train.drive()
    return DONE


def call_driver(traffic: Traffic, injector: FaultInjector, train: Train, word: ToDriver) -> Outcome:
    if not train.steps or train.is_wrecked:
        return _cannot(train, Text("train {train} is not in the station", train=train.name))
    if word in (ToDriver.STAY, ToDriver.TAIL) and (refusal := _not_at_a_stand(train)):
        return refusal
    answer = FromDriver.UNDERSTOOD
    if word is ToDriver.WHERE:
        answer = _whereabouts(train)
        if answer is FromDriver.STALLED:
            injector.end_after(Fault(FaultKind.STALL, train.name), parameters.RESTART_TIME)
    elif word is ToDriver.TAIL:
        answer = _tail_of(train)
    else:
        train.driver.must_stay = word is ToDriver.STAY
        train.drive()
    if word is ToDriver.STAY:
        traffic.forget(train)
    circuits = dict.fromkeys(step.passage.element.circuit for step in train.steps)
    train.world.emit(DriverSaid(train.name, answer, tuple(filter(None, circuits))))
    return DONE


def _whereabouts(train: Train) -> FromDriver:
    if train.is_moving:
        return FromDriver.MOVING
    return FromDriver.STALLED if train.has_stalled else FromDriver.STANDING


def _tail_of(train: Train) -> FromDriver:
    if not train.is_inside:
        return FromDriver.OUTSIDE
    return FromDriver.COMPLETE if train.is_complete else FromDriver.INCOMPLETE


def shunt(train: Train, forward: bool) -> Outcome:
    """Move, engine first or wagons first, as far as the low signals allow."""
    if refusal := _not_in_the_yard(train):
        return refusal
    train.has_shunted = True
    if forward != train.engine_leads:
        train.turn_round()
    train.world.clock.cancel(train)  # a departure order not yet acted on
    train.driver.work, train.driver.wants_stop, train.driver.must_stay = "shunt", False, False
    train.report(Status.SHUNTING)
    train.drive()
    return DONE


def halt(train: Train) -> Outcome:
    """Stop a shunting movement, or take back a departure order."""
    if train.driver.work != "shunt" and train.status is not Status.ORDERED:
        return _cannot(train, Text("train {train} has no order to take back", train=train.name))
    train.world.clock.cancel(train)
    train.driver.work = "stand"
    if train.status is Status.ORDERED:
        train.report(Status.READY, train.steps[-1].passage.element.number or "")
    train.drive()
    return DONE


def uncouple(traffic: Traffic, train: Train, metres: float) -> Outcome:
    """Leave wagons from the end away from the engine."""
    if refusal := _not_in_the_yard(train):
        return refusal
    if metres > train.length - SHORTEST_TRAIN:
        most = train.length - SHORTEST_TRAIN
        return _cannot(
            train, Text("train {train} has {most} m of wagons", train=train.name, most=most)
        )
    if not train.engine_leads:
        train.turn_round()
    _stand(train, "uncoupled", traffic.part(train, metres).name)
    return DONE


def couple(traffic: Traffic, train: Train) -> Outcome:
    """Pick up the wagons that the train has buffered up to."""
    if refusal := _not_in_the_yard(train):
        return refusal
    for _ in range(2):
        if wagons := _wagons_touched(traffic, train):
            head = wagons.near + wagons.consist.length
            steps = [*train.steps, *list(train.ahead(wagons.consist.length + COUPLING_REACH))[1:]]
            train.length += wagons.consist.length
            train.lay(steps, head)
            traffic.wagons.pop(wagons.consist.name).lift()
            _stand(train, "coupled", wagons.consist.name)
            return DONE
        train.turn_round()
    return _cannot(train, Text("train {train} is not touching any wagons", train=train.name))


def _wagons_touched(traffic: Traffic, train: Train) -> Obstacle | None:
    obstacles = (it for step in train.ahead(COUPLING_REACH) for it in train.obstacles_on(step))
    touched = (it for it in obstacles if it.near - train.head <= COUPLING_REACH)
    return next((it for it in touched if it.consist.name in traffic.wagons), None)


def _stand(train: Train, deed: Literal["uncoupled", "coupled"], wagons: str) -> None:
    train.world.clock.cancel(train)
    train.driver.work = "stand"
    train.world.emit(WagonsChanged(train.name, deed, wagons, train.length))
    element = train.steps[-1].passage.element
    train.report(Status.STANDING, element.number or element.id)


def hand_over_meeting_order(train: Train) -> Outcome:
    """The driver goes by the signals all the same, so only the referee reads the form."""
    refusal = _not_at_a_stand(train)
    return DONE if refusal is None else refusal
