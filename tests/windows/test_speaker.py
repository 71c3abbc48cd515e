import sys
import threading
import wave
from importlib import resources
from typing import get_args

import numpy as np
import pytest
import shiboken6

from app.windows.common import speaker as module
from app.windows.common.bells import Sound
from app.windows.common.speaker import RATE, Speaker, Voice


def samples_of(name):
    with wave.open(str(resources.files("assets") / "sounds" / f"{name}.wav")) as file:
        assert file.getparams()[:3] == (1, 2, RATE)
        return np.frombuffer(file.readframes(file.getnframes()), np.int16)


def mixed(count, *voices):
    """In pieces, as a device asks for it."""
    speaker = Speaker()
    speaker.voices.update(enumerate(voices))
    data = b"".join(speaker.mix(661) for _ in range(count // 661 + 1))
    return np.frombuffer(data, np.int16)[:count], speaker.voices


@pytest.mark.parametrize("name", get_args(Sound))
def test_a_sound_is_played_as_often_as_asked_and_then_ends(name):
    once = samples_of(name)
    heard, left = mixed(2 * len(once) + 900, Voice(name, 1, 2))
    assert (heard.tolist(), left) == ([*once, *once, *[0] * 900], {})


def test_the_alarm_goes_on_and_two_loud_sounds_do_not_wrap_round():
    alarm = np.tile(samples_of("alarm"), 3).astype(int)
    heard, left = mixed(len(alarm), Voice("alarm", 1, None), Voice("alarm", 1, None))
    assert (heard.tolist(), len(left)) == ((2 * alarm).clip(-32768, 32767).tolist(), 2)


def test_the_bells_follow_the_volume_and_the_mute(hands_on, voices):
    cabin = hands_on("roccalta").cabin
    cabin.preferences.put("volume", "50")
    cabin.pace.do("assistant off")
    cabin.pace.do("train 1 at SF goods")
    assert [(it.name, it.gain, it.times) for it in voices.values()] == [("block", 0.25, 3)]
    cabin.preferences.switch("sound", False)
    cabin.pace.do("fault detection 5")
    assert (len(voices), cabin.top.bell.isVisible()) == (1, True)


def test_the_alarm_ends_with_its_window(hands_on, voices):
    cabin = hands_on("roccalta").cabin
    cabin.pace.do("fault detection 5")
    assert [(it.name, it.times) for it in voices.values()] == [("alarm", None)]
    shiboken6.delete(bells := type(cabin.bells)(cabin, cabin.preferences))
    assert len(voices) == 1
    bells = type(bells)(cabin, cabin.preferences)
    bells.sound_alarm(True)
    assert len(voices) == 2
    shiboken6.delete(bells)
    assert len(voices) == 1


def test_a_device_that_never_answers_holds_nothing_up(monkeypatch):
    asked, given_up = threading.Event(), threading.Event()
    monkeypatch.setattr(module, "_started_device", lambda _: (asked.set(), given_up.wait(30))[0])
    (speaker := Speaker()).play("bell", Voice("block", 1, 1))
    assert asked.wait(30)
    speaker.play("telephone", Voice("telephone", 1, 1))
    assert list(speaker.voices) == ["bell", "telephone"]
    given_up.set()
    speaker.close()


def test_with_no_library_there_is_no_device(monkeypatch):
    monkeypatch.setitem(sys.modules, "miniaudio", None)
    assert Speaker().open_device() is None


def test_the_library_takes_a_sound_to_its_end(monkeypatch, qtbot):
    monkeypatch.setattr(module, "_BACKENDS", ("NULL",))  # a device that plays to nobody
    (speaker := Speaker()).play("lever", voice := Voice("lever", 1, 1))
    qtbot.waitUntil(lambda: not speaker.voices, timeout=30_000)
    speaker.close()
    assert voice.played == len(samples_of("lever"))
