"""Where users keep their own stations and scenarios."""

from pathlib import Path

import platformdirs


def own_folder() -> Path:
    return platformdirs.user_documents_path() / "Banco"


def folders_under(home: Path) -> dict[str, str]:
    """The environment that moves all of a user's folders under `home`, on any system."""
    linux = ("CONFIG_HOME", "DATA_HOME", "STATE_HOME", "CACHE_HOME", "DOCUMENTS_DIR", "DESKTOP_DIR")
    # Windows keeps its folders in the registry, so platformdirs has variables of its own.
    windows = ("LOCAL_APPDATA", "APPDATA", "PERSONAL", "DESKTOPDIRECTORY", "PROGRAMS")
    names = [*(f"XDG_{it}" for it in linux), *(f"WIN_PD_OVERRIDE_{it}" for it in windows)]
    places = {it: str(home / it) for it in names}
    return places | dict.fromkeys(("HOME", "USERPROFILE"), str(home))
