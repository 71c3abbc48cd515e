"""A shift's result as a record keeps it, and back again."""

from typing import cast

from pydantic import BaseModel, ConfigDict, ValidationError

from app.training.marking_rules import SKILLS, RuleId, Severity, Skill
from app.training.records.diary import Diary
from app.training.records.lines import Moment
from app.training.records.timeline import Timeline
from app.training.referee.result import Finding, Mark, Result, WhatWasWrong, finding_under
from interlocking.wording import Bilingual


class _Kept(BaseModel):
    """Part of a record's last line."""

    model_config = ConfigDict(defer_build=True)


class Summary(_Kept):
    """The mark, with nothing in it that depends on the language. Both formats have it."""

    digest: str
    score: int
    passed: bool
    findings: list[tuple[int, str, int]]  # time, rule and points


class FindingWords(_Kept):
    """What the edition that gave a finding said of it."""

    severity: Severity
    skill: Skill
    text: Bilingual
    remedy: Bilingual
    source: Bilingual


class KeptDebrief(_Kept):
    """What format 2 adds to the summary, so that no replay is needed."""

    findings: list[FindingWords]
    faults: list[WhatWasWrong]
    marked_from: int = 0


def summary_of(result: Result) -> Summary:
    mark = result.mark
    findings = [(it.t, it.rule, it.points) for it in mark.findings]
    return Summary(digest=result.digest, score=mark.score, passed=mark.passed, findings=findings)


def last_line(result: Result, timeline: Timeline, skills: list[Skill], diary: Diary) -> Moment:
    """As yet unsealed."""
    words = [
        FindingWords(
            severity=it.severity,
            skill=it.skill,
            text=Bilingual.of(it.text),
            remedy=Bilingual.of(it.remedy),
            source=Bilingual.of(it.source),
        )
        for it in result.mark.findings
    ]
    kept = KeptDebrief(findings=words, faults=result.faults, marked_from=result.marked_from)
    debrief = kept.model_dump(mode="json")
    debrief["skills"] = skills
    debrief["diary"] = diary.model_dump(mode="json")
    debrief["timeline"] = timeline.model_dump(mode="json")
    summary = summary_of(result).model_dump(mode="json")
    return Moment(t=result.duration, result=summary, debrief=debrief)


def result_in(last: Moment, replayed: Result | None = None) -> Result | None:
    """None if it has been edited past reading.

    Format 1 kept no words and no faults. They come from a replay, where that finds the same.
    """
    try:
        summary = Summary.model_validate(last.result)
        if last.debrief is None:
            found_today = list(replayed.mark.findings) if replayed else []
            findings = [_with_todays_words(*it, found_today) for it in summary.findings]
            faults, marked_from = replayed.faults if replayed else [], 0
        else:
            kept = KeptDebrief.model_validate(last.debrief)
            faults, marked_from = kept.faults, kept.marked_from
            findings = [
                Finding(t, rule, it.severity, it.skill, points, it.text, it.remedy, it.source)
                for (t, rule, points), it in zip(summary.findings, kept.findings, strict=True)
            ]
    except (ValueError, KeyError):
        return None
    mark = Mark(summary.score, summary.passed, findings)
    return Result(summary.digest, last.t, mark, faults, marked_from)


def _with_todays_words(t: int, rule: str, points: int, found_today: list[Finding]) -> Finding:
    same = next((it for it in found_today if (it.t, it.rule) == (t, rule)), None)
    if same:
        found_today.remove(same)
    return finding_under(cast(RuleId, rule), t, points, same.text if same else None)


def skills_in(last: Moment) -> list[Skill] | None:
    """None if the record does not say which skills its shift tested."""
    kept = (last.debrief or {}).get("skills")
    return [it for it in SKILLS if it in kept] if isinstance(kept, list) else None


def timeline_in(last: Moment) -> Timeline | None:
    try:
        return Timeline.model_validate((last.debrief or {}).get("timeline"))
    except ValidationError:
        return None
