"""Where users keep their own stations and scenarios."""

from pathlib import Path

import platformdirs


def own_folder() -> Path:
    return platformdirs.user_documents_path() / "Banco"
