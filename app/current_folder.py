"""Keeps the current folder out of every search for code, for it may be a pupil's memory stick.

This runs before anything else is imported, so it uses only modules that Python starts with.
"""

# ruff: noqa: PTH100, PTH117, PTH120
import os
import sys

# In each of these lists, an entry that is empty or relative starts from the current folder.
SEARCH_PATHS = (
    "PATH",
    "PYTHONPATH",
    "LD_LIBRARY_PATH",
    "DYLD_LIBRARY_PATH",
    "QT_PLUGIN_PATH",
    "QT_QPA_PLATFORM_PLUGIN_PATH",
    "Z3_LIBRARY_PATH",
)
_OWN_FOLDER = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


def _meant_by(entry: str) -> str:
    try:
        return os.path.abspath(entry)
    except OSError:  # the current folder has been deleted
        return entry


def stop_importing_from_it() -> None:
    """Unless Banco itself is there, as in a clone."""
    listed = os.environ["PYTHONPATH"].split(os.pathsep) if os.environ.get("PYTHONPATH") else []
    strays = {_meant_by(it) for it in ("", *listed) if not os.path.isabs(it)}
    sys.path[:] = [it for it in sys.path if _meant_by(it) not in strays or _is_needed(it)]


def _is_needed(entry: str) -> bool:
    is_pythons_own = entry == os.path.dirname(os.__file__) or entry.endswith("site-packages")
    return is_pythons_own or _meant_by(entry) == _OWN_FOLDER


def shut_out() -> None:
    """For this process and for all that it starts."""
    stop_importing_from_it()
    for name in SEARCH_PATHS:
        entries = os.environ.pop(name, "").split(os.pathsep)
        if name == "PYTHONPATH" and any(entries):
            entries = [_meant_by(it) if _is_needed(it) else it for it in entries]
        if kept := [it for it in entries if os.path.isabs(it.strip('"'))]:
            os.environ[name] = os.pathsep.join(kept)
    if sys.platform == "win32":
        import ctypes

        os.environ["NODEFAULTCURRENTDIRECTORYINEXEPATH"] = "1"
        if not getattr(sys, "frozen", False):  # a bundle has put its own folder in that place
            ctypes.windll.kernel32.SetDllDirectoryW("")
