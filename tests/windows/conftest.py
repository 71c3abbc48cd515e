import pytest

from app.training.shift import Shift
from app.windows.cabin.window import Cabin
from app.windows.common.application import application
from app.windows.common.preferences import Preferences
from app.windows.shell.realtime_clock import RealtimeClock
from app.windows.shell.window_manager import WindowManager
from tests.cabin import shipped
from tests.windows.hands import Hands


@pytest.fixture
def hands_on(qtbot):
    application()

    def make(target, size=(1600, 900)):
        shift = Shift(shipped(target) if isinstance(target, str) else target)
        cabin = Cabin(RealtimeClock(shift), Preferences(remembered=False))
        qtbot.addWidget(cabin)
        cabin.resize(*size)
        return Hands(qtbot, cabin)

    return make


@pytest.fixture
def manager(qtbot):
    application()
    made = WindowManager(Preferences(remembered=False))
    yield made
    for window in list(made.editors.windows):
        window.discard()
    made.shut()
    if made.window:
        made.window.close()
