"""The path: the chapters as stops on a line, the items of one of them, and what comes next."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from app.training import catalogue
from app.training.progress import path
from app.training.progress.abilities import Ability
from app.training.progress.mastery import Stage
from app.windows.start import look, words
from app.windows.start.chapter_stop import ChapterStop
from app.windows.start.preview import Preview
from app.windows.start.pupil import Pupil
from interlocking.wording import Text, tr
from widgets import controls, theme

_KINDS = {"lesson": Text("Lesson"), "drill": Text("Drill"), "exam": Text("Exam")}


def _title_of(item: path.Item) -> str:
    entry = catalogue.shipped_heading(item.id)
    if entry.kind != "drill":
        return str(entry.title)
    return tr("Drill: {subject}", subject=entry.title)


class PathPage(QWidget):
    """It follows the pupil's next item, until he chooses another. Nothing on it is locked."""

    chosen = Signal(str)  # an id, or the path of a record
    drill_wanted = Signal(object)  # an Ability

    def __init__(self, pupil: Pupil) -> None:
        super().__init__()
        self._pupil, self._chapter = pupil, path.chapters()[0]
        self._next: path.Item | None = None
        self._unfinished = ""
        self.summary = controls.label(style="faint")
        self.stops = [
            ChapterStop(number, len(path.chapters()), str(it.title))
            for number, it in enumerate(path.chapters(), 1)
        ]
        for stop, chapter in zip(self.stops, path.chapters(), strict=True):
            stop.toggled.connect(partial(self._open_chapter, chapter))
        line = controls.row(*self.stops)
        line.setSpacing(0)
        heading = controls.row(controls.label(tr("Your path"), "page_title"), None, self.summary)
        layout = controls.column(heading, self._resume_strip(), line, self._body(), self._foot())
        layout.setSpacing(10)
        layout.setStretch(3, 1)
        self.setLayout(layout)
        self._show_progress()
        self._go_to(self._next or path.items()[-1])
        pupil.changed.connect(self._follow_pupil)

    def _resume_strip(self) -> QWidget:
        self.resume = controls.button(
            tr("Resume"), lambda: self.chosen.emit(self._unfinished), style="primary"
        )
        self._left = controls.ElidedLabel("")
        row = controls.row(self._left, self.resume, margin=6)
        row.setStretch(0, 1)
        self._strip = controls.holder(row)
        self._strip.setObjectName("lesson")
        return self._strip

    def _body(self) -> QWidget:
        self._chapter_note = controls.label(style="heading")
        self._chapter_title = controls.label(style="subject", wrap=True)
        self._about = controls.label(style="faint", wrap=True)
        self.steps = look.rows(tr("In this chapter"), ["", ""])
        self.steps.setObjectName("steps")
        self.steps.setHeaderHidden(True)
        self.steps.setWordWrap(True)
        self.steps.currentItemChanged.connect(self._describe)
        self.steps.itemActivated.connect(self._begin)
        self.start = controls.button(tr("Begin"), self._begin, style="go")
        self.preview = Preview(self.start)
        chapter = look.panel(self._chapter_note, self._chapter_title, self._about, self.steps)
        body = controls.row(chapter, self.preview)
        body.setSpacing(12)
        body.setStretch(0, 1)
        body.setStretch(1, 1)
        return controls.holder(body)

    def _foot(self) -> QWidget:
        self.practise = controls.button(
            tr("Start a fresh drill"), lambda: self.drill_wanted.emit(self._pupil.mastery.weakest())
        )
        self._weakest, self.readiness = controls.ElidedLabel(""), controls.label(style="faint")
        row = controls.row(self.practise, self._weakest, self.readiness, margin=8)
        row.setSpacing(12)
        row.setStretch(1, 1)
        self._practice_strip = controls.holder(row)
        self._practice_strip.setObjectName("card")
        return self._practice_strip

    @property
    def item(self) -> path.Item:
        """The one that is chosen."""
        return self._chapter.items[max(self.steps.currentIndex().row(), 0)]

    def first_control(self) -> QWidget:
        """An exam that was cut off comes before all else."""
        left = self._pupil.left_unfinished()
        return self.resume if left and left.summary.is_of_an_exam else self.steps

    def _follow_pupil(self) -> None:
        was_next = self._next
        self._show_progress()
        self._go_to(self.item if self._next == was_next else self._next or path.items()[-1])

    def _show_progress(self) -> None:
        passes, mastery = self._pupil.passes, self._pupil.mastery
        self._next, is_reached = path.first_not_passed(passes), True
        for stop, chapter in zip(self.stops, path.chapters(), strict=True):
            passed = sum(it.id in passes for it in chapter.items)
            stop.show_progress(passed, len(chapter.items), is_reached)
            is_reached &= passed == len(chapter.items)
        self.summary.setText(self._in_short())
        weakest = mastery.weakest()
        self._weakest.show_words(
            f"{words.skill_name(weakest)}. {words.why_practise(mastery, weakest)}"
        )
        self.readiness.setText(words.readiness_in_short(mastery))
        self._practice_strip.setVisible(bool(passes or mastery.met()))
        left = self._pupil.left_unfinished()
        self._strip.setVisible(left is not None)
        if left:
            self._unfinished = str(left.path)
            self._left.show_words(
                tr(
                    "You left this shift unfinished: {shift}",
                    shift=words.record_in_short(left.summary),
                )
            )

    def _in_short(self) -> str:
        count, mastery = len(path.items()), self._pupil.mastery
        left = [it.minutes for it in path.items() if it.id not in self._pupil.passes]
        parts = [tr("{done} of {count} passed", done=count - len(left), count=count)]
        if left:
            parts.append(tr("about {time} to go", time=words.real_time(sum(left))))
        learnt, mastered = len(mastery.learnt()), len(mastery.at(Stage.MASTERED))
        parts.append(tr("{done} of {count} skills learnt", done=learnt, count=len(Ability)))
        if mastered:
            parts.append(tr("mastered: {count}", count=mastered))
        return "  ·  ".join(parts)

    def _go_to(self, item: path.Item) -> None:
        index = next(index for index, it in enumerate(path.chapters()) if item in it.items)
        self.stops[index].blockSignals(True)
        self.stops[index].setChecked(True)
        self.stops[index].blockSignals(False)
        self._list(path.chapters()[index], item)

    def _open_chapter(self, chapter: path.Chapter, is_chosen: bool) -> None:
        if is_chosen:
            left = (it for it in chapter.items if it.id not in self._pupil.passes)
            self._list(chapter, next(left, chapter.items[0]))

    def _list(self, chapter: path.Chapter, chosen: path.Item) -> None:
        self.steps.clear()
        self._chapter = chapter
        number = tr("Chapter {number}", number=path.chapters().index(chapter) + 1)
        time = words.real_time(sum(it.minutes for it in chapter.items))
        self._chapter_note.setText(f"{number} · {time}".upper())
        self._chapter_title.setText(str(chapter.title))
        self._about.setText(str(chapter.about))
        for item in chapter.items:
            title = _title_of(item)
            row = QTreeWidgetItem(self.steps, [title, words.real_time(item.minutes)])
            row.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            row.setForeground(1, theme.FAINT)
            is_passed = item.id in self._pupil.passes
            row.setIcon(
                0, look.icon("done" if is_passed else "next" if item is self._next else "dark")
            )
            row.setData(0, Qt.ItemDataRole.AccessibleDescriptionRole, self._note_on(item))
            row.setToolTip(0, controls.tip(title))
            if item is chosen:
                self.steps.setCurrentItem(row)

    def _note_on(self, item: path.Item) -> str:
        is_passed = item.id in self._pupil.passes
        state = tr("Passed") if is_passed else tr("Comes next") if item is self._next else ""
        kind = str(_KINDS[catalogue.shipped_heading(item.id).kind])
        time = tr("about {time} at the screen", time=words.real_time(item.minutes))
        return " · ".join(filter(None, (state, kind, time)))

    def _describe(self, row: QTreeWidgetItem | None) -> None:
        if row:
            item = self._chapter.items[self.steps.indexOfTopLevelItem(row)]
            self.preview.show_target(item.id, self._note_on(item))
            is_passed = item.id in self._pupil.passes
            controls.rename(self.start, tr("Do it again") if is_passed else tr("Begin"))

    def _begin(self) -> None:
        self.chosen.emit(self.item.id)
