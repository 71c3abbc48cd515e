"""A line section, and the next station's Dirigente, who knows only what he is told."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from interlocking import parameters
from interlocking.apparatus import block, facts
from interlocking.field.train import Train
from interlocking.field.world import World
from interlocking.plan.track import LineEnd


class Offer(NamedTuple):
    train: Train
    running_time: int


class Line:
    def __init__(self, world: World, end: LineEnd, appear: Callable[[Train, str], None]) -> None:
        self._world, self._state, self._appear = world, world.network.state, appear
        self.end, self._instrument = end, facts.health("block", end.id)
        self.is_prompt = True  # he answers an assistant at once, and a trainee in his own time
        self.offers: list[Offer] = []  # trains ready to leave the next station
        self.asking: Train | None = None
        self.sent: Train | None = None  # until he learns that it has arrived
        self.expecting: Train | None = None  # a train of ours that he knows to be coming
        self.clear_for: str | None = None  # the train that he has accepted by telephone
        self.has_our_word = False  # line clear from us, by telephone
        self.in_section: dict[Train, None] = {}  # the truth
        self._out_of_sight: dict[Train, bool] = {}  # beyond the plan; True if coming our way
        self._sent_by_telephone = self._has_refused = self._knows_it_is_dead = False
        self._has_sent_since_normal = False  # since our Mc last stood there
        self._thinking: set[str] = set()
        self._messages = 0

    @property
    def by_telephone(self) -> bool:
        return self._state[self._instrument] == "failed"

    @property
    def seems_free(self) -> bool:
        return not (self.sent or self.expecting or self.clear_for)

    @property
    def _has_consent(self) -> bool:
        """Turning Mc on to bloccato too soon does not take it back; only TlA does."""
        mc, a3 = (self._state.get(it(self.end.id)) for it in (block.mc, block.a3))
        return mc == "consent" or (
            mc == "bloccato" and a3 == "red" and not self._has_sent_since_normal
        )

    def tell(self, what: str, train: str = "", speaker: str = "neighbour") -> None:
        """Messages of the telephone block are numbered."""
        is_numbered = what.endswith("_by_telephone")
        self._messages += is_numbered
        number = str(self._messages) if is_numbered else ""
        self._world.emit(speaker, self.end.id, says=what, train=train, number=number)

    def _in_a_moment(self, what: str, deed: Callable[[], None]) -> None:
        def act() -> None:
            self._thinking.discard(what)
            deed()

        if self.is_prompt and not self.by_telephone:
            deed()
        elif what not in self._thinking:
            self._thinking.add(what)
            delay = self._world.chance(self.end.id, *parameters.NEIGHBOUR_DELAY)
            self._world.clock.after(delay, (self, what), act)

    def act(self) -> None:
        """Look at the instrument, and do what it calls for."""
        name = self.end.id
        if self.by_telephone != self._knows_it_is_dead:
            self._knows_it_is_dead, self.asking = self.by_telephone, None
            self.tell("instrument_dead" if self.by_telephone else "instrument_back")
        we_ask = self._state.get(block.mr(name)) == "asking" and not self.by_telephone
        mc = self._state.get(block.mc(name))
        if self.sent and not self._sent_by_telephone and mc == "normal":
            self._learn_arrival()
        self._has_sent_since_normal &= mc != "normal"
        self._has_refused &= we_ask
        if we_ask and self._state[facts.consent(name)] == "red":
            self.asking = None  # he lets our train go first
            if self.seems_free or not self._has_refused:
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
            offer.train.report("waiting", name)

    def _ask(self) -> None:
        self.asking = train = self.offers[0].train
        if self.by_telephone:
            self.tell("asks_by_telephone", train.name)
        else:
            self.tell("rings_three" if train.service.is_goods else "rings_twice", train.name)

    def _answer_instrument(self) -> None:
        if not self.seems_free:
            self._has_refused = True
            self.tell("refuses")
        elif self._world.network.fire(facts.consent(self.end.id), "grant"):
            self.tell("consents")

    def _send(self) -> None:
        by_instrument = self._has_consent
        if not self.asking or not (self.has_our_word or by_instrument):
            return  # the consent was taken back
        train, running_time = self.offers.pop(0)
        self.sent, self.asking, self._has_sent_since_normal = train, None, True
        self._sent_by_telephone, self.has_our_word = not by_instrument, False
        if by_instrument:
            self._world.network.set(facts.line(self.end.id), "occupied")
        train.report("on_line", self.end.id)
        self._enter_section(train)
        self._run_out_of_sight(train, True, running_time, partial(self._appear, train, self.end.id))

    def _learn_arrival(self) -> None:
        self.sent = None
        self._world.network.set(facts.line(self.end.id), "free")

    def _enter_section(self, train: Train) -> None:
        if self.in_section and train not in self.in_section:
            self._world.emit("violation", "section_shared", train=train.name, place=self.end.name)
        self.in_section[train] = None

    def _run_out_of_sight(
        self, train: Train, coming: bool, time: int, then: Callable[[], None]
    ) -> None:
        def emerge() -> None:
            del self._out_of_sight[train]
            then()

        opposing = [it for it, comes in self._out_of_sight.items() if comes != coming]
        self._out_of_sight[train] = coming
        for other in opposing[:1]:
            self._world.clock.cancel(other)
            self._world.clock.after(time // 2, train, partial(self._collide, train, other))
        if not opposing:
            self._world.clock.after(time, train, emerge)

    def _collide(self, train: Train, other: Train) -> None:
        train.wreck("collision", self.end.name)
        other.wreck(None, self.end.name)

    def train_is_inside(self, train: Train) -> None:
        """Its tail has passed the home signal."""
        if train in self.in_section and train.service.origin == self.end.id:
            del self.in_section[train]
            self._world.network.fire(block.a3(self.end.id), "tread")

    def train_sets_out(self, train: Train) -> None:
        has_consent = self._state.get(facts.consent(self.end.id)) == "white"
        if has_consent or self.clear_for == train.name:
            self.expecting, self.clear_for = train, None
        else:
            self._world.emit("left_without_line_clear", train.name, line=self.end.id)
        self._enter_section(train)

    def train_has_left(self, train: Train) -> None:
        if self.end.way != "in":
            self._world.network.fire(facts.consent(self.end.id), "tread")
        train.report("departed", self.end.id)
        self._run_out_of_sight(train, False, self.end.running_time, partial(self._arrive, train))

    def _arrive(self, train: Train) -> None:
        self.in_section.pop(train, None)
        if self.expecting is train:
            self.expecting = None
        train.report("gone", self.end.id)
        if self.by_telephone:
            self.tell("arrived_by_telephone", train.name)

    # What our Dirigente can say on the telephone.

    def hear_request(self, train: str) -> None:
        def answer() -> None:
            if self.sent or self.expecting or self.has_our_word:
                self.tell("refuses_by_telephone", train)
            else:
                self.clear_for, self.asking = train, None
                self.tell("grants_by_telephone", train)

        self.tell("asks_by_telephone", train, speaker="we")
        self._world.clock.after(
            self._world.chance(self.end.id, *parameters.NEIGHBOUR_DELAY),
            (self, "telephone"),
            answer,
        )

    def hear_grant(self) -> None:
        assert self.asking
        self.has_our_word = True
        self.tell("grants_by_telephone", self.asking.name, speaker="we")

    def hear_refusal(self) -> None:
        assert self.asking
        self.tell("refuses_by_telephone", self.asking.name, speaker="we")
        self.asking, self.has_our_word = None, False
        self._thinking.add("rest")
        self._world.clock.after(
            parameters.ASKS_AGAIN_AFTER, (self, "rest"), partial(self._thinking.discard, "rest")
        )

    def hear_arrival(self, train: str) -> None:
        self.tell("arrived_by_telephone", train, speaker="we")
        if self.sent and self.sent.name == train and (self._sent_by_telephone or self.by_telephone):
            self._learn_arrival()

    def hear_warning(self, train: Train) -> None:
        """He can warn the driver of an occupied track only if the train is still with him."""
        is_here = train.status in ("due", "waiting") and train.service.origin == self.end.id
        train.driver.is_warned |= is_here
        self.tell("warned" if is_here else "too_late_to_warn", train.name)

    def hear_question(self) -> None:
        coming = self.sent or self.expecting
        self.tell("line_has" if coming else "line_is_free", coming.name if coming else "")
