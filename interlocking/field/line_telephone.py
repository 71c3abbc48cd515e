"""What the Dirigente can say to the next station, and how he is answered."""

from interlocking.apparatus import facts, rules
from interlocking.field.neighbour import Neighbour
from interlocking.field.train import Train
from interlocking.logic.outcome import DONE, Outcome, refused
from interlocking.vocabulary.calls import LineCall, Says
from interlocking.vocabulary.trains import Status
from interlocking.wording import Text

_ON_ITS_WAY = (Status.ON_LINE, Status.APPROACHING)


def call_about(neighbour: Neighbour, call: LineCall, train: Train) -> Outcome:
    """A call that makes no sense is refused, since it could leave the line dead for good."""
    if cause := _nonsense_in(neighbour, call, train):
        text = Text(cause.template, train=train.name, name=neighbour.end.name)
        return refused(rules.NO_EFFECT, text, facts.train(train.name))
    calls = {LineCall.ASK: _ask_line_clear, LineCall.ARRIVED: _report_arrived, LineCall.WARN: _warn}
    return calls[call](neighbour, train)


def _nonsense_in(neighbour: Neighbour, call: LineCall, train: Train) -> Text | None:
    end, service = neighbour.end, train.service
    is_with_them = train.status in (Status.DUE, Status.WAITING)
    if call is not LineCall.ASK:
        if service.origin != end.id:
            return Text("train {train} does not come from {name}")
        if call is LineCall.ARRIVED and is_with_them:
            return Text("train {train} has not yet left {name}")
        if call is LineCall.WARN and not (is_with_them or train.status in _ON_ITS_WAY):
            return Text("train {train} is here already: tell its driver with an M.40")
        return None
    is_on_the_line = train in neighbour.section.trains and not train.waits_for_its_line
    has_gone = train.status in (Status.DEPARTED, Status.GONE) or is_on_the_line
    if end.way == "in" or service.destination not in (None, end.id):
        return Text("train {train} is not bound for {name}")
    if is_with_them or has_gone:
        return Text("train {train} is not ours to send to {name}")
    return None


def _ask_line_clear(neighbour: Neighbour, train: Train) -> Outcome:
    def answer() -> None:
        neighbour.is_asked_for = None
        if not neighbour.can_accept or neighbour.has_our_word:
            neighbour.tell(Says.REFUSES_BY_TELEPHONE, train.name)
        else:
            neighbour.clear_for, neighbour.asking = train.name, None
            neighbour.tell(Says.GRANTS_BY_TELEPHONE, train.name)

    neighbour.tell(Says.ASKS_BY_TELEPHONE, train.name, speaker="we")
    neighbour.is_asked_for = train.name
    neighbour.after_a_while("telephone", answer)
    return DONE


def _report_arrived(neighbour: Neighbour, train: Train) -> Outcome:
    neighbour.tell(Says.ARRIVED_BY_TELEPHONE, train.name, speaker="we")
    if neighbour.sent is train and (neighbour.sent_by_telephone or neighbour.by_telephone):
        neighbour.learn_arrival()
    return DONE


def _warn(neighbour: Neighbour, train: Train) -> Outcome:
    """He can warn the driver of an occupied track only if the train is still with him."""
    is_there = train.status in (Status.DUE, Status.WAITING)
    is_there &= train.service.origin == neighbour.end.id
    train.driver.is_warned |= is_there
    neighbour.tell(Says.WARNED if is_there else Says.TOO_LATE_TO_WARN, train.name)
    return DONE


def ask_what_is_on_the_line(neighbour: Neighbour) -> Outcome:
    if train := neighbour.sent or neighbour.expecting:
        neighbour.tell(Says.LINE_HAS, train.name)
    else:
        neighbour.tell(Says.LINE_IS_FREE)
    return DONE


def answer_request(neighbour: Neighbour, grants: bool) -> Outcome:
    if not (train := neighbour.asking):
        text = Text("{name} is not asking for the line", name=neighbour.end.name)
        return refused(rules.NO_EFFECT, text)
    if grants:
        neighbour.has_our_word = True
        neighbour.tell(Says.GRANTS_BY_TELEPHONE, train.name, speaker="we")
    else:
        neighbour.tell(Says.REFUSES_BY_TELEPHONE, train.name, speaker="we")
        neighbour.rest_from_asking()
    return DONE


def take_back(neighbour: Neighbour) -> Outcome:
    """Line clear that has been asked, obtained or given, and that no train has yet used."""
    train = neighbour.clear_for or neighbour.is_asked_for
    if train is None and neighbour.has_our_word and neighbour.asking:
        train = neighbour.asking.name
        neighbour.rest_from_asking()
    if train is None:
        text = Text("there is no unused line clear with {name}", name=neighbour.end.name)
        return refused(rules.NO_EFFECT, text)
    neighbour.clear_for = neighbour.is_asked_for = None
    neighbour.never_mind("telephone")
    neighbour.tell(Says.CANCELS_BY_TELEPHONE, train, speaker="we")
    return DONE
