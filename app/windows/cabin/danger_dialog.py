"""Plays a lesson's danger in the outside view, and then the same moves with the lock put back."""

from PySide6.QtCore import QElapsedTimer, QTimer
from PySide6.QtWidgets import QWidget

from app.reports.command_text import in_words
from app.reports.lesson_words import film_caption
from app.training.lessons.progress import Danger, Film
from app.training.post import Post
from app.windows.common import dialogs
from app.windows.proving.prover import Proof, Prover
from interlocking.terms import DirigenteCommand, Fact
from interlocking.wording import sentence, tr
from widgets import controls, theme
from widgets.outside.pane import OutsidePane
from widgets.outside.subjects import STATION, subject_of

FRAME_TIME = 40  # milliseconds
LONGEST_FRAME = 200  # so that a slow machine skips nothing that matters


class DangerDialog(dialogs.Dialog):
    """The film runs on a railway of its own, while the lesson's clock stands."""

    def __init__(self, parent: QWidget, post: Post, danger: Danger, is_still: bool) -> None:
        super().__init__(parent, tr("What could happen"))
        self._post, self._danger, self._station = post, danger, post.briefing.station
        self.film: Film | None = None
        self._has_its_locks = False
        self._subject: Fact | None = None
        self._is_refused = False
        self.heading = controls.label(style="title", wrap=True)
        self.pane = OutsidePane(post.indications.frame)
        self.pane.set_still(is_still)
        self.caption = controls.label(style="strong", wrap=True)
        self.caption.setMinimumHeight(3 * self.caption.fontMetrics().lineSpacing())
        self.again = controls.button(tr("Play it again"), self._play_again)
        self.put_back = controls.button(tr("Put the lock back"), self._put_back, style="primary")
        buttons = controls.holder(controls.row(self.again, self.put_back))
        page = controls.column(self.heading, self.pane, self.caption)
        page.setStretchFactor(self.pane, 1)
        self.fill(page, other=buttons)
        controls.rename(self.close_button, tr("Back to the lesson"))
        self.resize(parent.width() * 3 // 4, parent.height() * 4 // 5)
        self._watch = QElapsedTimer()
        self._timer = QTimer(self, interval=FRAME_TIME)
        self._timer.timeout.connect(lambda: self.play(min(self._watch.restart(), LONGEST_FRAME)))
        self.finished.connect(self._timer.stop)
        self._show_heading()
        if danger.script:
            self._begin(post.film(danger))
        else:
            self._ask_the_prover()

    def _show_heading(self) -> None:
        without = () if self._has_its_locks else self._danger.without
        if without:
            self.heading.setText(tr("With a lock taken out"))
        else:
            self.heading.setText(
                tr("With the lock back") if self._has_its_locks else tr("What could happen")
            )
        self.again.setEnabled(self.film is not None)
        self.put_back.setVisible(bool(without))
        self.put_back.setEnabled(self.film is not None)

    def _ask_the_prover(self) -> None:
        prover = Prover(self)
        prover.progressed.connect(self._show_progress)
        prover.finished.connect(self._take_proof)
        self.finished.connect(prover.stop)
        self._show_progress(0)
        prover.start(self._station.source, self._danger.without)

    def _show_progress(self, per_cent: int) -> None:
        words = tr("Banco is working out what can now go wrong: {done}%", done=per_cent)
        self.caption.setText(words)

    def _take_proof(self, proof: Proof) -> None:
        if proof.counterexample:
            self._begin(self._post.film(self._danger, proof.counterexample))
        else:
            self.caption.setText(f"{tr('Banco has found no mishap to show.')} {proof.title}")

    def _play_again(self) -> None:
        if self.film:
            self._begin(self.film.again(self._has_its_locks))

    def _put_back(self) -> None:
        self._has_its_locks = True
        self._play_again()

    def _begin(self, film: Film) -> None:
        self.film, self._subject, self._is_refused = film, None, False
        self._show_heading()
        self._say("")
        self.pane.go_to(STATION)
        self.pane.show_scene(film.scene())
        self._watch.start()
        self._timer.start()

    def play(self, real_time: int) -> None:
        if not (film := self.film):
            return
        film.play(real_time)
        self.pane.show_scene(film.scene())
        if film.subject and film.subject != self._subject:
            subject = subject_of(film.subject, self._station)
            if subject is None or self.pane.go_to(subject):
                self._subject = film.subject
        self._caption(film)
        if film.is_over:
            self._timer.stop()
            (self.put_back if self.put_back.isVisible() else self.close_button).setFocus()

    def _caption(self, film: Film) -> None:
        """A refusal stays on the screen: it is what the second showing is for."""
        if film.mishap:
            self._say(sentence(film.mishap), is_alarming=True)
        elif film.deed and not self._is_refused:
            command, outcome = film.deed
            self._is_refused = self._has_its_locks and not outcome.ok
            if not outcome.ok:
                causes = " ".join(sentence(cause.text) for cause in outcome.why)
                self._say(tr("Refused: “{move}”. {causes}", move=in_words(command), causes=causes))
            elif isinstance(command, DirigenteCommand):
                self._say(film_caption(command, self._station))

    def _say(self, words: str, is_alarming: bool = False) -> None:
        self.caption.setText(self._station.names.in_words(words))
        style = f"color: {theme.BLAME.name()}" if is_alarming else ""
        if style != self.caption.styleSheet():
            self.caption.setStyleSheet(style)
