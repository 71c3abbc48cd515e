"""Sets a sitting: a paper for each seat, as the plan asks."""

import secrets
import zlib
from collections.abc import Sequence

import tomlkit

from app.classroom.admission import plain_name
from app.classroom.messages import LARGEST_MESSAGE
from app.classroom.paper import Paper
from app.classroom.sitting import Plan, Seat, Sitting
from app.classroom.ticket import new_secret
from app.training.exams import NoExam, making_exam
from app.training.scenario import Scenario
from app.training.work import Work, as_part
from interlocking.inputs import BadValueError, Document
from interlocking.wording import Bilingual, Text

MOST_FAILURES = 3  # seeds in a row that give no paper
LARGEST_SEED = 10**12


def plan_of(
    source: Scenario, level: int | None, names: Sequence[str], is_exam: bool, is_one_paper: bool
) -> Plan:
    """With a level, only the source's station is used."""
    return Plan(
        station_name=source.station_name,
        station=source.station.source,
        level=level,
        scenario="" if level else source.source,
        is_exam=is_exam and bool(level or source.source),
        is_one_paper=is_one_paper,
        names=[plain_name(it) for it in names],
    )


def setting(plan: Plan) -> Work[Sitting]:
    """Raises BadValueError if the papers cannot be made."""
    source = Paper(station_name=plan.station_name, station=plan.station, scenario=plan.scenario)
    if len(zlib.compress(source.model_dump_json().encode())) > LARGEST_MESSAGE // 2:
        raise BadValueError(Text("this station and scenario are too large to be sent to a class"))
    wanted = 1 if plan.is_one_paper else len(plan.names)
    if plan.level:
        texts = yield from _fresh_papers(source.read(), plan.level, wanted)
        papers = [(_of_kind(text, plan.is_exam), 0) for text in texts]
    else:  # one scenario differs from seat to seat only in what it leaves to chance
        text = _of_kind(plan.scenario, plan.is_exam)
        papers = [(text, 0 if plan.is_one_paper else seed) for seed in range(wanted)]
    seats = []
    for index, name in enumerate(plan.names):
        text, seed = papers[index % wanted]
        seats.append(
            Seat(number=index + 1, name=name, secret=new_secret(), scenario=text, seed=seed)
        )
    return Sitting(plan=plan, secret=secrets.token_hex(16), seats=seats)


def _fresh_papers(practice: Scenario, level: int, wanted: int) -> Work[list[str]]:
    papers: dict[str, str] = {}  # by what is in them
    failures, batch = 0, 1000 + secrets.randbelow(9000)
    while len(papers) < wanted:
        seed, share = secrets.randbelow(LARGEST_SEED), len(papers) / wanted
        exam = yield from as_part(making_exam(practice, seed, level), share, share + 1 / wanted)
        content = repr(Document(exam.text, "").data | {"title": ""}) if exam else None
        failures = failures + 1 if content is None or content in papers else 0
        if failures == MOST_FAILURES:
            too_few = Text("this station has too few different papers: set one for all")
            raise BadValueError(exam.cause if isinstance(exam, NoExam) else too_few)
        if exam and content and not failures:
            papers[content] = retitled(exam.text, f"{batch}-{len(papers) + 1}", level)
    return list(papers.values())


def retitled(exam: str, number: str, level: int) -> str:
    """An exam's own title gives its seed, from which any Banco would make it again."""
    document = tomlkit.parse(exam)
    title = Bilingual.of(Text("Paper {number}, level {level}", number=number, level=level))
    document["title"] = title._asdict()
    return tomlkit.dumps(document)


def _of_kind(scenario: str, is_exam: bool) -> str:
    if not scenario:
        return scenario
    document = tomlkit.parse(scenario)
    document["kind"] = "exam" if is_exam else "drill"
    document.pop("steps", None)  # a lesson lets its pupil take moves back, and a class cannot
    return tomlkit.dumps(document)
