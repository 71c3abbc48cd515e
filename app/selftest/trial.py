"""What the trials share."""

from interlocking.wording import Text

PATIENCE = 240  # seconds for any one thing, on a slow computer with a virus scanner


class TrialFailedError(Exception):
    """Banco does not work here as it should."""


def require(is_so: object, otherwise: object) -> None:
    if not is_so:
        raise TrialFailedError(str(otherwise))


def too_slow() -> Text:
    return Text("there was no answer in {seconds} seconds", seconds=PATIENCE)
