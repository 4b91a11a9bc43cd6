"""A scenario and its tables, on the 1995 assessment unless another is named."""

from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.table import Table


def posed(own_tables=None, **settings):
    """``own_tables`` maps a kind to the frame that replaces it."""
    scenario = build_scenario({"assessment": "shelton-1995", **settings})
    own = [Table(kind, frame, "user", "test") for kind, frame in (own_tables or {}).items()]
    return scenario, scenario_tables(scenario).replaced(own)
