"""Help, as the cabin offers it."""

from PySide6.QtWidgets import QWidget

from app.training.post import Post


def open_cabin_help(cabin: QWidget, post: Post) -> None:
    """A shift that gives no hints does not give the guide either."""
    from app.windows.help.window import open_help

    open_help(cabin, briefing=str(post.briefing.briefing), has_guide=post.permissions.hints)
