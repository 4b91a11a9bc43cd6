"""A fit in words and as a table."""

import math

from harpseal import formatting
from harpseal.core.blocks import Grid
from harpseal.i18n import _
from harpseal.models.assessment import assessment_of
from harpseal.models.science.stock import Fit, Parameter
from harpseal.scenario.scenario import Scenario


def headline(fit: Fit) -> str:
    return _("The best estimate for {year} is {seals} seals, {pups} of them pups.").format(
        year=fit.stock.years[-1],
        seals=formatting.amount(fit.stock.abundance[0, -1]),
        pups=formatting.amount(fit.stock.pups[0, -1]),
    )


def parameters_grid(scenario: Scenario, fit: Fit) -> Grid:
    names = assessment_of(scenario).parameter_names
    return Grid(
        _("Parameters"),
        [_("Parameter"), _("Estimate"), _("Standard error")],
        [
            [
                _(names.get(name, name)),
                formatting.significant(value.estimate, _digits(value)),
                _("fixed") if value.se is None else formatting.significant(value.se, 2),
            ]
            for name, value in fit.parameters.items()
        ],
        _("Each estimate is a posterior median, and its error the posterior's standard deviation.")
        if fit.sampler
        else _("The errors come from the curvature of the fit at its best point."),
    )


def _digits(value: Parameter) -> int:
    """Count the digits that show a value as far as the second figure of its error."""
    if not value.se or not value.estimate:
        return 3
    sizes = (math.floor(math.log10(abs(each))) for each in (value.estimate, value.se))
    return min(max(next(sizes) - next(sizes) + 2, 1), 6)
