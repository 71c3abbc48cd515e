"""A station on paper: its plan, the lever sequence of each route, and its locking table."""

import math
from html import escape

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from app.reports.locking import sheets_for_a_trainee
from app.reports.markup import sheet_html
from app.training.work import Work, to_the_end
from app.windows.common.pdf import writing_pdf
from interlocking.indications import readings_at_rest
from interlocking.model import Frame, Station, frame_of
from interlocking.wording import tr
from widgets import paint
from widgets.panel.fit import Fit
from widgets.panel.scene import PanelScene

WIDTH, HEIGHT = 980, 480  # of the room for a picture on the page
WIDEST_STRIP = 1500  # scene units: a longer plan is cut, and printed one part below the other
OVERLAP = 60
SHARPNESS = 2.5


def plan_strips(frame: Frame) -> list[QImage]:
    """The panel in negative and without colour, which is ink on paper."""
    panel = PanelScene(frame, Fit())
    panel.show_readings(readings_at_rest(frame))
    whole, strips = panel.sceneRect(), []
    count = min(math.ceil(whole.width() / WIDEST_STRIP), 60)
    width = (whole.width() - OVERLAP) / count + OVERLAP
    scale = SHARPNESS * min(WIDTH / width, HEIGHT / whole.height())
    for index in range(count):
        part = QRectF(whole.left() + index * (width - OVERLAP), whole.top(), width, whole.height())
        image = QImage((part.size() * scale).toSize(), QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.black)
        with QPainter(image) as painter:
            panel.render(paint.smooth(painter), QRectF(image.rect()), part)
        image.invertPixels()
        strips.append(image.convertToFormat(QImage.Format.Format_Grayscale8))
    return strips


def handout(station: Station) -> bytes:
    return to_the_end(writing_handout(station))


def writing_handout(station: Station) -> Work[bytes]:
    frame, options = frame_of(station), station.plan.options
    yield 0
    strips = plan_strips(frame) if station.plan.drawing else []
    yield 0
    pictures = {f"strip{index}": it for index, it in enumerate(strips)}
    rules = tr(
        "Signals of {year}. A historical trainer, and no operating authority.", year=options.rules
    )
    first = f"<h1>{escape(station.name)}</h1><p>{escape(f'{options.description} {rules}')}</p>"
    for name, it in pictures.items():
        size = it.size() / SHARPNESS
        first += f'<p><img src="{name}" width="{size.width()}" height="{size.height()}"></p>'
    tables = [
        f"<h2>{escape(f'{station.name}: {it.title}')}</h2>{sheet_html(it, rule_colour='#888')}"
        for it in sheets_for_a_trainee(frame)
    ]
    return (yield from writing_pdf([first, *tables], landscape=True, pictures=pictures))
