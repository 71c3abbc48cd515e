"""A sitting's users and their permissions, as a NATS server reads them."""

import json

from app.classroom.address import Address
from app.classroom.messages import LARGEST_MESSAGE, Channel, Login
from app.classroom.sitting import Sitting

CERTIFICATE_FILE = "certificate.pem"
SCHOOL_FILE = "school-server.conf"


def stream_name(sitting: Sitting) -> str:
    return f"BANCO_{Login(sitting.secret).user}"


def _account(sitting: Sitting) -> dict[str, object]:
    instructor = Login(sitting.secret)
    users: list[object] = [{"user": instructor.user, "password": instructor.password}]
    for seat in (Channel(it.secret) for it in sitting.seats):
        permissions = {
            "publish": {"allow": [seat.work, seat.pulses]},
            "subscribe": {"allow": [seat.notices, f"{seat.inbox}.>"]},
        }
        users.append({"user": seat.user, "password": seat.password, "permissions": permissions})
    return {"jetstream": "enabled", "users": users}


def for_a_school(sitting: Sitting) -> bytes:
    """To be included in the `accounts` block of the school's server."""
    return f"{stream_name(sitting)}: {json.dumps(_account(sitting), indent=1)}\n".encode()


def for_own_server(sitting: Sitting, address: Address) -> bytes:
    """Its paths start from the sitting's working folder."""
    config = {
        "listen": str(address),
        "max_payload": LARGEST_MESSAGE,
        "max_subscriptions": 4 * len(sitting.seats) + 100,
        "tls": {"cert_file": CERTIFICATE_FILE, "key_file": CERTIFICATE_FILE, "timeout": 10},
        "authorization": {"timeout": 10},
        "jetstream": {"store_dir": "store", "sync_interval": "always"},
        "accounts": {stream_name(sitting): _account(sitting)},
    }
    return json.dumps(config, indent=1).encode()
