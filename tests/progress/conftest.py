import pytest

from app.training.progress import history


@pytest.fixture(autouse=True)
def _no_lesson_is_worked_out(monkeypatch):
    """Each test has a new index, and would work the whole course again to fill it."""
    monkeypatch.setattr(history, "_lessons_on_the_path", list)
