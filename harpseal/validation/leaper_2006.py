"""Tables 4, 5 and A2 of Leaper and Matthews 2006, beside what is computed here."""

from itertools import product
from math import sqrt

from scipy.special import ndtri

from harpseal.i18n import N_
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.leaper_2006.science import LAST_YEAR
from harpseal.scenario.scenario import build_scenario
from harpseal.trials.experiment import PAPER, all_experiments, published
from harpseal.trials.science.experiment import PREDICTED_YEARS, Experiment, Trajectory
from harpseal.validation.comparison import Check, Comparison

_RUNS, _PAPER_RUNS = 400, 100
# A statistic's standard error over that of the mean, in a normal sample: sqrt(p (1 - p)) / pdf.
_RELATIVE_ERROR = {"mean": 1.0, "p20": 1.43}

# By the statistic. A share is of the largest size, true or estimated.
_TABLE_4_TRUE = {
    "mean": N_("Scenario {scenario}: true herd in {year}, as a share of its largest size"),
    "p20": N_("Scenario {scenario}: true herd in {year}, 20th percentile of that share"),
}
_TABLE_4_ESTIMATED = {
    "mean": N_("Scenario {scenario}: estimated herd in {year}, as a share of its largest size"),
    "p20": N_("Scenario {scenario}: estimated herd in {year}, 20th percentile of that share"),
}
_TABLE_4_PREDICTED = {
    "mean": N_("Scenario {scenario}: herd predicted for {year}, as a share of its largest size"),
    "p20": N_("Scenario {scenario}: herd predicted for {year}, 20th percentile of that share"),
}
_FOLLOWS = N_(
    "Cause unknown. The percentiles and predictions come from the same runs as the means, which "
    "differ too. The paper also let a herd go below zero."
)
_LANDINGS = N_(
    "Cause unknown, for about half of the gap. The other half comes from the shipped landings, "
    "which are approximate, and goes with DFO's own table. The paper also let a herd go below zero."
)
_ESTIMATES = N_(
    "Cause unknown, for about two thirds of the gap. The rest goes with DFO's own landings, on "
    "which our true herd falls faster and the estimate follows it."
)

_TABLE_5_TRUE = N_("Scenario {scenario}: largest true herd")
_TABLE_5_ESTIMATED = N_("Scenario {scenario}: largest herd, as estimated in {year}")
_INPUTS = N_(
    "Cause unknown. The paper prints neither its landings, its pregnancy rates nor the limits of "
    "its two mortality ratios, and any of these may differ from ours."
)
_REVISIONS = N_(
    "Cause unknown. Each new survey lowers our estimate of the past by less than in the paper, and "
    "the gap is much the same on DFO's own landings."
)

_PUBLISHED, _ROUNDING = 0.058, 0.0005  # Table A2's row for Hammill and Stenson 2003
_PREGNANCY = N_(
    "The likely cause is the pregnancy rates, which the paper does not print. Smoothing ours over "
    "12 years in place of 5 gives its figure, but is no mend, so we have not done it. DFO's own "
    "landings leave the gap as it is."
)


def experiments(seed: int) -> dict[str, Experiment]:
    scenario = build_scenario({"assessment": PAPER, "runs": _RUNS, "seed": seed})
    return all_experiments(scenario, scenario_tables(scenario))


def chance_gap(trajectory: Trajectory, place: int) -> float:
    """Two standard errors, in seals, of the gap between our mean and the paper's in one year."""
    sd = (trajectory.mean[place] - trajectory.p20[place]) / ndtri(0.8)
    return float(2 * sd * sqrt(1 / _RUNS + 1 / _PAPER_RUNS))


def _table_4_checks(seed: int) -> list[Check]:
    checks = []
    for (name, result), statistic in product(experiments(seed).items(), _RELATIVE_ERROR):
        for kind, quantities, ahead, reason in (
            ("true", _TABLE_4_TRUE, 0, _LANDINGS),
            ("estimated", _TABLE_4_ESTIMATED, 0, _ESTIMATES),
            ("predicted", _TABLE_4_PREDICTED, PREDICTED_YEARS, _FOLLOWS),
        ):
            for assessed, printed in getattr(published(name), f"{kind}_{statistic}").items():
                line = result.true if kind == "true" else result.estimated[assessed]
                year = int(assessed) + ahead
                gap = chance_gap(line, year - result.years[0]) / line.maximum
                checks.append(
                    Check(
                        quantities[statistic],
                        printed,
                        result.share(line, statistic, year),
                        gap * _RELATIVE_ERROR[statistic],
                        reason if statistic == "mean" else _FOLLOWS,
                        (("scenario", name), ("year", str(year))),
                    )
                )
    return checks


TABLE_4 = Comparison(
    key="leaper-2006-table-4",
    order=50,
    title=N_("True and estimated herd in 13 scenarios (Leaper and Matthews 2006, Table 4)"),
    reconstructed=True,
    compute=_table_4_checks,
)


def _table_5_checks(seed: int) -> list[Check]:
    checks = []
    for name, result in experiments(seed).items():
        paper = published(name)
        rows = [(_TABLE_5_TRUE, "", result.true, paper.true_max, _INPUTS)]
        rows += [
            (_TABLE_5_ESTIMATED, year, line, paper.estimated_max[year], _REVISIONS)
            for year, line in result.estimated.items()
        ]
        for quantity, year, line, printed, reason in rows:
            gap = chance_gap(line, LAST_YEAR - result.years[0])
            values = (("scenario", name), ("year", year))
            checks.append(Check(quantity, printed, line.maximum, gap, reason, values))
    return checks


TABLE_5 = Comparison(
    key="leaper-2006-table-5",
    order=51,
    title=N_("The largest herd up to 2004 (Leaper and Matthews 2006, Table 5)"),
    reconstructed=True,
    compute=_table_5_checks,
)


def _table_a2_checks(_seed: int) -> list[Check]:
    scenario = build_scenario({"assessment": PAPER})
    m = population.converged_fit(scenario, scenario_tables(scenario)).parameters["m"].estimate
    quantity = N_("Natural mortality m, which it quotes from Hammill and Stenson 2003")
    return [Check(quantity, _PUBLISHED, m, _ROUNDING, _PREGNANCY)]


TABLE_A2 = Comparison(
    key="leaper-2006-table-a2",
    order=52,
    title=N_("Natural mortality (Leaper and Matthews 2006, Table A2)"),
    reconstructed=True,
    compute=_table_a2_checks,
)
