"""What was assumed of each parameter, beside what the data made of it."""

import numpy as np

from harpseal import formatting
from harpseal.core.blocks import Block, Grid, Lead, Row
from harpseal.core.plot import Axis, Chart, Plot
from harpseal.core.view import TRUST_TAB, View
from harpseal.errors import NotApplicableError
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.notes import stock_notes
from harpseal.models.science.prior import Prior
from harpseal.numerics import Floats
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_ENDS = np.array([0.025, 0.975])
_WELL_NARROWED = 0.5  # of the prior's 95% range


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    priors = assessment_of(scenario).diagnostics.priors
    if not priors:
        raise NotApplicableError(
            _("Only DFO's model is fitted by sampling a posterior. Choose it as the assessment.")
        )
    stock = population.draws(scenario, tables)
    priors = {name: prior for name, prior in priors.items() if name in stock.parameters}
    before = {name: prior.quantiles(_ENDS) for name, prior in priors.items()}
    after = {name: np.quantile(stock.parameters[name], _ENDS) for name in priors}
    loose = [name for name in priors if np.ptp(after[name]) > _WELL_NARROWED * np.ptp(before[name])]
    lead = _("The data at least halve the prior range of {narrowed} of the {count} parameters.")
    meanings = (_(priors[name].meaning) for name in loose)
    names = "; ".join(each[0].lower() + each[1:] for each in meanings)
    leaning = _("These lean more on their priors: {names}.").format(names=names)
    grid = Grid(
        _("Priors and posteriors"),
        [_("Parameter"), _("Prior"), _("Prior 95% range"), _("Posterior 95% range")],
        [
            [
                f"{_(prior.meaning)}, {name}",
                prior.description,
                *map(_range, (before[name], after[name])),
            ]
            for name, prior in priors.items()
        ],
        _("The priors are those of the model's authors, but for the correlations of our revision."),
        word_columns=(0, 1),
        minor_columns=(1,),
    )
    charts = [prior_chart(name, prior, stock.parameters[name]) for name, prior in priors.items()]
    return [
        Lead(
            lead.format(narrowed=len(priors) - len(loose), count=len(priors)), leaning * bool(loose)
        ),
        *stock_notes(scenario, tables, stock),
        grid,
        *(Row(charts[first : first + 3]) for first in range(0, len(charts), 3)),
    ]


def _range(ends: Floats) -> str:
    return formatting.span(*(formatting.significant(end, 2) for end in ends))


VIEW = View(
    page="population",
    name="priors",
    order=7,
    title=N_("Priors"),
    question=N_("How much of the answer was assumed?"),
    render=render,
    controls=("structure", "first_age"),
    offered=lambda scenario: bool(assessment_of(scenario).diagnostics.priors),
    within=TRUST_TAB,
)


def prior_chart(name: str, prior: Prior, drawn: Floats) -> Chart:
    low, high = np.quantile(drawn, [0.005, 0.99])
    margin = (high - low) / 2 or 1.0
    edges = np.linspace(max(low - margin, prior.low), min(high + margin, prior.high), 41)
    centres = (edges[:-1] + edges[1:]) / 2
    plot = Plot(Axis(name), Axis(_("Density"), from_zero=True))
    density = np.histogram(drawn, edges)[0] / len(drawn) / np.diff(edges)
    plot.line(_("Posterior"), centres, density, shape="hvh")
    plot.line(_("Prior"), centres, prior.density(centres))
    return plot.chart(_(prior.meaning), prior.description, height=220)
