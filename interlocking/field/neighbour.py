"""The next station's Dirigente, who knows only what his instrument shows and what he is told."""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from interlocking import parameters
from interlocking.apparatus import block, facts
from interlocking.field.line_section import LineSection
from interlocking.field.train import Train
from interlocking.field.world import World
from interlocking.vocabulary.calls import Says
from interlocking.vocabulary.events import LeftWithoutLineClear, LineMessage
from interlocking.vocabulary.faults import Fault, FaultKind
from interlocking.vocabulary.ids import EndId, TrainId
from interlocking.vocabulary.trains import Status

Thought = Literal["answer", "send", "rest"]


class Offer(NamedTuple):
    """A train that is ready to leave the next station."""

    train: Train
    running_time: int


class Neighbour:
    """Asks for the line, sends his trains, and answers our requests."""

    def __init__(
        self, world: World, section: LineSection, appear: Callable[[Train, EndId], None]
    ) -> None:
        self._world, self._state, self._appear = world, world.network.state, appear
        self.section, self.end = section, section.end
        self._instrument = facts.health(Fault(FaultKind.BLOCK, self.end.id))
        self.is_prompt = True  # he answers an assistant at once, and a trainee in his own time
        self.offers: list[Offer] = []
        self.asking: Train | None = None
        self.sent: Train | None = None  # until he learns that it has arrived
        self.expecting: Train | None = None  # a train of ours that he knows to be coming
        self.clear_for: TrainId | None = None  # the train that he has accepted by telephone
        self.is_asked_for: TrainId | None = None  # by telephone, and he has yet to answer
        self.has_our_word = False  # line clear from us, by telephone
        self.sent_by_telephone = False
        self._has_refused = self._knows_it_is_dead = False
        self._has_sent_since_normal = False  # since our Mc last stood there
        self._thinking: set[Thought] = set()
        self._messages = 0

    @property
    def by_telephone(self) -> bool:
        return self._state[self._instrument] == "failed"

    @property
    def seems_free(self) -> bool:
        return not (self.sent or self.expecting or self.clear_for)

    @property
    def can_accept(self) -> bool:
        """A train that has run past its signal, and stands, may be given the line afresh."""
        return not self.sent and (self.expecting is None or self.expecting.waits_for_its_line)

    @property
    def _has_consent(self) -> bool:
        """Turning Mc on to bloccato too soon does not take it back; only TlA does."""
        mc, a3 = self._state.get(block.mc(self.end.id)), self._state.get(block.a3(self.end.id))
        return mc == "consent" or (
            mc == "bloccato" and a3 == "red" and not self._has_sent_since_normal
        )

    def tell(
        self,
        says: Says,
        train: TrainId | None = None,
        speaker: Literal["neighbour", "we"] = "neighbour",
    ) -> None:
        number = self.next_number() if says.is_of_the_telephone_block else None
        self._world.emit(LineMessage(speaker, self.end.id, says, train, number))

    def next_number(self) -> int:
        """The messages on one line have one series, whoever sends them."""
        self._messages += 1
        return self._messages

    def after_a_while(self, topic: str, deed: Callable[[], None]) -> None:
        delay = self._world.chance(self.end.id, *parameters.NEIGHBOUR_DELAY)
        self._world.clock.after(delay, (self, topic), deed)

    def never_mind(self, topic: str) -> None:
        self._world.clock.cancel((self, topic))

    def _in_a_moment(self, thought: Thought, deed: Callable[[], None]) -> None:
        def act() -> None:
            self._thinking.discard(thought)
            deed()

        if self.is_prompt and not self.by_telephone:
            deed()
        elif thought not in self._thinking:
            self._thinking.add(thought)
            self.after_a_while(thought, act)

    def rest_from_asking(self) -> None:
        self.asking, self.has_our_word = None, False
        self._thinking.add("rest")
        wake = partial(self._thinking.discard, "rest")
        self._world.clock.after(parameters.ASKS_AGAIN_AFTER, (self, "rest"), wake)

    def act(self) -> None:
        """Look at the instrument, and do what it calls for."""
        name = self.end.id
        if self.by_telephone != self._knows_it_is_dead:
            self._knows_it_is_dead, self.asking = self.by_telephone, None
            self.tell(Says.INSTRUMENT_DEAD if self.by_telephone else Says.INSTRUMENT_BACK)
        we_ask = self._state.get(block.mr(name)) == "asking" and not self.by_telephone
        mc = self._state.get(block.mc(name))
        if self.sent and not self.sent_by_telephone and mc == "normal":
            self.learn_arrival()
        self._has_sent_since_normal &= mc != "normal"
        self._has_refused &= we_ask
        if we_ask and self._state[facts.consent(name)] == "red":
            self.asking = None  # he lets our train go first
            if self.can_accept or not self._has_refused:
                self._in_a_moment("answer", self._answer_instrument)
        elif (
            self.offers
            and self.seems_free
            and not (we_ask or self.asking or "rest" in self._thinking)
        ):
            self._ask()
        if self.asking and (self.has_our_word or (self._has_consent and not self.by_telephone)):
            self._in_a_moment("send", self._send)
        for offer in self.offers:
            offer.train.report(Status.WAITING, name)

    def _ask(self) -> None:
        self.asking = train = self.offers[0].train
        if self.by_telephone:
            self.tell(Says.ASKS_BY_TELEPHONE, train.name)
        else:
            self.tell(Says.RINGS_THREE if train.service.is_goods else Says.RINGS_TWICE, train.name)

    def _answer_instrument(self) -> None:
        """A consent takes the place of a line clear that he has given by telephone."""
        if not self.can_accept:
            self._has_refused = True
            self.tell(Says.REFUSES)
        elif self._world.network.fire(facts.consent(self.end.id), "grant"):
            self.clear_for = None
            self.tell(Says.CONSENTS)

    def _send(self) -> None:
        by_instrument = self._has_consent
        if not self.asking or not (self.has_our_word or by_instrument):
            return  # the consent was taken back
        train, running_time = self.offers.pop(0)
        self.sent, self.asking, self._has_sent_since_normal = train, None, True
        self.sent_by_telephone, self.has_our_word = not by_instrument, False
        if by_instrument:
            self._world.network.set(facts.line(self.end.id), "occupied")
        train.report(Status.ON_LINE, self.end.id)
        self.section.enter(train)
        appear = partial(self._appear, train, self.end.id)
        self.section.run_out_of_sight(train, True, running_time, appear)

    def learn_arrival(self) -> None:
        self.sent = None
        self._world.network.set(facts.line(self.end.id), "free")

    def may_be_sent(self, train: Train) -> bool:
        has_consent = self._state.get(facts.consent(self.end.id)) == "white"
        return has_consent or self.clear_for == train.name or self.expecting is train

    def expect(self, train: Train) -> None:
        """A train of ours has passed the last signal before his line."""
        if self.may_be_sent(train):
            self.expecting, self.clear_for = train, None
        else:
            self._world.emit(LeftWithoutLineClear(train.name, self.end.id))

    def receive(self, train: Train) -> None:
        self.section.leave(train)
        if self.expecting is train:
            self.expecting = None
        train.report(Status.GONE, self.end.id)
        if self.by_telephone:
            self.tell(Says.ARRIVED_BY_TELEPHONE, train.name)
