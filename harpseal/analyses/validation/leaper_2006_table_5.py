"""The largest true and estimated herd, beside Table 5 of Leaper and Matthews 2006."""

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.analyses.validation.leaper_2006 import chance_gap, experiments
from harpseal.i18n import N_
from harpseal.models.leaper_2006.science import LAST_YEAR
from harpseal.trials.experiment import published

_TRUE = N_("Scenario {scenario}: largest true herd")
_ESTIMATED = N_("Scenario {scenario}: largest herd, as estimated in {year}")
_INPUTS = N_(
    "Cause unknown. The paper prints neither its landings, its pregnancy rates nor the limits of "
    "its two mortality ratios, and any of these may differ from ours."
)
_REVISIONS = N_(
    "Cause unknown. Each new survey lowers our estimate of the past by less than in the paper, and "
    "the gap is much the same on DFO's own landings."
)


def _compute(seed: int) -> list[Check]:
    checks = []
    for name, result in experiments(seed).items():
        paper = published(name)
        rows = [(_TRUE, "", result.true, paper.true_max, _INPUTS)]
        rows += [
            (_ESTIMATED, year, line, paper.estimated_max[year], _REVISIONS)
            for year, line in result.estimated.items()
        ]
        for quantity, year, line, printed, reason in rows:
            gap = chance_gap(line, LAST_YEAR - result.years[0])
            values = (("scenario", name), ("year", year))
            checks.append(Check(quantity, printed, line.maximum, gap, reason, values))
    return checks


COMPARISON = Comparison(
    key="leaper-2006-table-5",
    order=51,
    title=N_("The largest herd up to 2004 (Leaper and Matthews 2006, Table 5)"),
    reconstructed=True,
    compute=_compute,
)
