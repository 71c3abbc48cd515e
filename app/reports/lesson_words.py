"""What a lesson says in its own voice: the next move, a wrong move, and a nudge."""

from app.reports.command_text import in_words, where_to
from app.reports.story.past_tense import as_done
from app.training.lessons.progress import Answer, LessonProgress, Phase, Question, Slip, SlipKind
from app.training.marking_rules import RULES
from interlocking.model import Station
from interlocking.terms import Command, Depart, GiveOrder, MoveLever, Position, Shunt, Uncouple
from interlocking.wording import Text, sentence, tr


def how_to(command: Command, station: Station) -> str:
    """The move, and the clicks that lead to it."""
    match command:
        case Depart():
            where = tr("(Choose it in the list of trains, and press Depart.)")
        case Shunt() | Uncouple():
            where = tr("(The Shunt button is under the list of trains.)")
        case GiveOrder():
            where = tr("(The M.40 button is under the log.)")
        case _:
            where = where_to(command, station.names)
    return station.names.in_words(f"{sentence(in_words(command))} {where}".strip())


def what_is_wanted(lesson: LessonProgress, station: Station) -> str:
    if lesson.asked and lesson.is_to_be_refused:
        return tr("Try this, and see what happens: {move}.", move=in_words(lesson.asked))
    if lesson.asked:
        return how_to(lesson.asked, station)
    if lesson.awaited:
        return station.names.in_words(tr("Wait until {event}.", event=lesson.awaited))
    return {
        Phase.READING: tr("Read the green strip, and press Continue."),
        Phase.QUESTION: tr("Choose an answer in the green strip. A wrong one costs nothing."),
        Phase.DANGER: tr("Press Show me, in the green strip."),
        Phase.TASK_SET: tr("Read your task in the green strip, and press Begin."),
        Phase.OPEN: str(lesson.words or ""),
    }.get(lesson.phase, tr("Something is waiting for you. What now? gives a hint."))


def slip_headline(slip: Slip, station: Station) -> str:
    if slip.kind is SlipKind.FINDING:
        return tr("That will count against you.")
    if slip.command is None:
        return tr("This step cannot be done as things now stand.")
    move = as_done(slip.command)
    headline = {
        SlipKind.UNASKED: tr("That was not asked for: {move}.", move=move),
        SlipKind.EARLY: tr("Too soon: {move}.", move=move),
        SlipKind.BLOCKED: tr("The step is barred, because {move}.", move=move),
    }[slip.kind]
    return station.names.in_words(headline)


def slip_detail(slip: Slip, lesson: LessonProgress, station: Station) -> str:
    why = sentence(slip.why) if slip.why else _what_it_did(slip.command, station)
    if slip.kind is SlipKind.FINDING:
        return f"{why} {tr('You may go on, or begin the task again.')}"
    if slip.kind is SlipKind.BLOCKED:
        return tr("Take it back, and the lesson goes on from there.")
    if slip.kind is SlipKind.UNASKED and lesson.awaited:  # perhaps only the wrong lever's stroke
        return f"{why} {tr('Take it back, and the lesson goes on from there.')}".strip()
    then = tr("Take it back. Then: {wanted}", wanted=what_is_wanted(lesson, station))
    return f"{why} {then}".strip()


def _what_it_did(command: Command | None, station: Station) -> str:
    if not isinstance(command, MoveLever):
        return ""
    lever = station.levers.by_id[command.lever]
    if lever.points:
        return tr("That lever works points {points}.", points=", ".join(lever.points))
    if lever.barriers:
        return tr("That lever works P.L. {barrier}.", barrier=", ".join(lever.barriers))
    routes = lever.sides.get(command.position, ())
    if len(routes) == 1:
        return tr("That is for another movement: {route}.", route=routes[0].description)
    return ""


def film_caption(command: Command, station: Station) -> str:
    """A film comes before the levers are taught, so it says what each move is for."""
    if isinstance(command, MoveLever) and (purpose := _purpose_of(command, station)):
        return tr("With lever {lever}, the Dirigente {does}.", lever=command.lever, does=purpose)
    return tr("The Dirigente: {deed}.", deed=in_words(command))


def _purpose_of(move: MoveLever, station: Station) -> Text | None:
    lever = station.levers.by_id[move.lever]
    is_pulled = move.position is not lever.rest and not move.position.is_notch
    if lever.points:
        is_worked = move.position in (Position.N, Position.R) and not lever.frees_a_key
        return Text("moves points {points}", points=lever.points) if is_worked else None
    if lever.barriers:
        return {
            Position.N: Text("closes the barriers"),
            Position.R: Text("opens the barriers"),
        }.get(move.position)
    if lever.signals:
        return Text("tries to clear the signal") if is_pulled else Text("puts the signal back")
    if lever.is_turned or not lever.routes:
        return None
    return Text("locks the route") if is_pulled else Text("unlocks the route")


def answer_headline(answer: Answer, question: Question) -> str:
    if not answer.is_right:
        return tr("Not that one.")
    if question.rule:
        return tr(
            "Right. Knowing this avoids a penalty in the exam: “{rule}”.",
            rule=RULES[question.rule].title,
        )
    return tr("Right.")
