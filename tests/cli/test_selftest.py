import os

from app.selftest import in_windows
from tests.cli.processes import ROOT, environment, started


def test_every_trial_passes_from_another_folder_and_leaves_nothing_at_home(tmp_path):
    (tmp_path / "app.py").write_text("raise SystemExit(99)")
    process = started("selftest", cwd=tmp_path)
    printed, errors = process.communicate()
    assert (process.returncode, printed.count(b": it works")) == (0, 5), errors
    assert list(tmp_path.rglob("*.banco")) == []


def test_a_prover_that_cannot_start_fails_it(banco, monkeypatch, qtbot):
    monkeypatch.setattr("app.windows.proving.prover.child_command", lambda _: ["no-such-program"])
    for trial in ("lesson", "workshop", "help_and_printing"):
        monkeypatch.setattr(in_windows, trial, lambda _: None)
    monkeypatch.setattr("app.cli.selftest.sitting", lambda _: None)
    answer = banco("selftest")
    assert (answer.status, answer.err.startswith("A proof in the window: FAILED")) == (1, True)


def test_a_child_whose_library_will_not_load_says_so_and_gives_no_answer(tmp_path):
    (tmp_path / "z3.py").write_text("print('Could not find libz3'); raise OSError('no library')")
    broken = environment(PYTHONPATH=f"{tmp_path}{os.pathsep}{ROOT}")
    process = started("--child", "prover", env=broken)
    printed, errors = process.communicate()
    assert (process.returncode, printed, b"no library" in errors) == (70, b"", True)
