"""The commands of a shift. Mouse, keyboard and script all come through here."""

# Importing each group registers its verbs, in the order in which they are listed to users.
from app.training.commands import at_the_frame, to_trains, by_telephone, instructor  # noqa: F401, I001
from app.training.commands.verbs import VERBS, Command, Vocabulary, read_command

__all__ = ["VERBS", "Command", "Vocabulary", "read_command"]
