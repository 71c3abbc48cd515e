"""Follows the train that each route has let in, for the referee and the traffic."""

from collections.abc import Iterator

from interlocking.apparatus import facts
from interlocking.field import true_facts
from interlocking.logic.tables import Device
from interlocking.plan.place import Place


def route_followers(place: Place) -> Iterator[Device]:
    """Their changes are events of the shift. The proof has followers of its own, which are not."""
    for route in place.train_routes:
        count = route.standing_from + 1 if route.onto_occupied else len(route.circuits)
        fact = true_facts.let_in(route.id)
        yield true_facts.follower(fact, route.circuits[:count], facts.is_clear(route))
