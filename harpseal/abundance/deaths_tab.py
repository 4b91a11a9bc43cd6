"""Each year's deaths, by cause."""

from harpseal import formatting
from harpseal.abundance.charts import deaths_chart
from harpseal.core.blocks import Block, Grid, Lead
from harpseal.core.view import View
from harpseal.errors import NotApplicableError
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.notes import stock_notes
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_RECENT_YEARS = 10
_CAUSE_NAMES = {
    "hunt": N_("Killed by people"),
    "ice": N_("Poor ice"),
    "climate": N_("Climate"),
    "crowding": N_("Crowding"),
    "rest": N_("All other causes"),
}


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    by_cause = assessment_of(scenario).diagnostics.deaths
    if by_cause is None:
        raise NotApplicableError(
            _("Only DFO's model tells the causes of death apart. Choose it as the assessment.")
        )
    fit = population.converged_fit(scenario, tables)
    deaths, years = by_cause(fit), fit.stock.years
    recent = {cause: each[-_RECENT_YEARS:].mean(axis=0) for cause, each in deaths.items()}
    shares = {cause: each / sum(recent.values()) for cause, each in recent.items()}
    lead = _(
        "From {first} to {last}, people caused {pups} of the deaths of pups, and {older} of those "
        "of older seals. Poor ice caused {ice} of the pups' deaths."
    ).format(
        first=years[-_RECENT_YEARS],
        last=years[-1],
        pups=formatting.percent(shares["hunt"][0]),
        older=formatting.percent(shares["hunt"][1]),
        ice=formatting.percent(shares["ice"][0]),
    )
    charts = [
        deaths_chart(title, years, {_(_CAUSE_NAMES[c]): each[:, age] for c, each in deaths.items()})
        for age, title in enumerate((_("Deaths of pups"), _("Deaths of older seals")))
    ]
    grid = Grid(
        _("Deaths a year, {first} to {last}").format(first=years[-_RECENT_YEARS], last=years[-1]),
        [_("Cause"), _("Pups"), _("Older seals")],
        [[_(_CAUSE_NAMES[cause]), *map(formatting.amount, each)] for cause, each in recent.items()],
        _(
            "Means over the simulated herds. Crowding and climate multiply the other natural "
            "deaths, so their split is a convention: climate's part is what a neutral climate "
            "would spare, and crowding's is what an empty sea would spare of the rest. Only the "
            "hunt is counted; the other causes are inferred, and depend on the model: once bad "
            "years may come in runs, climate explains little."
        ),
    )
    return [Lead(lead), *stock_notes(scenario, tables, None), *charts, grid]


VIEW = View(
    page="population",
    name="deaths",
    order=2,
    title=N_("Causes of death"),
    question=N_("What do the seals die of?"),
    render=render,
    controls=("structure", "first_age"),
    offered=lambda scenario: assessment_of(scenario).diagnostics.deaths is not None,
)
