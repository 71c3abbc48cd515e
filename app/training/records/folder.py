"""Where records are kept, and how one is known."""

from pathlib import Path

import platformdirs

from interlocking.inputs import first_bytes, is_folder

SUFFIX = ".banco"


def records_folder() -> Path:
    return platformdirs.user_data_path("banco", appauthor=False) / "records"


def records_in(folder: Path) -> list[Path]:
    """With its subfolders."""
    found = (path for path in folder.rglob("*") if path.suffix.lower() == SUFFIX)
    return sorted(path for path in found if not is_folder(path))


def is_record(path: Path) -> bool:
    return first_bytes(path, 24).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \r\n").startswith(b"{")
