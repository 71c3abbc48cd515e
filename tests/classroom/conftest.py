from contextlib import ExitStack

import pytest

from tests.classroom.school import School, sitting_of


@pytest.fixture
def school_of(tmp_path):
    with ExitStack() as stack:

        def make(sitting, folder="sitting", **more):
            return stack.enter_context(School(tmp_path / folder, sitting, **more))

        yield make


@pytest.fixture
def exam(school_of):
    return school_of(sitting_of()).open()
