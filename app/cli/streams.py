"""Standard output and error that keep every letter, and outlive whoever reads them."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from interlocking.inputs import refusal
from interlocking.wording import Text

_CLOSED_PIPE = (errno.EPIPE, errno.ECONNRESET, errno.EINVAL)  # Windows gives the last


class _Outlet:
    """A stream whose reader, such as `head`, may leave. The command then finishes in silence."""

    def __init__(self, stream: TextIO | None, name: str | None) -> None:
        """Any other failure is told of under `name`. Standard error has nowhere to tell of one."""
        self._stream, self._name = stream, name
        if isinstance(stream, io.TextIOWrapper):
            # Windows would give a pipe or a file a code page that has no arrows.
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            if self._stream:
                self._stream.write(text)
        except OSError as error:
            self._give_up(error)
        return len(text)

    def flush(self) -> None:
        try:
            if self._stream:
                self._stream.flush()
        except OSError as error:
            self._give_up(error)

    def _give_up(self, error: OSError) -> None:
        assert self._stream
        # Or Python would fail again as it flushes on its way out.
        with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), self._stream.fileno())
        if self._name and error.errno not in _CLOSED_PIPE:
            cause = Text("the file cannot be written: {reason}", reason=error.strerror)
            raise refusal(self._name, cause) from None


@contextmanager
def safe_streams() -> Iterator[None]:
    out, errors = _Outlet(sys.stdout, "<stdout>"), _Outlet(sys.stderr, None)
    with redirect_stdout(out), redirect_stderr(errors):
        yield
