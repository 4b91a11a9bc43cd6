"""The mean true and estimated herd in 13 scenarios, beside Table 4 of Leaper and Matthews 2006."""

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.analyses.validation.leaper_2006 import chance_gap, experiments
from harpseal.i18n import N_
from harpseal.trials.experiment import published

_TRUE = N_("Scenario {scenario}: true herd in {year}, as a share of its largest size")
_ESTIMATED = N_("Scenario {scenario}: estimated herd in {year}, as a share of its largest size")
_LANDINGS = N_(
    "Cause unknown, for about half of the gap. The other half comes from the shipped landings, "
    "which are approximate, and goes with DFO's own table. The paper also let a herd go below zero."
)
_ESTIMATES = N_(
    "Cause unknown, for about two thirds of the gap. The rest goes with DFO's own landings, on "
    "which our true herd falls faster and the estimate follows it."
)


def _compute(seed: int) -> list[Check]:
    checks = []
    for name, result in experiments(seed).items():
        paper = published(name)
        for year, estimate in result.estimated.items():
            for quantity, line, printed, reason in (
                (_TRUE, result.true, paper.true_mean[year], _LANDINGS),
                (_ESTIMATED, estimate, paper.estimated_mean[year], _ESTIMATES),
            ):
                ours = result.share(line, "mean", int(year))
                gap = chance_gap(line, int(year) - result.years[0]) / line.maximum
                values = (("scenario", name), ("year", year))
                checks.append(Check(quantity, printed, ours, gap, reason, values))
    return checks


COMPARISON = Comparison(
    key="leaper-2006-table-4",
    order=50,
    title=N_("True and estimated herd in 13 scenarios (Leaper and Matthews 2006, Table 4)"),
    reconstructed=True,
    compute=_compute,
)
