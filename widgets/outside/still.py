"""A finished picture with no widget, for a file."""

from PySide6.QtGui import QImage, QPainter

from interlocking.model import Scene
from widgets.outside.backdrop import paint_ground
from widgets.outside.camera import Lens
from widgets.outside.outlook import Outlook
from widgets.outside.picture import Picture
from widgets.outside.site import Site
from widgets.outside.subjects import Subject
from widgets.outside.viewpoints import camera_for


def picture_of(site: Site, scene: Scene, subject: Subject, width: int, height: int) -> Picture:
    """A train must be on the plan. Flashing lamps are caught in their bright half."""
    camera = camera_for(site, subject, scene)
    assert camera
    return Picture(Outlook(site, Lens(camera, width, height)), scene, subject, flash_on=True)


def painted(picture: Picture) -> QImage:
    lens = picture.outlook.lens
    image = QImage(lens.width, lens.height, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        paint_ground(painter, picture.outlook, "fine")
        picture.paint(painter, (0, 0, lens.width, lens.height))
    return image
