"""How the start screen speaks of times, skills and readiness."""

import math
from datetime import datetime, timedelta

from app.training.exams.levels import LEVELS
from app.training.progress.abilities import ABILITIES, Ability
from app.training.progress.mastery import Mastery, Stage
from app.training.progress.record_index import Summary
from app.training.progress.trials import Trial
from app.training.scenario import Scenario
from interlocking.wording import Text, tr

STAGE_NAMES = {
    Stage.NEW: Text("Not tried yet"),
    Stage.TAUGHT: Text("To try alone"),
    Stage.WEAK: Text("Went wrong"),
    Stage.SHOWN: Text("Learnt"),
    Stage.MASTERED: Text("Mastered"),
    Stage.FADED: Text("To refresh"),
}
_REASONS = {
    Stage.NEW: Text("You have not tried this yet."),
    Stage.TAUGHT: Text("You have done this with help. Now try it alone."),
    Stage.WEAK: Text("This cost you marks the last time."),
    Stage.SHOWN: Text("You have done this alone. Do it again when it comes back, to master it."),
    Stage.MASTERED: Text("You have mastered this. It comes back less and less often."),
    Stage.FADED: Text("It is a long time since you did this."),
}


def real_time(minutes: int) -> str:
    if minutes < 60:
        return tr("{minutes} min", minutes=minutes)
    return tr("{hours} h {minutes} min", hours=minutes // 60, minutes=minutes % 60)


def pass_mark_of(scenario: Scenario) -> str:
    return tr(
        "The pass mark is {mark} out of 100, with no dangerous mistake.", mark=scenario.pass_mark
    )


def skill_name(ability: Ability) -> str:
    return str(ABILITIES[ability].name)


def skill_names(abilities: list[Ability], most: int = len(Ability)) -> str:
    names = " · ".join(map(skill_name, abilities[:most]))
    more = len(abilities) - most
    return tr("{names}, and {count} more", names=names, count=more) if more > 0 else names


def why_practise(mastery: Mastery, ability: Ability) -> str:
    if mastery.is_due(ability) and mastery.stage(ability) in (Stage.SHOWN, Stage.MASTERED):
        return tr("It is time to do this again, so that it stays with you.")
    if ability is Ability.ASPECTS and mastery.stage(ability) is Stage.NEW:
        return tr("This has a drill of its own, with pictures, which you have still to try.")
    return str(_REASONS[mastery.stage(ability)])


def comes_back(mastery: Mastery, ability: Ability) -> str:
    due = mastery.standings[ability].due
    if mastery.is_due(ability):
        return tr("now")
    if due is None:
        return ""
    days = (due.date() - mastery.now.date()).days
    if (wait := due - mastery.now) < timedelta(hours=1):
        return tr("in {minutes} min", minutes=math.ceil(wait / timedelta(minutes=1)))
    if days > 1:
        return tr("in {days} days", days=days)
    return tr("tomorrow") if days else tr("later today")


def try_in_short(when: datetime, trial: Trial) -> str:
    outcomes = {
        "right": tr("right, alone"),
        "guided": tr("right, with help"),
        "wrong": tr("{points} points lost", points=trial.points_lost),
    }
    return f"{when:%d/%m %H:%M} · {outcomes[trial.outcome]}"


def readiness_in_short(mastery: Mastery) -> str:
    ready = [level for level in LEVELS if mastery.readiness(level).is_ready]
    if ready:
        return tr("Ready for a level {level} exam", level=max(ready))
    needed, missing, _ = mastery.readiness(first := min(LEVELS))
    return tr(
        "Level {level} exam: {done} of {count} skills learnt",
        level=first,
        done=len(needed) - len(missing),
        count=len(needed),
    )


def record_in_short(summary: Summary, with_name: bool = False) -> str:
    """The title comes last, since a narrow list cuts the end off."""
    score = "" if summary.score is None else f"{summary.score}/100"
    name = summary.candidate if with_name else ""
    return " · ".join(filter(None, (f"{summary.date:%d/%m %H:%M}", score, name, summary.title)))
