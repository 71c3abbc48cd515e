# PyInstaller runs this, and gives it Analysis, PYZ, EXE, COLLECT and BUNDLE.
import sys

from PyInstaller.utils.hooks import copy_metadata

from tools.bundle import contents
from tools.bundle.building import NAME, ROOT

found = Analysis(
    [str(ROOT / "tools" / "bundle" / "start.py")],
    pathex=[str(ROOT)],
    binaries=contents.programs_and_libraries(),
    datas=contents.own_files() + copy_metadata("banco-ace"),
    hiddenimports=[*contents.own_modules(), "_cffi_backend"],  # miniaudio's C code imports it
    excludes=contents.UNUSED_MODULES,
)
modules = PYZ(found.pure)
icon = {"win32": "banco.ico", "darwin": "banco.icns"}.get(sys.platform)
icon = icon and str(ROOT / "assets" / icon)

# Only Linux has one kind of program for both a console and a double click.
has_console = {"banco": True} if sys.platform == "linux" else {"banco-window": False, "banco": True}
programs = [
    EXE(modules, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon)
    for name, console in has_console.items()
]
folder = COLLECT(
    *programs,
    contents.without_the_unused(found.binaries),
    contents.without_the_unused(found.datas),
    name=NAME,
)
if sys.platform == "darwin":
    files = {
        "CFBundleTypeExtensions": ["banco", "banco-paper", "banco-ticket", "toml"],
        "CFBundleTypeRole": "Viewer",
    }
    BUNDLE(
        folder,
        name=f"{NAME}.app",
        icon=icon,
        info_plist={
            "CFBundleExecutable": "banco-window",
            "CFBundleDocumentTypes": [files],
            "LSBackgroundOnly": False,
        },
    )
