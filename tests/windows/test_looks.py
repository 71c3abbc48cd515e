from itertools import combinations

import pytest
from PySide6.QtGui import QFontMetricsF, QPixmapCache

from interlocking.wording import set_language
from tests.cabin import STATIONS
from widgets.panel.fit import Fit
from widgets.panel.items import LabelItem
from widgets.panel.signal_item import SignalItem


@pytest.mark.parametrize("name", STATIONS)
def test_no_label_or_signal_covers_anything(hands_on, name):
    items = hands_on(name).cabin.panel.plan.items
    overlaps = [
        [getattr(it, "words", it.fact) for it in pair]
        for pair in combinations(items, 2)
        if any(isinstance(it, LabelItem | SignalItem) for it in pair)
        and pair[0].shape().intersects(pair[1].shape())
    ]
    assert overlaps == []


@pytest.mark.parametrize("size", [(1366, 768), (1920, 1080), (3840, 2160)])
@pytest.mark.parametrize("language", ["en", "it"])
def test_the_window_fits_its_screen_and_small_stations_need_no_scrolling(hands_on, size, language):
    set_language(language)
    for name in ("roccalta", "trevalli"):
        cabin = hands_on(name, size).cabin
        assert (cabin.width(), cabin.height()) == size
        assert (
            cabin.panel.horizontalScrollBar().maximum()
            == cabin.panel.verticalScrollBar().maximum()
            == 0
        )


@pytest.mark.parametrize("size", [(1366, 768), (1920, 1080)])
@pytest.mark.parametrize("language", ["en", "it"])
def test_no_words_are_cut_short_at_any_station(hands_on, monkeypatch, size, language):
    class Watchful(QFontMetricsF):
        def elidedText(self, words, *how):
            if (shown := super().elidedText(words, *how)) != words:
                cut_short.add(words)
            return shown

    cut_short = set()
    monkeypatch.setattr("widgets.paint.QFontMetricsF", Watchful)
    set_language(language)
    for name in STATIONS:
        cabin = hands_on(name, size).cabin
        QPixmapCache.clear()
        cut_short.clear()  # of the sizes that it passed through while opening
        for widget in (cabin, cabin.levers.widget()):
            widget.grab()
        assert (name, cut_short) == (name, set())
        assert not cabin.bar.lines[-1].words.endswith("…"), name
        assert cabin.top.clock.width() >= cabin.top.clock.sizeHint().width()


def test_a_panel_is_shortened_only_as_far_as_leaves_every_label_its_place(hands_on, monkeypatch):
    monkeypatch.setattr("widgets.panel.view.fit_for", lambda *_: Fit(0.3, 1.3))
    panel = hands_on("portoaurelio").cabin.panel
    assert (0.3 < panel.fit.length < 1, panel.plan.clashes) == (True, 0)


def test_a_long_message_is_cut_short_and_its_tip_has_it_all(hands_on):
    cabin = hands_on("roccalta", (1366, 768)).cabin
    bar = cabin.bar
    bar.say("<b>Short</b>", "and plain")
    assert ([it.words for it in bar.lines], bar.toolTip()) == (["<b>Short</b>", "and plain"], "")
    assert bar.lines[0].width > bar.fontMetrics().horizontalAdvance("<b>Short</b>")
    bar.say("Long", "word " * 200 + "last")
    assert [it.words[-1] for it in bar.lines] == ["g", "d", "…"]
    assert max(it.width for it in bar.lines) < cabin.what_now.x()
    assert "word last" in bar.toolTip()


def test_old_lines_of_the_log_keep_their_indent_in_step_with_the_type(hands_on):
    cabin = hands_on("roccalta", (1366, 768)).cabin
    log = cabin.side.log
    log.write("07:00", "written small")
    small = log.document().lastBlock().blockFormat().leftMargin()
    cabin.setFixedSize(3840, 2160)
    cabin.grab()
    large = log.document().lastBlock().blockFormat().leftMargin()
    assert small < large == log.fontMetrics().horizontalAdvance("07:00  ")
