"""Fitted mortality, beside that of the assessment which Leaper and Matthews 2006 follow."""

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.i18n import N_
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.scenario.scenario import build_scenario
from harpseal.trials.experiment import PAPER

_PUBLISHED, _ROUNDING = 0.058, 0.0005  # Table A2's row for Hammill and Stenson 2003
_PREGNANCY = N_(
    "The likely cause is the pregnancy rates, which the paper does not print. Smoothing ours over "
    "12 years in place of 5 gives its figure, but is no mend, so we have not done it. DFO's own "
    "landings leave the gap as it is."
)


def _compute(_seed: int) -> list[Check]:
    scenario = build_scenario({"assessment": PAPER})
    m = population.converged_fit(scenario, scenario_tables(scenario)).parameters["m"].estimate
    quantity = N_("Natural mortality m, which it quotes from Hammill and Stenson 2003")
    return [Check(quantity, _PUBLISHED, m, _ROUNDING, _PREGNANCY)]


COMPARISON = Comparison(
    key="leaper-2006-table-a2",
    order=52,
    title=N_("Natural mortality (Leaper and Matthews 2006, Table A2)"),
    reconstructed=True,
    compute=_compute,
)
