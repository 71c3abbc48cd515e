"""What the bundle needs beyond the imports that PyInstaller finds, and what it does not."""

import importlib.util
import re
import sys
import tomllib
from collections.abc import Iterable
from pathlib import Path

from app.classroom.server import server_program
from interlocking.wording import LANGUAGES
from tools.bundle.building import ROOT

Placed = tuple[str, str]  # a file or a folder, and the folder of the bundle that it goes into
Entry = tuple[str, str, str]  # PyInstaller's own: the name in the bundle, the source, the kind

_PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
_WHEEL = _PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]
# Libraries import these if they happen to be installed, and do without them otherwise.
UNUSED_MODULES = [
    *("hypothesis", "mypy", "pytest", "rich", "pygments", "setuptools", "readline", "tkinter"),
    *("matplotlib", "pandas", "PIL", "scipy", "PyQt5", "PyQt6", "pyqtgraph.examples"),
    *("PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick"),
]
_SPOKEN = "|".join(LANGUAGES)
_UNUSED_FILES = re.compile(
    rf"locale-data/(?!(root|{_SPOKEN}|en_US)\.dat)"
    rf"|translations/(?!qtbase_({_SPOKEN})\.qm)"
    r"|plugins/(egldeviceintegrations|generic|networkinformation|tls)/"
    r"|q(eglfs|linuxfb|minimalegl|vkkhrdisplay|vnc|pdf|gtk3|tvirtualkeyboardplugin)\."
    r"|Qt6?(EglFS|EglFs|Pdf|Qml|Quick|VirtualKeyboard)"
    r"|opengl32sw"
    # These must be the ones of the computer that Banco runs on.
    r"|^lib(asound|gbm|mvec)\."
    # What only GTK's file chooser needs, which the desktop's portal gives instead.
    r"|^lib(gtk-3|gdk|atk|atspi|cairo|pango|epoxy|pixman)"
)


def own_modules() -> list[str]:
    """All of them, since commands and background work are imported by name."""
    files = (it for package in _WHEEL["packages"] for it in (ROOT / package).rglob("*.py"))
    names = (".".join(it.relative_to(ROOT).with_suffix("").parts) for it in files)
    return sorted(it.removesuffix(".__init__") for it in names)


def own_files() -> list[Placed]:
    """The same that the wheel carries."""
    placed = [
        (str(file), str(file.parent.relative_to(ROOT)))
        for package in _WHEEL["packages"]
        for file in (ROOT / package).rglob("*")
        if file.is_file() and file.suffix not in (".py", ".pyc")
    ]
    for source, name in _WHEEL["force-include"].items():
        folder = name if (ROOT / source).is_dir() else str(Path(name).parent)
        placed.append((str(ROOT / source), folder))
    return placed


def programs_and_libraries() -> list[Placed]:
    """The classroom's server, and the prover's library."""
    z3 = importlib.util.find_spec("z3")
    assert z3
    assert z3.origin
    folder = Path(z3.origin).with_name("lib")
    # Its wheels carry the library twice, and some carry another system's too.
    patterns = {"win32": ["*.dll"], "darwin": ["libz3.dylib"]}.get(sys.platform, ["*.so.*", "*.so"])
    found = next(filter(None, (list(folder.glob(it)) for it in patterns)))
    return [(str(server_program()), "."), *((str(it), "z3/lib") for it in found)]


def without_the_unused(entries: Iterable[Entry]) -> list[Entry]:
    return [it for it in entries if not _UNUSED_FILES.search(it[0].replace("\\", "/"))]
