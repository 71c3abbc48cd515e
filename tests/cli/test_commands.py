import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from app.training.commands import VERBS
from interlocking.vocabulary.faults import FAULT_KINDS
from tests import plans
from tests.cabin import STATIONS, edited

ROOT = Path(__file__).parents[2]
CROSSING = ROOT / "tests" / "scripts" / "roccalta-crossing.txt"


def test_help_and_version(banco):
    assert "prove" in banco("--help").out
    assert re.fullmatch(r"banco \d+\.\d+\.\d+\n", banco("--version").out)


def test_everything_listed_passes_check(banco):
    (listed,) = banco("list", "--json").lines
    assert {it["id"]: it["levers"] for it in listed["stations"]}["roccalta"] == 14
    assert {it["station"] for it in listed["scenarios"]} == set(STATIONS)
    assert banco("check", *(it["path"] for its in listed.values() for it in its)).status == 0


def test_the_table_has_the_shape_of_the_contract(banco):
    (table,) = banco("table", "roccalta", "--json").lines
    route = next(it for it in table["routes"] if it["id"] == "1-II")
    expected = {
        "kind": "arrival", "entry": "1", "exit": "13i", "speed": 30, "points": {"5": "R"},
        "flank": {}, "circuits": ["11", "12", "II"], "overlap": ["21"], "length": 820,
        "levers": {"5": "R", "4": "i", "1": "a"}, "release": "normal", "release_circuit": "12",
        "setup": ["lever 5 R", "wait 4", "lever 4 i", "lever 1 a"],
    }  # fmt: skip
    assert {key: route[key] for key in expected} == expected
    assert {
        "id": "4i/5", "kind": "points", "route": "1-II", "lever": "4", "position": "i",
        "needs": {"lever": "5", "position": "R"},
    } in table["locks"]  # fmt: skip


def test_the_printed_table_is_in_fs_notation(banco):
    assert re.search(r"4 a: .*\n +Serratura +_5, 11i\n", banco("table", "roccalta").out)


def test_run_prints_a_line_for_each_command_and_then_the_result(banco):
    answer = banco("run", "roccalta", "--script", "-", script="lever 4 i # no\n\nWAIT 1,5\nstate\n")
    refused, waited, state, result = answer.lines
    assert (answer.status, refused["ok"], refused["why"][0]["code"]) == (0, False, "needs_lever")
    assert (waited["t"], state["state"]["levers"]["9"], state["state"]["signals"]["B1"]) == (
        1.5,
        "R",
        "stop",
    )
    assert result["result"]["duration"] == 1.5


def test_a_scenario_runs_on_to_its_end_and_doing_nothing_fails_it(banco):
    (line,) = banco("run", "roccalta-crossing", "--script", "-").lines
    assert (line["result"]["duration"], line["result"]["passed"]) == (1800, False)


def test_keys_codes_and_digest_are_the_same_in_italian(banco):
    english, italian = (
        banco("--lang", language, "run", "roccalta", "--script", "-", script="lever 4 i").lines
        for language in ("en", "it")
    )
    assert english[0]["why"][0]["text"] != italian[0]["why"][0]["text"]
    assert english[0]["why"][0]["code"] == italian[0]["why"][0]["code"]
    assert english[1]["result"]["digest"] == italian[1]["result"]["digest"]


def test_the_digest_depends_neither_on_the_hash_seed_nor_on_the_locale(banco):
    arguments = ["run", "roccalta-crossing", "--script", str(CROSSING)]
    here = banco(*arguments).lines[-1]["result"]
    for seed, locale in (("1", "C"), ("2", "it_IT.UTF-8")):
        environment = os.environ | {"PYTHONHASHSEED": seed, "LC_ALL": locale}
        out = subprocess.check_output(
            [sys.executable, "-m", "app.cli.main", *arguments], env=environment, text=True
        )
        assert here["digest"] in out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("leva 5 R", 'unknown command "leva": did you mean "lever"?'),
        ("lever 55 R", 'unknown lever "55"'),
        ("lever 5 a", 'unknown position "a"'),
        ("lever 5", "the position is missing"),
        ("lever 5 R now", '"now" is one word too many'),
        ("wait -1", "must be a number from 0"),
        ("wait nan", "must be a number from 0"),
        ("occupy 99", 'unknown circuit "99"'),
        ("fault lamp 1 top", 'unknown lamp "top"'),
        ("key Tf 1", 'unknown place for that key "1"'),
        ("depart 2841", 'unknown train "2841"'),
        ("train 1 at Roma", 'unknown line end "Roma"'),
    ],
)
def test_a_bad_script_is_refused_whole_at_its_line(banco, line, cause):
    answer = banco("run", "roccalta", "--script", "-", script=f"lever 5 R\n# fine\n{line}\n")
    assert (answer.status, answer.out) == (2, "")
    assert answer.err.startswith("<stdin>:3: ")
    assert cause in answer.err


def test_check_reports_every_file(banco, tmp_path):
    (bad := tmp_path / "bad.toml").write_text(
        edited("roccalta", ("speed", "sped")), encoding="utf-8"
    )
    answer = banco("check", bad, tmp_path / "none.toml", tmp_path, "rocalta", "roccalta")
    assert answer.status == 2
    assert [line.split(": ")[0] for line in answer.err.splitlines()] == [
        f"{bad}:5", f"{tmp_path / 'none.toml'}:1", f"{tmp_path}:1", "rocalta:1",
    ]  # fmt: skip


def test_prove_gives_a_script_on_which_run_prints_the_violation(banco):
    assert banco("prove", "roccalta").status == 0
    answer = banco("prove", "roccalta", "--json", "--without", "4i/5")
    (verdict,) = answer.lines
    assert (answer.status, verdict["verdict"]) == (1, "unsafe")
    script = "\n".join(verdict["counterexample"])
    assert (
        '"violation"'
        in banco("run", "roccalta", "--without", "4i/5", "--script", "-", script=script).out
    )
    assert banco("prove", "roccalta", "--without", "4i/6").status == 2


def test_a_plan_with_no_drawing_is_good_for_all_but_the_window(banco, tmp_path):
    (path := tmp_path / "loop.toml").write_text(plans.loop())
    assert [banco(it, path).status for it in ("check", "table", "prove")] == [0, 0, 0]
    assert "has no drawing" in banco("shot", path, tmp_path / "out.png").err


def test_with_no_display_it_says_so(banco, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("sys.platform", "linux")
    answer = banco()
    assert (answer.status, "There is no display" in answer.err) == (2, True)


def test_the_commands_without_a_window_do_not_load_qt():
    code = (
        "import sys; from app.cli.main import main; main(['table', 'roccalta']); "
        "sys.exit('PySide6' in sys.modules)"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, check=False).returncode
        == 0
    )


def test_the_manual_has_every_command_and_fault(banco):
    (listed,) = banco("commands", "--json").lines
    manual = (ROOT / "docs" / "scripts.md").read_text(encoding="utf-8")
    assert [it["name"] for it in listed["commands"]] == list(VERBS)
    assert [it for it in (*VERBS, *FAULT_KINDS) if f"| `{it}" not in manual] == []


def test_run_installs_the_libraries_that_the_program_checks_for():
    from app.cli.display import BASE_LIBRARIES, X11_LIBRARIES

    assert {*(BASE_LIBRARIES | X11_LIBRARIES).values()} <= set((ROOT / "run").read_text().split())
