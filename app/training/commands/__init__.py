"""Reads commands from text: scripts, scenarios' events and records."""

# Importing each group registers its verbs, in the order in which they are listed to users.
from app.training.commands import (  # noqa: F401, I001
    at_the_frame,
    to_trains,
    by_telephone,
    regulating,
    instructor,
)
from app.training.commands.verbs import VERBS, read_command
from app.training.commands.vocabulary import Vocabulary

__all__ = ["VERBS", "Vocabulary", "read_command"]
