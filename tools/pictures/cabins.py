"""Pictures of the cabin, its dialogs, the desk and the outside view."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter

from app.training.catalogue import open_target
from app.training.shift import Shift
from app.windows.proving.proof_dialog import ProofDialog
from interlocking.terms import AnswerMove, LeverId
from interlocking.truth import scene_of
from tools.pictures.studio import Studio, is_command
from widgets.outside.site import Site
from widgets.outside.still import painted, picture_of
from widgets.outside.subjects import STATION, Subject


def take_cabins(studio: Studio) -> None:
    studio.cabin("portoaurelio-shift", "wait 404", "lever 16 a", "lever 44 R")
    studio.take("large-station")
    crossing = ("lever 4 i", "lever 1 a", "wait 40", "lever 5 N")
    cabin = studio.cabin("roccalta-crossing", *crossing, worked_until=is_command("lever 4 i"))
    studio.take("cabin")
    cabin.show_why()
    studio.take_dialog("why")
    studio.cabin("roccalta-drill-25", worked_until=lambda it: str(it).endswith(" lock"))
    studio.take("block")
    studio.cabin("roccalta-drill-11", worked_until=lambda it: "pointsman clear" in str(it))
    studio.manager.open_desk()
    studio.take("desk", studio.manager.desk)
    studio.manager.show_start_screen()  # which closes the desk
    cabin = studio.cabin("roccalta-drill-22", worked_until=lambda it: type(it) is AnswerMove)
    cabin.graph.button.click()
    studio.take("regulating")
    cabin = studio.cabin("rivalunga-shift", worked_until=is_command("depart 2452"))
    cabin.levers.select(LeverId("5"))
    studio.take("aceli")


def take_reference_dialogs(studio: Studio) -> None:
    cabin = studio.cabin("roccalta")
    cabin.menu.prove.trigger()
    proof = cabin.findChildren(ProofDialog)[-1]
    proof.lock.setCurrentIndex(proof.lock.findData("4i/5"))
    studio.wait_until(proof.play.isEnabled)
    studio.take_dialog("proof")
    cabin = studio.cabin("serracupa", "train 2861 at PF length 80 stop", "wait 40")
    next(it for it in cabin.menu.actions() if it.shortcut() == Qt.Key.Key_A).trigger()
    studio.take_dialog("line")


def take_outside(studio: Studio) -> None:
    """Four cameras at Roccalta, as a railcar runs in."""
    shift, (width, height) = Shift(open_target("roccalta")), (600, 340)
    site, sheet = Site(shift.railway.frame), QImage(1204, 684, QImage.Format.Format_RGB32)
    sheet.fill(Qt.GlobalColor.black)
    shots = (
        (Subject("points", "5"), ("lever 5 R", "wait 4")),
        (Subject("signal", "1"), ("lever 4 i", "lever 1 a", "train 2801 at SF length 50")),
        (Subject("barrier", "9"), ("wait 124", "lever 9 N", "wait 5")),
        (STATION, ()),
    )
    with QPainter(sheet) as painter:
        for index, (subject, lines) in enumerate(shots):
            for line in lines:
                shift.do(line)
            picture = picture_of(site, scene_of(shift.railway), subject, width, height)
            painter.drawImage(index % 2 * (width + 4), index // 2 * (height + 4), painted(picture))
    studio.save("outside", sheet)
