import os
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
READ_HELP = """
import re
from app.windows.help.guide import manual_folder, sections
from widgets.glossary.terms import term
text = "".join(it.markdown for code in ("en", "it") for it in sections(code))
pictures = [manual_folder() / it for it in re.findall(r"!\\[.*?\\]\\((.*?)\\)", text)]
print(manual_folder().parts[-3:], {it.exists() for it in pictures}, term("Tb").id)
"""


def test_the_wheel_carries_both_guides_their_pictures_and_the_glossary(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    path = os.pathsep.join([str(tmp_path / "site"), sysconfig.get_path("purelib")])
    printed = subprocess.check_output(
        [sys.executable, "-S", "-c", READ_HELP],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": path},
        text=True,
    )
    assert printed.strip() == "('site', 'assets', 'manual') {True} Tb"
