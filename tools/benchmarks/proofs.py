"""How long `banco prove` takes, from the start of the process."""

import subprocess
import sys
import time
from pathlib import Path

from tools.shipped import STATIONS

LAYOUT = Path(__file__).parents[3] / "shared" / "outside" / "swtbahn_full.json"


def report(folder: Path) -> None:
    targets: dict[str, str | Path] = {name: name for name in STATIONS}
    if LAYOUT.exists():
        targets[LAYOUT.stem] = path = folder / "outside.toml"
        path.write_bytes(
            subprocess.check_output([sys.executable, "-m", "tools.outside_layout", LAYOUT])
        )
    print("| Station | Proved in |\n|---|---|")
    for name, target in targets.items():
        started = time.perf_counter()
        subprocess.check_output([sys.executable, "-m", "app.cli.main", "prove", target])
        print(f"| `{name}` | {time.perf_counter() - started:.1f} s |", flush=True)
