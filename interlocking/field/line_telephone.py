"""What the Dirigente can say to the next station, and how he is answered."""

from interlocking.apparatus import rules
from interlocking.field.neighbour import Neighbour
from interlocking.field.train import Train
from interlocking.logic.outcome import DONE, Outcome, refused
from interlocking.vocabulary.calls import LineCall, Says
from interlocking.vocabulary.trains import Status
from interlocking.wording import Text


def call_about(neighbour: Neighbour, call: LineCall, train: Train) -> Outcome:
    calls = {LineCall.ASK: _ask_line_clear, LineCall.ARRIVED: _report_arrived, LineCall.WARN: _warn}
    return calls[call](neighbour, train)


def _ask_line_clear(neighbour: Neighbour, train: Train) -> Outcome:
    def answer() -> None:
        if neighbour.sent or neighbour.expecting or neighbour.has_our_word:
            neighbour.tell(Says.REFUSES_BY_TELEPHONE, train.name)
        else:
            neighbour.clear_for, neighbour.asking = train.name, None
            neighbour.tell(Says.GRANTS_BY_TELEPHONE, train.name)

    neighbour.tell(Says.ASKS_BY_TELEPHONE, train.name, speaker="we")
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
