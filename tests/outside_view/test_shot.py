"""`banco shot --view outside`."""

import pytest
from PySide6.QtGui import QImage

SCRIPT = "lever 5 R\nwait 4\nlever 4 i\nlever 1 a\ntrain 7 at SF\nwait 60\n"


def test_each_subject_gives_its_own_picture_of_the_size_asked_for(banco, tmp_path):
    pictures = set()
    for at in ("", "points 5", "signal 1", "barrier 9", "train 7", "cab 7"):
        flags = ["--view", "outside", "--size", "1024x600", *(["--at", *at.split()] if at else [])]
        answer = banco(
            "shot", "roccalta", tmp_path / "a.png", "--script", "-", *flags, script=SCRIPT
        )
        assert answer == (0, "", "")
        assert QImage(str(tmp_path / "a.png")).size().toTuple() == (1024, 600)
        pictures.add((tmp_path / "a.png").read_bytes())
    assert len(pictures) == 6


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        ("--view outside --at points 99", "99"),
        ("--view outside --at tunnel 1", "tunnel"),
        ("--view outside --at train 2841", "train 2841 is not in sight"),
        ("--at points 5", "--view outside"),
    ],
)
def test_what_is_not_there_is_refused_by_name(banco, tmp_path, flags, complaint):
    answer = banco("shot", "roccalta-drill-01", tmp_path / "a.png", *flags.split())
    assert (answer.status, (tmp_path / "a.png").exists()) == (2, False)
    assert complaint in answer.err
