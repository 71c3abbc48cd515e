"""Carries out a command on a railway. Scripts, windows and counterexamples all come here."""

from collections.abc import Callable
from functools import partial

from interlocking.apparatus import block, facts, rules
from interlocking.field import line_telephone, orders
from interlocking.field.train import Train
from interlocking.logic.outcome import DONE, Outcome, refused
from interlocking.railway import Railway
from interlocking.vocabulary.calls import Errand, Job, LineCall, Says
from interlocking.vocabulary.commands import (
    AnswerMove,
    AskToMove,
    AskWhy,
    CallDriver,
    CallMaintainer,
    Command,
    Couple,
    Delay,
    Depart,
    DirigenteCommand,
    GiveMeetingOrder,
    GiveOrder,
    Halt,
    InstructorCommand,
    MoveLever,
    Occupy,
    OfferTrain,
    Phone,
    Press,
    Repair,
    ReportDelay,
    SendMessage,
    SendPointsman,
    SetAssistant,
    Shunt,
    Silence,
    StartFault,
    TrainCommand,
    TurnHandle,
    Uncouple,
    Unseal,
    Vacate,
    Wait,
)
from interlocking.vocabulary.events import MessageSent
from interlocking.vocabulary.ids import ElementId, TrainId
from interlocking.vocabulary.states import BlockMove
from interlocking.wording import Text


def carry_out(railway: Railway, command: Command) -> Outcome:
    match command:
        case TrainCommand():
            return _on_train(railway, command.train, partial(_order, railway, command))
        case DirigenteCommand():
            return _in_the_cabin(railway, command)
        case InstructorCommand():
            return _at_the_desk(railway, command)
        case AskWhy(signal):
            return Outcome(True, railway.explainer.why_at_danger(signal))
        case Wait(time):
            railway.advance_to(railway.now + time)
    return DONE


def _on_train(railway: Railway, name: TrainId, deed: Callable[[Train], Outcome]) -> Outcome:
    """A script may name a train that a later event will offer."""
    if train := railway.traffic.trains.get(name):
        return deed(train)
    text = Text("train {train} is not in the station", train=name)
    return refused(rules.CANNOT_ORDER, text, facts.train(name))


def _order(railway: Railway, command: TrainCommand, train: Train) -> Outcome:
    match command:
        case Depart():
            return orders.depart(railway.traffic, train)
        case Shunt(forward=forward):
            return orders.shunt(train, forward)
        case Halt():
            return orders.halt(train)
        case Uncouple(metres=metres):
            return orders.uncouple(railway.traffic, train, metres)
        case Couple():
            return orders.couple(railway.traffic, train)
        case GiveOrder(order=order):
            return orders.hand_over(train, order)
        case GiveMeetingOrder():
            return orders.hand_over_meeting_order(train)
        case CallDriver(word=word):
            return orders.call_driver(railway.traffic, railway.injector, train, word)
    raise NotImplementedError(command)


def _in_the_cabin(railway: Railway, command: DirigenteCommand) -> Outcome:
    match command:
        case MoveLever(lever, position):
            return railway.move_lever(lever, position)
        case Unseal(key):
            return railway.unseal(*key)
        case Press(key):
            return railway.press(*key)
        case Silence():
            return railway.silence()
        case TurnHandle():
            return _turn_handle(railway, command)
        case Phone(end):
            railway.traffic.stir(end)
            return _phone(railway, command)
        case AskToMove() | AnswerMove() | ReportDelay():
            return _regulate(railway, command)
        case SetAssistant(is_present):
            railway.traffic.set_assistant(is_present)
        case SendPointsman(errand):
            return _send_pointsman(railway, errand)
        case CallMaintainer(equipment):
            railway.maintainer.send(equipment)
        case _:
            raise NotImplementedError(command)
    return DONE


def _send_pointsman(railway: Railway, errand: Errand) -> Outcome:
    if errand.job is Job.THROW and not (leave := _leave_to_throw(railway, errand)).ok:
        return leave
    railway.pointsman.send(errand)
    return DONE


def _leave_to_throw(railway: Railway, errand: Errand) -> Outcome:
    points, levers = ElementId(errand.place), railway.station.levers
    lever, mark = levers.by_id[levers.of_points[points]], facts.detection(points)
    if not lever.frees_a_key:
        text = Text("points {points} are worked by lever {lever}", points=points, lever=lever.id)
        return refused(rules.NO_EFFECT, text, mark)
    if (sent_to := railway.state[lever.drive]).lie != errand.lie:
        return railway.work(lever.drive, f"throw_{errand.lie}")
    if sent_to.is_mid_stroke:  # he may have found a vehicle on them the first time
        return DONE
    text = Text("points {points} already lie at {lie}", points=points, lie=errand.lie)
    return refused(rules.NO_EFFECT, text, mark)


def _regulate(railway: Railway, command: AskToMove | AnswerMove | ReportDelay) -> Outcome:
    regulation = railway.traffic.regulation
    if isinstance(command, AskToMove):
        return regulation.ask_to_move(command.end, command.train, command.other)
    if isinstance(command, AnswerMove):
        return regulation.answer(command.end, command.accepts)
    regulation.report_delay("we", command.end, command.train, command.minutes)
    return DONE


def _turn_handle(railway: Railway, command: TurnHandle) -> Outcome:
    if railway.traffic.has_assistant:
        text = Text("the assistant is working the block")
        return refused(rules.NO_EFFECT, text, facts.instrument(command.end))
    outcome = railway.work(block.handle(command.end, command.move), command.move.value)
    if outcome.ok and command.move is BlockMove.ASK:
        beats = Says.RINGS_THREE if command.for_goods else Says.RINGS_TWICE
        railway.traffic.neighbours[command.end].tell(beats, speaker="we")
    return outcome


def _phone(railway: Railway, command: Phone) -> Outcome:
    neighbour = railway.traffic.neighbours[command.end]
    if command.train:
        call = partial(line_telephone.call_about, neighbour, command.call)
        return _on_train(railway, command.train, call)
    if command.call is LineCall.CANCEL:
        return line_telephone.take_back(neighbour)
    if command.call is LineCall.LINE:
        return line_telephone.ask_what_is_on_the_line(neighbour)
    return line_telephone.answer_request(neighbour, grants=command.call is LineCall.GRANT)


def _at_the_desk(railway: Railway, command: InstructorCommand) -> Outcome:
    match command:
        case Occupy(circuit):
            railway.traffic.place_vehicle(circuit)
        case Vacate(circuit):
            railway.traffic.remove_vehicle(circuit)
        case StartFault(fault, is_intermittent):
            railway.injector.start(fault, is_intermittent)
        case Repair(fault):
            railway.injector.end(fault)
        case OfferTrain(service):
            railway.traffic.add(service)
        case Delay(train, time):
            return _on_train(railway, train, partial(_delay, railway, time))
        case SendMessage(words):
            railway.world.emit(MessageSent(words))
        case _:
            raise NotImplementedError(command)
    return DONE


def _delay(railway: Railway, time: int, train: Train) -> Outcome:
    if railway.traffic.delay(train, time):
        return DONE
    return refused(rules.NO_EFFECT, Text("train {train} is already on its way", train=train.name))
