"""Mixes sounds and plays them. With no sound device, or no library, it is silent."""

import atexit
import ctypes
import sys
import wave
from collections.abc import Generator, Hashable
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import cache
from importlib import resources
from threading import Event, Thread
from typing import Protocol

RATE = 22_050  # samples a second. Every sound has one channel of 16 bits
PERIOD = 30  # milliseconds of sound that the device asks for at a time
LINGER = 20  # seconds of silence after which the device is let go, or of none before another try
_BACKENDS = ("WASAPI", "DSOUND", "WINMM", "COREAUDIO", "PULSEAUDIO", "ALSA")

Stream = Generator[bytes, int, None]  # it is sent a number of samples, and yields them


class Device(Protocol):
    """What is used of miniaudio's playback device."""

    running: bool

    def start(self, stream: Stream, /) -> None: ...

    def close(self) -> None: ...


@dataclass(eq=False)
class Voice:
    """A sound that is being played."""

    name: str
    gain: float  # from 0 to 1
    times: int | None  # None until it is stopped
    played: int = 0  # samples


@cache
def _recording(name: str) -> bytes:
    path = resources.files("assets") / "sounds" / f"{name}.wav"
    with path.open("rb") as file, wave.open(file) as sound:
        return bytes(sound.readframes(sound.getnframes()))


class Speaker:
    """Loading the library and finding a device are slow, so a thread of its own does both."""

    def __init__(self) -> None:
        self.voices: dict[Hashable, Voice] = {}
        self._wanted, self._closing = Event(), Event()
        self._thread = Thread(target=self._serve, name="speaker", daemon=True)

    def wake(self) -> None:
        """Get ready, for a sound is likely."""
        self._wanted.set()
        if self._thread.ident is None:
            self._thread.start()
            atexit.register(self.close)  # the device must not call a Python that has ended

    def play(self, key: Hashable, voice: Voice) -> None:
        """In place of any other with that key."""
        self.voices[key] = voice
        self.wake()

    def stop(self, key: Hashable) -> None:
        self.voices.pop(key, None)

    def close(self) -> None:
        self._closing.set()
        self._wanted.set()
        if self._thread.is_alive():
            self._thread.join(2)

    def mix(self, count: int) -> bytes:
        """The next samples of every voice, added up."""
        import numpy as np

        total = np.zeros(count)
        for key, voice in self.voices.copy().items():
            samples = np.frombuffer(_recording(voice.name), np.int16)
            length = count if voice.times is None else voice.times * len(samples) - voice.played
            length = min(length, count)
            total[:length] += (
                voice.gain * samples[(voice.played + np.arange(length)) % len(samples)]
            )
            voice.played += length
            if length < count and self.voices.get(key) is voice:
                self.stop(key)
        return total.clip(-(2**15), 2**15 - 1).astype(np.int16).tobytes()

    def _stream(self) -> Stream:
        count = yield b""
        while True:
            count = yield self.mix(count) if self.voices else b""

    def open_device(self) -> Device | None:
        stream = self._stream()
        next(stream)
        return _started_device(stream)

    def _serve(self) -> None:
        while self._wanted.wait() and not self._closing.is_set():
            if device := self.open_device():
                with closing(device):
                    self._wait_for_silence(device)
            else:
                self._closing.wait(LINGER)
                self.voices.clear()  # or they would be heard late, if headphones were plugged in
                if not self._closing.is_set():
                    self._wanted.clear()

    def _wait_for_silence(self, device: Device) -> None:
        while not self._closing.is_set():
            self._wanted.clear()
            self._closing.wait(LINGER)
            if not device.running:  # it has been unplugged
                self.voices.clear()
            if not (device.running and (self.voices or self._wanted.is_set())):
                return


@cache
def speaker() -> Speaker:
    return Speaker()


def _started_device(stream: Stream) -> Device | None:
    try:
        import miniaudio
    except (ImportError, OSError):
        return None
    _hush_alsa()
    with suppress(miniaudio.MiniaudioError):
        device: Device = miniaudio.PlaybackDevice(
            nchannels=1,
            sample_rate=RATE,
            buffersize_msec=PERIOD,
            backends=[miniaudio.Backend[it] for it in _BACKENDS],
            app_name="Banco",
        )
        device.start(stream)
        return device
    return None


@cache
def _hush_alsa() -> object:
    """With no sound card it would print a page of complaints. The cache keeps the handler alive."""
    handler = ctypes.CFUNCTYPE(None)(lambda: None)
    if sys.platform == "linux":
        with suppress(OSError):
            ctypes.CDLL("libasound.so.2").snd_lib_error_set_handler(handler)
    return handler
