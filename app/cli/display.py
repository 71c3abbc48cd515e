"""Loads Qt, once it is known that a window can open: Qt would abort instead of saying why not."""

import builtins
import ctypes
import importlib
import os
import sys

from interlocking.wording import Text

# Each library that Qt loads, and the Debian package that has it. `run` installs the same list.
BASE_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
X11_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_packages(libraries: dict[str, str]) -> list[str]:
    return [package for library, package in libraries.items() if not _loads(library)]


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # Left open: a server whose last client leaves resets itself, and would refuse Qt meanwhile.
    return not xcb.xcb_connection_has_error(connection)


def missing_for_windows(needs_display: bool) -> Text | None:
    if not sys.platform.startswith("linux"):
        return None
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    uses_x11 = needs_display and platform == "xcb"
    no_display = Text(
        "There is no display, so Banco cannot open a window. "
        "These commands need none: list, check, table, run, shot."
    )
    if uses_x11 and not os.environ.get("DISPLAY"):
        return no_display
    if packages := missing_packages(BASE_LIBRARIES | (X11_LIBRARIES if uses_x11 else {})):
        command = "sudo apt-get install " + " ".join(packages)
        return Text(
            "Qt needs system libraries that are missing. On Debian: {command}", command=command
        )
    return no_display if uses_x11 and not _x_server_answers() else None


def use_no_display() -> None:
    # Elsewhere the system's own plugin needs no display, and the offscreen one finds no fonts.
    if sys.platform.startswith("linux"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"


def load_qt() -> None:
    """Without PySide's hook on imports, which reads and keeps the source of every later module.

    The hook serves only `from __feature__ import`, which Banco does not use.
    """
    plain_import = builtins.__import__
    importlib.import_module("PySide6.QtCore")
    builtins.__import__ = plain_import
