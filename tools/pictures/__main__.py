"""Makes the manual's pictures again: ./run pictures [FOLDER]

With a folder, it saves every picture there. With none, it replaces those that the manual shows.
"""

import json
import os
import sys
import tempfile
from pathlib import Path

from interlocking.wording import LANGUAGES, set_language
from tools.pictures.cabins import take_cabins, take_outside, take_reference_dialogs
from tools.pictures.classroom import take_classroom
from tools.pictures.course import take_course
from tools.pictures.editors import take_editors
from tools.pictures.studio import SIZE, Studio
from tools.pictures.workshop import take_workshop

DOCS = Path(__file__).parents[2] / "docs"


def use_a_screen_of_our_own(scratch: Path) -> None:
    screen = {"name": "", "x": 0, "y": 0, "width": SIZE[0], "height": SIZE[1]}
    (screens := scratch / "screens.json").write_text(json.dumps({"screens": [screen]}))
    os.environ["QT_QPA_PLATFORM"] = f"offscreen:configfile={screens}"


def use_as_home(home: Path) -> None:
    home.mkdir()
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_DOCUMENTS_DIR"):
        os.environ[name] = str(home)


def take_all(folder: Path, scratch: Path) -> None:
    use_a_screen_of_our_own(scratch)
    for language in LANGUAGES:
        use_as_home(home := scratch / language)
        set_language(language)
        studio = Studio(folder, home, "" if language == "en" else f"-{language}")
        take_course(studio)  # first, while the pupil has no other records
        take_cabins(studio)
        take_editors(studio)
        take_workshop(studio)
        take_classroom(studio)
        if language == "en":
            take_reference_dialogs(studio)
            take_outside(studio)
        studio.manager.shut()


def replace_those_shown(taken: Path) -> None:
    pages = (*DOCS.glob("*.md"), DOCS.parent / "README.md")
    manual = "".join(page.read_text("utf-8") for page in pages)
    for picture in taken.glob("*.png"):
        if f"pictures/{picture.name}" in manual:
            (DOCS / "pictures" / picture.name).write_bytes(picture.read_bytes())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(sys.argv[1] if sys.argv[1:] else scratch).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        take_all(folder, Path(scratch))
        if not sys.argv[1:]:
            replace_those_shown(folder)
