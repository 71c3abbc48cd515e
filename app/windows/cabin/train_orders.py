"""The orders that can be given to one train, as menu items."""

from PySide6.QtWidgets import QMenu, QSpinBox, QWidget

from app.training.post import Post
from app.windows.common import dialogs
from app.windows.common.command_menus import Do, add_command, add_deed
from interlocking.terms import (
    LONGEST_TRAIN,
    SHORTEST_TRAIN,
    Couple,
    Halt,
    Shunt,
    TrainId,
    Uncouple,
)
from interlocking.wording import tr


def add_shunting_orders(menu: QMenu, parent: QWidget, post: Post, do: Do, train: TrainId) -> None:
    ahead, behind = _arrows(post, train)
    add_command(menu, f"{tr('Forward, engine first')} {ahead}", do, Shunt(train, forward=True))
    add_command(menu, f"{tr('Back, wagons first')} {behind}", do, Shunt(train, forward=False))
    add_command(menu, tr("Halt"), do, Halt(train))
    add_deed(menu, tr("Leave wagons…"), lambda: _ask_how_many(parent, do, train))
    add_command(menu, tr("Pick up wagons"), do, Couple(train))


def _arrows(post: Post, train: TrainId) -> tuple[str, str]:
    """Which way forward and back are on the panel, for a train that is at a stand."""
    drawing = post.briefing.station.plan.drawing
    standing = post.indications.standing_of(train)
    passages = standing.passages if standing else ()
    tracks = [passage for passage in passages if passage.element.kind == "track"]
    if not (drawing and standing and tracks):
        return "", ""
    heads_right = drawing.pose(tracks[-1], 0).dx > 0
    return ("→", "←") if heads_right == standing.engine_leads else ("←", "→")


def _ask_how_many(parent: QWidget, do: Do, train: TrainId) -> None:
    metres = QSpinBox(minimum=SHORTEST_TRAIN, maximum=LONGEST_TRAIN, value=60, suffix=" m")
    dialogs.ask(
        parent,
        tr("Leave wagons"),
        tr("They are uncoupled from the end away from the engine."),
        {tr("Length"): metres},
        tr("Uncouple"),
        lambda: do(Uncouple(train, metres.value())),
    )
