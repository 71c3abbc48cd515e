"""The notebook's page on orders that came to nothing."""

from interlocking.terms import (
    Command,
    CommandDone,
    CommandGiven,
    Couple,
    Depart,
    Happening,
    MoveLever,
    Shunt,
    TrainReported,
    TurnHandle,
    Uncouple,
)


class OrdersInVain:
    """Such an order would do no more a second time, until something else has happened."""

    def __init__(self) -> None:
        self._given_at: dict[Command, int] = {}

    def __contains__(self, command: Command | None) -> bool:
        return command in self._given_at

    def note(self, time: int, happening: Happening) -> None:
        match happening:
            case CommandGiven(
                Shunt() | Depart() | Couple() | Uncouple() | MoveLever() | TurnHandle()
            ):
                self._given_at[happening.command] = time
            case CommandGiven() | CommandDone():
                pass
            case TrainReported():  # a train that cannot move reports a start and a stop at once
                self._given_at = {it: t for it, t in self._given_at.items() if t == time}
            case _:
                self._given_at.clear()
