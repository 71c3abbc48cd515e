import json
import os
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_wheel_alone_runs_a_shift_and_takes_a_picture_from_another_folder(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    # With -S the checkout's own path file is not read, so only the wheel has Banco.
    path = os.pathsep.join([str(tmp_path / "site"), sysconfig.get_path("purelib")])

    def banco(*arguments):
        return subprocess.check_output(
            [sys.executable, "-S", "-m", "app.cli.main", "--lang", "it", *arguments],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": path},
            input=b"lever 4 i",
        )

    assert Path(json.loads(banco("list", "--json"))["stations"][0]["path"]).is_relative_to(tmp_path)
    assert b"la leva 5" in banco("run", "roccalta-crossing", "--script", "-")
    for name in ("banco.png", "sounds/block.wav", "templates/1-single-line.toml"):
        assert (tmp_path / "site" / "assets" / name).exists()
    assert list((tmp_path / "site").glob("*.data/data/share/applications/banco.desktop"))
    banco("shot", "roccalta", "out.png", "--size", "1366x768")
    assert (tmp_path / "out.png").read_bytes()[16:24] == (1366).to_bytes(4) + (768).to_bytes(4)
