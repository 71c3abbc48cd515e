"""python -m tools.bundle [FOLDER]: it needs no shell, and builds for the system that it runs on."""

import argparse
from pathlib import Path

from tools.bundle.building import ROOT, build, megabytes_in

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Makes a Banco that starts with no Python.")
    help = "where to put the folder Banco; by default, dist"
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "dist", help=help)
    program = build(parser.parse_args().folder.absolute())
    print(f"{program}\nIts folder takes {megabytes_in(program.parent)} MB.")
