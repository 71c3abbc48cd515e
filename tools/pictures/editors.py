"""Pictures of the scenario editor, and of a timetable being imported."""

from app.windows.editing.import_dialog import ImportDialog
from app.windows.editing.scenario_editor import ScenarioEditor
from tools.pictures.studio import Studio

TIMETABLE = """Orario del mattino
Treno;Da;Per;Arrivo;Partenza;Binario;Note
2841;San Felice;Cerreto;7.08;7.12;2;
2842;Cerreto;San Felice;7.10;7.11;;
2843;San Felice;Monteoro;7.40;7.41;;feriale
2846;Cerreto;;8.05;;3;
"""


def take_editors(studio: Studio) -> None:
    editors = studio.manager.editors
    editors.edit("roccalta-drill-01")
    editor = editors.windows[-1]
    assert isinstance(editor, ScenarioEditor)
    editor.add_train.click()
    editor.check()
    editor.tabs.setCurrentIndex(1)
    studio.take("editor", editor)
    (timetable := studio.home / "orario.csv").write_text(TIMETABLE, encoding="utf-8")
    editor.import_file(str(timetable))
    studio.wait_until(lambda: not editor.findChildren(ImportDialog)[-1].work.is_busy)
    studio.take_dialog("import", editor)
    editor.discard()
