"""The shunting that a train needs: to leave its wagons, or to get back to its track."""

from app.training.dirigente.sight import SeenTrain, Sight
from interlocking.model import Route, block
from interlocking.terms import Command, Couple, Shunt, Status, Uncouple


def has_wagons_to_leave(sight: Sight, train: SeenTrain) -> bool:
    return bool(train.service.leaves) and train.name not in sight.notebook.trains.has_left_wagons


def has_strayed(sight: Sight, train: SeenTrain) -> bool:
    """It has been shunted off its track, and the timetable asks for no shunting."""
    return (
        sight.is_timetabled
        and train.status is Status.STANDING
        and isinstance(sight.notebook.trains.last_shunt.get(train.name), Shunt)
        and not (train.service.leaves or train.where in sight.station.track_numbers)
    )


def undoing(sight: Sight, train: SeenTrain) -> Command | None:
    """The order that takes back a trainee's mistaken shunt, if it needs no route."""
    deed = sight.notebook.trains.last_shunt.get(train.name)
    if isinstance(deed, Uncouple) and sight.is_timetabled and train.status is Status.STANDING:
        return Couple(train.name) if train.where != train.service.siding else None
    if isinstance(deed, Shunt) and has_strayed(sight, train) and not next_move(sight, train):
        return Shunt(train.name, not deed.forward)
    return None


def under_way(sight: Sight, train: SeenTrain) -> list[Route]:
    sides = sight.station.levers.route_side
    is_shunting = train.status is Status.SHUNTING
    return [it for it in sides if is_shunting and not it.is_for_trains and sight.is_out(sides[it])]


def next_move(sight: Sight, train: SeenTrain) -> Route | None:
    """The first move towards the siding, or back from it."""
    is_booked = train.service.leaves and train.status in (Status.READY, Status.STANDING)
    if not (is_booked or has_strayed(sight, train)):
        return None
    service, station = train.service, sight.station
    goal = service.siding if has_wagons_to_leave(sight, train) else service.track

    def place(route: Route) -> str:
        return route.path[-1].element.number or route.path[-1].element.id

    shunts = [it for it in station.routes.values() if not it.is_for_trains]
    ways = [[it] for it in shunts if train.where != goal and sight.shunt_towards(train.name, it)]
    for way in ways:  # it grows as it is read: breadth first
        if place(way[-1]) == goal:
            return way[0]
        ways += [
            [*way, it]
            for it in shunts
            if it.entry.passage.element is way[-1].path[-1].element and it not in way
        ]
    return None


def train_accepted_against(sight: Sight, shunter: SeenTrain, route: Route) -> bool:
    """One has the line on the side of this shunt, and is not yet at the home signal."""
    lines = sight.notebook.lines
    for train in sight.trains:
        if not (end := train.service.origin) or train == shunter:
            continue
        is_given = end in lines.granted or sight.shows(block.mc(end)) not in ("normal", None)
        is_coming = train.status in (Status.ON_LINE, Status.APPROACHING) or (
            train.status is Status.WAITING and is_given
        )
        if is_coming and not sight.station.circuits_inside(end).isdisjoint(route.circuits):
            return True
    return False
