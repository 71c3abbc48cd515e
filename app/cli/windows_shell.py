"""What only Windows' own shell can do: write a shortcut, and tie a kind of file to a program."""

import ctypes
import sys
from pathlib import Path
from uuid import UUID

_SHELL_LINK = UUID("00021401-0000-0000-c000-000000000046")
_I_SHELL_LINK = UUID("000214f9-0000-0000-c000-000000000046")
_I_PERSIST_FILE = UUID("0000010b-0000-0000-c000-000000000046")
# The place of each method in its interface's table.
_QUERY_INTERFACE, _RELEASE, _SAVE = 0, 2, 6
_SET_WORKING_DIRECTORY, _SET_ARGUMENTS, _SET_ICON_LOCATION, _SET_PATH = 9, 11, 17, 20
_IN_THIS_PROCESS = 1
_ASSOCIATIONS_CHANGED = 0x0800_0000


def _call(interface: ctypes.c_void_p, method: int, *arguments: object) -> None:
    """Raises OSError if the method fails."""
    if sys.platform == "win32":
        table = ctypes.cast(interface, ctypes.POINTER(ctypes.POINTER(ctypes.c_void_p))).contents
        kinds = [ctypes.c_void_p] * (1 + len(arguments))
        ctypes.WINFUNCTYPE(ctypes.HRESULT, *kinds)(table[method])(interface, *arguments)


def save_link(path: Path, program: str, arguments: str, icon: Path) -> None:
    """Raises OSError."""
    if sys.platform == "win32":
        link, file, ole = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.oledll.ole32
        ctypes.windll.ole32.CoInitialize(None)  # a failure means that a library has done it already
        ole.CoCreateInstance(
            _SHELL_LINK.bytes_le, None, _IN_THIS_PROCESS, _I_SHELL_LINK.bytes_le, ctypes.byref(link)
        )
        try:
            _call(link, _SET_PATH, program)
            _call(link, _SET_ARGUMENTS, arguments)
            _call(link, _SET_WORKING_DIRECTORY, str(Path(program).parent))
            _call(link, _SET_ICON_LOCATION, str(icon), 0)
            _call(link, _QUERY_INTERFACE, _I_PERSIST_FILE.bytes_le, ctypes.byref(file))
            _call(file, _SAVE, str(path), 1)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(path)) from None
        finally:
            for interface in filter(None, (file, link)):
                _call(interface, _RELEASE)


def register(classes: dict[str, str]) -> None:
    """Each key with its value, among this user's own: no administrator is needed."""
    if sys.platform == "win32":
        import winreg

        for key, value in classes.items():
            name = rf"Software\Classes\{key}"
            winreg.SetValue(winreg.HKEY_CURRENT_USER, name, winreg.REG_SZ, value)
        ctypes.windll.shell32.SHChangeNotify(_ASSOCIATIONS_CHANGED, 0, None, None)
