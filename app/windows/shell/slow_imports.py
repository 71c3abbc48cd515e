"""The modules behind each kind of window, in an order in which none takes long to import."""

EDITORS = (
    "app.authoring.draft",
    "numpy",
    "app.timetables.reading",
    "app.windows.editing.import_dialog",
    "app.windows.editing.scenario_editor",
    "app.windows.editing.drawing.page",
    "app.windows.editing.editors",
)
CLASSROOM = (
    "asyncio",
    "nats",
    "app.classroom.messages",
    "app.classroom.seat_link",
    "app.windows.classroom.sitting_dialog",
    "app.windows.shell.classroom",
)
RESULTS = ("app.classroom.set_papers", "app.windows.results.window")
