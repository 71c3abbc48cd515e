"""A signal as the driver sees it, with its meaning in words."""

from PySide6.QtWidgets import QComboBox, QWidget

from app.reports.aspect_words import aspect_meaning, aspect_name
from app.windows.cabin.pace import Pace
from app.windows.common.dialogs import Dialog
from interlocking.model import INDICATOR, Mast, Showing
from interlocking.terms import Light, SignalId
from interlocking.wording import sentence, tr
from widgets import controls
from widgets.panel.signal_item import with_call
from widgets.signal_view import SignalView


class SignalDialog(Dialog):
    """Shows any signal of the station, live."""

    def __init__(self, parent: QWidget, pace: Pace, signal: str) -> None:
        super().__init__(parent, tr("The signal as the driver sees it"))
        self._post, self._masts = pace.post, pace.post.indications.frame.masts
        self.choice = QComboBox()
        self.choice.setAccessibleName(tr("Signal"))
        self.choice.addItems(list(self._masts))
        self.choice.setCurrentText(signal)
        self.choice.currentTextChanged.connect(self._refresh)
        self._view = SignalView()
        self.aspect = controls.label(style="title", wrap=True)
        self.meaning = controls.label(wrap=True)
        self._why = controls.label(style="faint", wrap=True)
        chooser = controls.row(controls.label(tr("Signal")), self.choice, None)
        words = controls.column(chooser, self.aspect, self.meaning, self._why, None)
        both = controls.row(self._view, words)
        both.setSpacing(16)
        both.setStretch(1, 1)
        self.fill(both)
        self.fit(105, 26)
        pace.ticked.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        readings, name = self._post.indications.readings, SignalId(self.choice.currentText())
        mast, shown = self._masts[name], readings.showing[name]
        self._view.show_signal(mast, with_call(readings, name))
        if not (explainer := self._post.explainer()):
            return
        self.aspect.setText(sentence(aspect_name(shown.code)).rstrip("."))
        meaning = [str(it) for it in aspect_meaning(shown.code, mast.signal.is_main)]
        self.meaning.setText("\n\n".join([*meaning, *_notes(mast, shown)]))
        causes = explainer.why_at_danger(name) if shown.route is None else ()
        names = self._post.briefing.station.names
        self._why.setText("\n".join(sentence(names.in_words(it.text)) for it in causes[:5]))


def _notes(mast: Mast, shown: Showing) -> list[str]:
    notes = []
    if len(mast.heads) > 1:
        notes.append(
            tr(
                "The heads stand as their routes do. A low head confirms a restriction; "
                "the high one serves the straight route."
            )
        )
    elif shown.code.is_restricted and shown.route and Light.R not in shown.lit.values():
        notes.append(
            tr("This signal does not show the restriction: the driver keeps to its avviso.")
        )
    if mast.signal.options.plate:
        notes.append(
            tr("The triangular plate imposes {speed} km/h.", speed=mast.signal.options.plate)
        )
    if INDICATOR in shown.lit and shown.route:
        number, place = shown.direction, shown.route.destination
        notes.append(tr("Direction {number}: {place}.", number=number, place=place))
    return notes
