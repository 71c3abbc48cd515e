"""A next station's request to move a crossing, which stays in view until it is answered."""

from PySide6.QtWidgets import QFrame

from app.reports.messages import meeting_says
from app.training.post import News, Post
from app.windows.common.command_menus import Do
from interlocking.terms import AnswerMove, EndId, MeetingMessage, MeetingWord
from interlocking.wording import sentence, tr
from widgets import controls


class RequestStrip(QFrame):
    """Shows the oldest request that awaits an answer."""

    def __init__(self, post: Post, do: Do) -> None:
        super().__init__()
        self._post, self._do = post, do
        self._latest: dict[EndId, MeetingMessage] = {}
        self.words = controls.label(style="strong", wrap=True)
        self.accept = controls.button(tr("Accept"), lambda: self._answer(accepts=True))
        self.refuse = controls.button(tr("Refuse"), lambda: self._answer(accepts=False))
        layout = controls.row(self.words, self.accept, self.refuse, margin=6)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setObjectName("request")
        self.setAccessibleName(tr("A request awaits your answer"))
        self.hide()

    def _asking(self) -> EndId | None:
        return next(iter(self._post.notebook.meetings.they_ask), None)

    def _answer(self, accepts: bool) -> None:
        if end := self._asking():
            self._do(AnswerMove(end, accepts))

    def follow(self, news: News) -> None:
        messages = [it for _, it in news.happenings if isinstance(it, MeetingMessage)]
        if not messages:
            return
        for message in messages:
            if message.speaker == "neighbour" and message.says is MeetingWord.ASKS:
                self._latest[message.end] = message
        if end := self._asking():
            words = meeting_says(self._post.briefing.station, self._latest[end])
            self.words.setText(sentence(words))
        self.setVisible(end is not None)
