"""python -m tools.benchmarks.holds FOLDER TOUR [PART]...: one tour, over the files in FOLDER."""

import importlib
import os
import sys
import tempfile
import traceback
from pathlib import Path

from app.cli.main import take_over_process


def main(folder: Path, tour: str, parts: list[str]) -> None:
    from app.user_files import folders_under

    os.environ.update(folders_under(Path(tempfile.mkdtemp(dir=folder))))
    from PySide6.QtCore import QTimer

    from app.windows.common.application import application
    from tools.benchmarks.holds.files import Files
    from tools.benchmarks.holds.user import User

    def go_round() -> None:
        for part in importlib.import_module(f"tools.benchmarks.holds.{tour}").PARTS:
            if not parts or part.__name__ in parts:
                part(user)
        user.leave()
        application().exit()

    user = User(Files(folder))
    QTimer.singleShot(0, go_round)  # Banco works in steps only inside the event loop
    application().exec()


if __name__ == "__main__":
    take_over_process()
    sys.excepthook = lambda *error: (traceback.print_exception(*error), os._exit(1))
    main(Path(sys.argv[1]), sys.argv[2], sys.argv[3:])
