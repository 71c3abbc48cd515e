"""Practice: every skill with its standing, a fresh drill on any of them, and the exams."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QTreeWidgetItem, QWidget

from app.training.exams.levels import LEVELS
from app.training.progress.abilities import ABILITIES, Ability
from app.training.progress.mastery import Readiness, Stage
from app.windows.start import look, words
from app.windows.start.pupil import Pupil
from interlocking.wording import tr
from widgets import controls

MOST_NAMED = 3  # of the skills that are missing
MOST_TRIES = 8
_LAMPS: dict[Stage, look.Lamp] = {
    Stage.NEW: "dark",
    Stage.TAUGHT: "half",
    Stage.WEAK: "wrong",
    Stage.SHOWN: "lit",
    Stage.MASTERED: "done",
    Stage.FADED: "half",
}


class LevelCard(QFrame):
    """How near the pupil is to one level of exam."""

    def __init__(self, level: int) -> None:
        super().__init__()
        self.setObjectName("card")
        name = tr("Level {level} exam", level=level)
        self.verdict, self._gauge = controls.label(style="faint"), look.gauge(name)
        self.missing = controls.label(style="faint", wrap=True)
        self.sit = controls.button(tr("Sit one…"))
        self.sit.setAccessibleDescription(name)
        heading = controls.row(controls.label(name, "strong"), None, self.sit)
        self.setLayout(
            controls.column(heading, self._gauge, self.verdict, self.missing, None, margin=12)
        )

    def show_readiness(self, readiness: Readiness, at_lower_levels: list[Ability]) -> None:
        """What this level adds is named first."""
        count = len(readiness.needed)
        done = count - len(readiness.missing)
        self._gauge.setRange(0, count)
        self._gauge.setValue(done)
        self.verdict.setText(
            tr("You are ready.")
            if readiness.is_ready
            else tr("{done} of {count} skills learnt", done=done, count=count)
        )
        missing = sorted(readiness.missing, key=at_lower_levels.__contains__)
        names = words.skill_names(missing, MOST_NAMED)
        self.missing.setText(tr("Still missing: {skills}", skills=names) if missing else "")
        self.missing.setToolTip(controls.tip("\n".join(map(words.skill_name, missing))))


class PracticePage(QWidget):
    """It opens on the pupil's weakest skill."""

    chosen = Signal(str)  # the id of a lesson
    drill_wanted = Signal(object)  # an Ability
    exam_wanted = Signal(int)  # its level

    def __init__(self, pupil: Pupil) -> None:
        super().__init__()
        self._pupil = pupil
        self._weakest: Ability | None = None
        headings = [tr("Skill"), tr("So far"), tr("Comes back"), tr("Exam level")]
        self.skills = look.rows(tr("Your skills"), headings)
        self._rows = {it: QTreeWidgetItem(self.skills, [words.skill_name(it)]) for it in Ability}
        self.skills.currentItemChanged.connect(self._describe)
        self.skills.itemActivated.connect(self._drill)
        self._note = controls.label(style="heading")
        self.title = controls.label(style="subject", wrap=True)
        self._advice = controls.label(style="prose", wrap=True)
        self.reason = controls.label(style="faint", wrap=True)
        self.start = controls.button(tr("Start a fresh drill"), self._drill, style="go")
        self.lesson = controls.button(tr("Take its lesson"), self._take_lesson)
        buttons = controls.row(self.start, self.lesson, None)
        self._tries_heading = controls.label(tr("Your last tries").upper(), "heading")
        self.tries = controls.label(style="faint")
        tries = controls.column(controls.label(), self._tries_heading, self.tries, None)
        below = controls.scrolling(controls.holder(tries))
        chosen = look.panel(self._note, self.title, self._advice, self.reason, buttons, below)
        self.levels = {level: LevelCard(level) for level in LEVELS}
        for level, card in self.levels.items():
            card.sit.clicked.connect(partial(self._sit, level))
        body, exams = (
            controls.row(look.panel(self.skills), chosen),
            controls.row(*self.levels.values()),
        )
        body.setStretch(0, 7)
        body.setStretch(1, 5)
        for index in range(len(LEVELS)):
            exams.setStretch(index, 1)
        about = tr("Every drill is newly made. A skill that goes right comes back less often.")
        heading = controls.row(
            controls.label(tr("Practice"), "page_title"), None, controls.label(about, "faint")
        )
        layout = controls.column(heading, body, exams)
        layout.setSpacing(12)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self._show_progress()
        pupil.changed.connect(self._show_progress)
        pupil.find_lessons()

    @property
    def ability(self) -> Ability:
        """The one that is chosen."""
        return next(it for it, row in self._rows.items() if row is self.skills.currentItem())

    def first_control(self) -> QWidget:
        return self.skills

    def _show_progress(self) -> None:
        mastery = self._pupil.mastery
        readiness = {level: mastery.readiness(level) for level in LEVELS}
        for ability, row in self._rows.items():
            levels = [level for level, it in readiness.items() if ability in it.needed]
            row.setIcon(0, look.icon(_LAMPS[mastery.stage(ability)]))
            row.setText(1, str(words.STAGE_NAMES[mastery.stage(ability)]))
            row.setText(2, words.comes_back(mastery, ability))
            row.setText(3, ", ".join(map(str, levels)))
        for level, card in self.levels.items():
            lower = readiness.get(level - 1)
            card.show_readiness(readiness[level], lower.needed if lower else [])
        if self._weakest is not mastery.weakest():
            self._weakest = mastery.weakest()
            self.skills.setCurrentItem(self._rows[self._weakest])
        self._describe()

    def _describe(self) -> None:
        ability = self.ability
        note = tr("Practise this next") if ability is self._weakest else tr("Skill")
        self._note.setText(note.upper())
        self.title.setText(words.skill_name(ability))
        self._advice.setText(str(ABILITIES[ability].advice))
        self.reason.setText(words.why_practise(self._pupil.mastery, ability))
        tries = self._pupil.mastery.standings[ability].tries[-MOST_TRIES:]
        self.tries.setText("\n".join(words.try_in_short(*it) for it in reversed(tries)))
        self._tries_heading.setVisible(bool(tries))
        self.lesson.setVisible(self._pupil.history.lesson_for(ability) is not None)

    def _drill(self) -> None:
        self.drill_wanted.emit(self.ability)

    def _sit(self, level: int, _: bool = False) -> None:
        self.exam_wanted.emit(level)

    def _take_lesson(self) -> None:
        self.chosen.emit(self._pupil.history.lesson_for(self.ability))
