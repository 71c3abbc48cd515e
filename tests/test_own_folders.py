"""The tests never touch the user's real folders."""

from pathlib import Path

import pytest

from app.crash_report import log_path
from app.training.records.folder import records_folder
from app.user_files import own_folder
from app.windows.common.preferences import Preferences


@pytest.fixture(scope="module")
def outside_any_test():
    return records_folder()


def test_every_folder_of_bancos_is_the_tests_own(tmp_path, outside_any_test):
    settings = Path(Preferences()._store.fileName())
    places = (records_folder(), own_folder(), log_path(), settings, Path.home())
    assert [it for it in places if not it.is_relative_to(tmp_path)] == []
    assert "banco-tests-" in str(outside_any_test)
