"""Until the edition is raised, the shipped scenarios run exactly as in the first release."""

from app.training.demonstration import worked
from tests.cabin import shipped

DIGESTS = {
    "borgolmo-lesson-09-figures-3-4": "12c0222298426773",
    "borgolmo-lesson-10-figure-5": "794bde635487d924",
    "borgolmo-shift": "5863183c0d50c819",
    "portoaurelio-shift": "85cc49a315506ad7",
    "roccalta-crossing": "89871f53c4858970",
    "roccalta-drill-01": "a57f16c85ae268a5",
    "roccalta-drill-02": "ce0ed6517ea31cdb",
    "roccalta-drill-03": "3eb6f886ffe51fd9",
    "roccalta-drill-04": "fcbdce81ebde1fac",
    "roccalta-drill-05": "348866016d39eae5",
    "roccalta-drill-06": "dd2f85550245af0b",
    "roccalta-drill-07": "6e299b0904224243",
    "roccalta-drill-08": "d617836e920d7951",
    "roccalta-drill-09": "3e6d17b6194c5490",
    "roccalta-drill-10": "a15b12938289805e",
    "roccalta-drill-11": "fc65a6c96734f1bb",
    "roccalta-drill-12": "af898fa81c57cd91",
    "roccalta-drill-13": "f1e36444bd4ad549",
    "roccalta-drill-14": "9b5fbb30fdfdd507",
    "roccalta-drill-15": "e906a4877a94548c",
    "roccalta-drill-19": "cd3bdb27f49a5da9",
    "roccalta-exam-1": "d1a3ff58298e98c2",
    "roccalta-lesson-01-points": "1ff46676cf355045",
    "roccalta-lesson-02-aspects": "3324a79ae67a2fb0",
    "roccalta-lesson-03-istradamento": "9b35f0db42735178",
    "roccalta-lesson-04-crossing": "9b62231b7a8d7510",
    "roccalta-lesson-05-block": "e796c871f55408e8",
    "roccalta-lesson-06-shunting": "35bc28c41b3397a8",
    "roccalta-lesson-12-mistake": "501aa0f103060443",
    "roccalta-lesson-13-fault": "90c62c46915edcfb",
    "serracupa-drill-17": "66815999103a63db",
    "serracupa-lesson-07-figure-1": "f4efa5c6eac7d08d",
    "serracupa-lesson-11-automatic-crossing": "784d6d87afebaa6b",
    "serracupa-shift": "3e9f9050cf845ee8",
    "trevalli-drill-18": "38ab867f61f3db0c",
    "trevalli-exam-3": "13ca27b22276ad02",
    "trevalli-shift": "012adeac016b13e6",
    "valmorosa-drill-16": "b32347ef948c98cc",
    "valmorosa-exam-2": "ebaa1719dc532f4a",
    "valmorosa-lesson-08-figure-2": "cac37f22710497e9",
    "valmorosa-shift": "83d6daab808a7470",
}
# He could see that the blades had not moved. A candidate has to send the pointsman to inspect.
KNOWLEDGE_LOST = {"roccalta-drill-05"}


def test_every_shipped_scenario_gives_its_first_digest():
    changed = {n for n, it in DIGESTS.items() if worked(shipped(n)).events.digest()[:16] != it}
    assert changed == KNOWLEDGE_LOST
