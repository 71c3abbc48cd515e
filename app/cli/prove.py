"""`banco prove`."""

import json
from argparse import Namespace

from app.cli.inputs import scenario_from
from app.reports.verdict import verdict_json, verdict_title, verdict_words
from interlocking.prove import prove


def prove_station(arguments: Namespace) -> int:
    station = scenario_from(arguments).station
    verdict = prove(station)
    if arguments.json:
        print(json.dumps(verdict_json(verdict)))
    else:
        print(f"{station.name}: {verdict_title(verdict)}\n\n{verdict_words(verdict)}")
    return 0 if verdict.verdict == "proved" else 1
