"""The train graph's place in the cabin, and the button that opens it."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from app.training.post import News, Post
from app.windows.common.graph_loading import once_graphs_load
from interlocking.terms import DelayReported, MeetingMessage, PassedSignal, TrainReported
from interlocking.wording import tr
from widgets import controls

if TYPE_CHECKING:
    from app.windows.cabin.live_graph import LiveGraph

_DRAWN = (TrainReported, PassedSignal, DelayReported, MeetingMessage)


class GraphHost(QWidget):
    """Empty and hidden until the graph is first wanted."""

    def __init__(self, post: Post) -> None:
        super().__init__()
        self._post = post
        self.graph: LiveGraph | None = None
        self._place = controls.column()
        self.setLayout(self._place)
        self.button = controls.button(
            tr("Graph"), lambda: once_graphs_load(self, self._toggle), "G"
        )
        self.button.setCheckable(True)
        self.hide()

    def _toggle(self) -> None:
        if self.graph is None:
            from app.windows.cabin.live_graph import LiveGraph

            self.graph = LiveGraph(self._post)
            self._place.addWidget(self.graph)
        self.setVisible(self.button.isChecked())
        self.graph.ensurePolished()
        self.graph.follow(has_news=True)

    def follow(self, news: News) -> None:
        if self.graph and not self.isHidden():
            self.graph.follow(any(isinstance(it, _DRAWN) for _, it in news.happenings))
