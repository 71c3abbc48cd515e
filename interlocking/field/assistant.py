"""Works a block instrument for the Dirigente, with the handles that he would use himself."""

from collections.abc import Mapping

from interlocking.apparatus import block, facts
from interlocking.field.neighbour import Neighbour
from interlocking.field.train import Train
from interlocking.field.world import World
from interlocking.logic.guards import is_
from interlocking.plan.train_acceptance import Whereabouts, has_room_for
from interlocking.vocabulary.events import BlockNotReleased, HeldBack
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.faults import Fault, FaultKind
from interlocking.vocabulary.ids import CircuitId, TrainId
from interlocking.vocabulary.trains import Status


class Assistant:
    """Asks for the line when a departure is set, and accepts a train when there is room."""

    def __init__(self, world: World, neighbour: Neighbour, trains: Mapping[TrainId, Train]) -> None:
        self._network, self._state, self._neighbour = world.network, world.network.state, neighbour
        self._name = name = neighbour.end.id
        self._world, self._trains = world, trains
        self._station = station = world.frame.station
        self._starting_signals = {it.entry.id for it in block.departures(station, name)}
        self._outside = station.circuits_outside(name)
        self._held_back: Train | None = None  # the last that he told the Dirigente of
        self._consent_in_use = world.frame.is_sending(name) & is_(facts.consent(name), "white")
        self._about_to_send = world.frame.is_about_to_send(name)

    def facts(self) -> list[Fact]:
        """All that he, or the next station, looks at."""
        name = self._name
        handles: list[Fact] = [
            block.mr(name),
            block.mc(name),
            block.a3(name),
            block.home_check(name),
        ]
        windows: list[Fact] = [
            facts.consent(name),
            facts.line(name),
            facts.health(Fault(FaultKind.BLOCK, name)),
        ]
        return [*handles, *windows, *self._consent_in_use.facts(), *self._about_to_send.facts()]

    @property
    def is_waiting(self) -> bool:
        """He must look again after every event, and not only when one of his `facts` changes."""
        neighbour, name = self._neighbour, self._name
        consent = self._state.get(facts.consent(name))
        if self._is_awaited():
            return True
        if consent == "red" and self._state[block.mr(name)] == "normal":
            return bool(neighbour.offers or neighbour.asking) or self._about_to_send.holds(
                self._state
            )
        return (
            bool(neighbour.offers or neighbour.asking) or consent == "red" or self._is_on_an_order()
        )

    def _is_on_an_order(self) -> bool:
        """A train is leaving on our consent with its signal at danger, so no lever holds it."""
        orders = (it.driver.order for it in self._trains.values() if it.driver.order)
        return self._state.get(facts.consent(self._name)) == "white" and (
            self._neighbour.expecting is not None
            or any(it.signal in self._starting_signals for it in orders)
        )

    def _is_awaited(self) -> bool:
        """A train of ours is beyond its signal, so no lever will ask for the line for it."""
        return any(it.waits_for_its_line for it in self._neighbour.section.trains)

    def _doubtful_circuits(self) -> list[CircuitId]:
        dark = (it for it in self._outside if self._state[facts.panel(it)] == "occupied")
        return [it for it in dark if it not in self._world.found_empty]

    def _tell_of_doubt(self, train: Train) -> None:
        circuits = self._doubtful_circuits()
        if circuits and not self._neighbour.section.trains and train is not self._held_back:
            self._held_back = train
            self._world.emit(HeldBack(train.name, circuits[0]))

    def _would_accept(self) -> bool:
        neighbour = self._neighbour
        if neighbour.section.trains or not neighbour.offers or self._doubtful_circuits():
            return False
        here = (
            it for it in self._trains.values() if it.status not in (Status.WAITING, Status.DEPARTED)
        )
        accepted = {it.service: _whereabouts(it) for it in here}
        return has_room_for(self._station, neighbour.offers[0].train.service, accepted)

    def see_train_in(self, train: Train) -> None:
        """The Dirigente does not watch the instruments, so he is told if A3 stays red."""
        is_stuck = (
            self._state[block.mc(self._name)] != "normal"
            and self._state[block.a3(self._name)] == "red"
        )
        if is_stuck and not self._neighbour.by_telephone:
            self._world.emit(BlockNotReleased(train.name, self._name))

    def ask(self) -> None:
        neighbour = self._neighbour
        if (
            (neighbour.seems_free or (neighbour.can_accept and self._is_awaited()))
            and not neighbour.by_telephone
            and self._network.fire(block.mr(self._name), "ask")
        ):
            neighbour.act()

    def act(self) -> None:
        if self._neighbour.end.way != "in":
            self._send()
        if self._neighbour.end.way != "out":
            self._receive()

    def _send(self) -> None:
        """He asks as soon as a departure is set, but gives way to a train that waits to come."""
        is_wanted = self._about_to_send.holds(self._state) and not self._would_accept()
        is_wanted |= self._is_awaited()
        is_spent = self._state[facts.consent(self._name)] == "barred"
        if self._state[block.mr(self._name)] == "normal":
            if is_wanted:
                self.ask()
        elif is_spent or not (
            is_wanted or self._consent_in_use.holds(self._state) or self._is_on_an_order()
        ):
            self._network.fire(block.mr(self._name), "cancel")

    def _receive(self) -> None:
        neighbour, mc = self._neighbour, block.mc(self._name)
        match self._state[mc]:
            case "normal" if neighbour.asking and not neighbour.by_telephone:
                self._tell_of_doubt(neighbour.asking)
                if self._would_accept():
                    self._network.fire(mc, "consent")
            case "consent" if not neighbour.asking:
                self._network.fire(mc, "lock" if neighbour.sent else "restore")
            case "bloccato":
                self._network.fire(mc, "restore")


def _whereabouts(train: Train) -> Whereabouts:
    if not train.steps:
        return Whereabouts("coming")
    if train.track_taken or train.line_taken:
        is_leaving = train.driver.is_departing
        return Whereabouts("in", train.track_taken, is_leaving and not train.line_taken)
    return Whereabouts("in_sight")
