"""The shunting that a train needs: to leave its wagons, or to get back to its track."""

from app.training.dirigente.sight import SeenTrain, Sight
from interlocking.model import Route, ShuntMove, block, way_back, way_to_leave_wagons
from interlocking.terms import Command, Couple, Shunt, Status, Uncouple


def has_wagons_to_leave(sight: Sight, train: SeenTrain) -> bool:
    """If no move can leave them, it takes them on."""
    if not train.service.leaves or train.name in sight.notebook.trains.has_left_wagons:
        return False
    if train.last_passing and train.last_passing.route.stops_within:
        return False  # its route keeps the points locked
    is_on_its_track = train.status in (Status.READY, Status.ORDERED)
    return not is_on_its_track or _way_to_its_siding(sight, train) is not None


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
        places = (train.where, sight.notebook.trains.has_left_wagons.get(train.name))
        is_rightly_left = train.service.siding is not None and train.service.siding in places
        return None if is_rightly_left else Couple(train.name)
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
    if has_wagons_to_leave(sight, train):
        way = None if is_in_its_siding(train) else _way_to_its_siding(sight, train)
    elif train.where == service.track or train.status is Status.READY:
        return None
    else:
        left = service.leaves if train.name in sight.notebook.trains.has_left_wagons else 0
        way = way_back(
            station, _moves_open(sight, train), service.track, service.length - (left or 0)
        )
    return way[0].route if way else None


def is_in_its_siding(train: SeenTrain) -> bool:
    return train.status is Status.STANDING and train.where == train.service.siding


def _way_to_its_siding(sight: Sight, train: SeenTrain) -> list[ShuntMove] | None:
    service = train.service
    assert service.siding
    return way_to_leave_wagons(
        sight.station, _moves_open(sight, train), service.siding, service.length
    )


def _moves_open(sight: Sight, train: SeenTrain) -> list[ShuntMove]:
    shunts = (it for it in sight.station.routes.values() if not it.is_for_trains)
    orders = ((it, sight.shunt_towards(train.name, it)) for it in shunts)
    return [ShuntMove(route, order.forward) for route, order in orders if order]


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
