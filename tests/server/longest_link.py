"""Links with every free text and list at its longest."""

from urllib.parse import urlencode

from harpseal.models.science.stock import LONGEST_PROJECTION
from harpseal.scenario.catch import LONGEST_NAME, MOST_PINNED
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.tables.kinds import KINDS

NAME = "\U00011ab0" * LONGEST_NAME  # Nattilik syllabics, which take four bytes each
_LONGEST_NUMBER = 1.2345678901234567e-100


def longest_query_that_runs():
    option = {"name": NAME, "catch": _LONGEST_NUMBER, "pup_share": _LONGEST_NUMBER}
    plan = [_LONGEST_NUMBER] * LONGEST_PROJECTION
    pinned = [option | {"plan": plan}] * MOST_PINNED
    settings = {"assessment": "shelton-1995", "draws": 50, "years": LONGEST_PROJECTION}
    settings |= {"catch_plan": plan, "pinned": pinned}
    return to_query(build_scenario(settings | option))


def longest_query():
    """An upper bound: every other setting is as long as any number or list of choices."""
    others = {
        name: ",".join(map(str, [*Scenario.declaration(name).choices, *[_LONGEST_NUMBER] * 2]))
        for name in Scenario.model_fields
    }
    uploads = ",".join(["0" * 16] * len(KINDS))
    return f"{longest_query_that_runs()}&{urlencode(others | {'uploads': uploads})}"
