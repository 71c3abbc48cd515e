"""How fast an exam's clock runs by itself.

It goes by the list of trains and by what the candidate has done, and never by a lamp, a bell or a
fault. So a change of speed tells him nothing that he did not know.
"""

from app.training.post import Post
from interlocking.parameters import SECOND
from interlocking.terms import Position, Service, Status

AT_WORK, WATCHING, BRISK, FAST = 1, 3, 10, 20
AFTER_A_COMMAND = 4 * SECOND
BEFORE_DEPARTURE = 20 * SECOND
TO_CHOOSE_A_ROAD = 60 * SECOND  # for a train that has left the next station
AFTER_THE_LAST_TRAIN = 45 * SECOND  # for the last reports, before the paper runs to its end
_ON_THE_MOVE = (Status.ON_LINE, Status.ORDERED, Status.RUNNING, Status.SHUNTING)
_WAITING_FOR_HIM = (Status.WAITING, Status.HELD, Status.IN_DOUBT, Status.STANDING)


def exam_speed(post: Post, last_command: int) -> int:
    """`last_command` is when he last gave one."""
    notebook, trains = post.notebook, list(post.indications.trains_about())
    if post.now < last_command + AFTER_A_COMMAND:
        return AT_WORK
    if post.all_trains_worked:
        last = max([last_command, *notebook.trains.stood_at.values()])
        return AT_WORK if post.now < last + AFTER_THE_LAST_TRAIN else FAST
    if notebook.meetings.they_ask:
        return AT_WORK
    waiting = sum(_waits_for_him(post, service, status) for service, status, _ in trains)
    if waiting > bool(notebook.ground.errands):  # one train may be waiting for the pointsman
        return AT_WORK
    if any(_is_near_or_just_announced(post, service, status) for service, status, _ in trains):
        return WATCHING
    if notebook.ground.errands or any(status in _ON_THE_MOVE for _, status, _ in trains):
        return BRISK
    return WATCHING if _has_levers_out(post) else FAST


def _waits_for_him(post: Post, service: Service, status: Status) -> bool:
    if status is Status.APPROACHING:
        return _has_no_road(post, service)
    if status in (Status.READY, Status.ORDERED) and service.destination:
        return post.now >= (service.departure or 0) - BEFORE_DEPARTURE * (status is Status.READY)
    return status in _WAITING_FOR_HIM


def _has_no_road(post: Post, service: Service) -> bool:
    station = post.briefing.station
    if not (home := station.home_of(service.origin)):
        return False
    return not any(map(post.notebook.levers.is_signalled, station.routes_from[home.id]))


def _is_near_or_just_announced(post: Post, service: Service, status: Status) -> bool:
    if status is not Status.ON_LINE:
        return status is Status.APPROACHING
    left_at = post.notebook.trains.status_since[service.number]
    return post.now < left_at + TO_CHOOSE_A_ROAD and _has_no_road(post, service)


def _has_levers_out(post: Post) -> bool:
    levers, barriers = post.notebook.levers, post.briefing.station.levers.of_barrier.values()
    return bool(levers.locked_routes()) or any(
        levers.positions[lever] is not Position.R for lever in barriers
    )
