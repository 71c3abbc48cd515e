"""Every number that the railway runs on. docs/rules.md gives the standing of each.

Times are integer milliseconds, distances metres, and speeds km/h unless a name says otherwise.
"""

SECOND = 1000
MINUTE = 60 * SECOND
KMH = 1 / 3.6  # in metres a second

# The frame and its devices (assumed)
POINT_THROW_TIME = 3 * SECOND
BARRIER_TIME = 10 * SECOND
KEY_TIME = 10 * SECOND
FLASH_PERIOD = 1 * SECOND

# Distances between signals (circular 549 of 1961, art. 41)
LEAST_SIGNAL_DISTANCE = 350
REDUCED_SIGNAL_DISTANCE = 600
FULL_SIGNAL_DISTANCE = 1200

# Automatic crossings (circular I.E. 128 of 1968, notes 1 to 3)
CROSSING_WARNING_SECONDS = 30
CROSSING_MARGIN = 1.1
PEDAL_BEFORE_BOARD = 50
TEM_S = 60 * SECOND
TEM_V = 150 * SECOND
SLOWEST_TRAIN = 15
MOST_CROSSINGS_IN_GROUP = 3
DARK_CROSSING_SPEED = 4
RAIL_SIGNAL_BEFORE_CROSSING = 10  # assumed

# Trains and drivers (assumed)
TOP_SPEED = 120
SERVICE_BRAKING = 0.5  # m/s²
EMERGENCY_BRAKING = 1.0  # m/s²
PASSENGER_ACCELERATION = 0.4  # m/s²
GOODS_ACCELERATION = 0.2  # m/s²
SIGHTING_DISTANCE = 200
STOP_SHORT_OF_SIGNAL = 10
STOP_SHORT_OF_VEHICLE = 20
BUFFERING_GAP = 1
SHUNTING_SPEED = 20
RESTRICTED_SPEED = 30
LEAST_STOP = 30 * SECOND
DOUBT_AT_SIGNAL = 30 * SECOND
UNWARY_SIGHTING = 50  # at which a driver who expects a clear road notices a vehicle
LOST_TAIL = 15

# People (assumed)
NEIGHBOUR_DELAY = (5 * SECOND, 15 * SECOND)
ASKS_EARLY_BY = 45 * SECOND
ASKS_AGAIN_AFTER = 60 * SECOND
POINTSMAN_TIMES = {
    "look": 60 * SECOND,
    "clear": 180 * SECOND,
    "inspect": 60 * SECOND,
    "crank": 120 * SECOND,
    "clamp": 90 * SECOND,
    "unclamp": 60 * SECOND,
    "guard": 90 * SECOND,
    "throw": 30 * SECOND,
}
WORTH_A_PROPOSAL = 5 * MINUTE  # late: the next station then asks to move a crossing
REPAIR_TIME = 600 * SECOND
RESTART_TIME = 120 * SECOND  # for a stalled train, once its driver has been called
INTERMITTENT_SPELL = (20 * SECOND, 60 * SECOND)


def braking_distance(speed: float) -> float:
    """Metres in which a train at this speed stops with the service brake."""
    velocity = speed * KMH
    return velocity * velocity / (2 * SERVICE_BRAKING)
