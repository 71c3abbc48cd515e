import pytest

from app.training.shift import Shift
from app.windows.application import application
from app.windows.cabin import Cabin
from app.windows.pacer import Pacer
from app.windows.preferences import Preferences
from app.windows.usher import Usher
from tests.cabin import shipped
from tests.windows.hands import Hands


@pytest.fixture
def hands_on(qtbot):
    application()

    def make(target, size=(1600, 900)):
        shift = Shift(shipped(target) if isinstance(target, str) else target)
        cabin = Cabin(Pacer(shift), Preferences(remembered=False))
        qtbot.addWidget(cabin)
        cabin.resize(*size)
        return Hands(qtbot, cabin)

    return make


@pytest.fixture
def usher(qtbot):
    application()
    made = Usher(Preferences(remembered=False))
    yield made
    for window in list(made.editors.windows):
        window.discard()
    made.shut()
    if made.window:
        made.window.close()
