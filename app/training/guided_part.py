"""Does what a lesson's steps ask, so that a pupil who knows them can go straight to the task."""

from collections.abc import Iterator

from app.training.lessons.progress import Phase
from app.training.post import Post
from interlocking.parameters import SECOND
from interlocking.terms import Command


def moves_up_to_the_task(post: Post) -> Iterator[Command]:
    """Each is for the caller to give. It stops short at a wrong move, or at an open step."""
    while (lesson := post.lesson()) and lesson.is_guided and not (post.is_over or lesson.slip):
        if lesson.phase is Phase.TASK_SET:
            return
        if lesson.phase.is_talk:
            post.go_on_with_lesson()
        elif lesson.asked:
            yield lesson.asked
        else:
            post.wait_until(post.now + SECOND)
