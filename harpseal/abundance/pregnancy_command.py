"""``harpseal pregnancy``."""

from dataclasses import asdict

from harpseal import formatting
from harpseal.abundance.pregnancy import effects, shown_pregnancy
from harpseal.abundance.pregnancy_tab import age_label
from harpseal.core.blocks import Block, Grid
from harpseal.core.view import tab
from harpseal.errors import NotApplicableError
from harpseal.i18n import _
from harpseal.inputs.command import Command, Json
from harpseal.inputs.fallback import has_constant_mortality
from harpseal.inputs.ineffective import INEFFECTIVE_TAG_DOUBTS
from harpseal.models.shelton_1995 import assessment
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables


def _result(scenario: Scenario, tables: Tables) -> Json:
    """Give the rates, in which the oldest age includes all above it, and what they rest on.

    Each sample has its exact 95% interval, ``low`` to ``high``. ``total_by_choice`` is the last
    year's abundance under each method, or None where no herd fits.
    """
    if "pregnancy_samples" not in tables:
        raise NotApplicableError(_("This assessment has no pregnancy_samples table."))
    pregnancy = shown_pregnancy(scenario, tables)
    rates = pregnancy.rates
    fits = effects(scenario, tables) if has_constant_mortality(scenario) else {}
    return {
        "blocks": [{**asdict(block), "rate": block.rate} for block in rates.blocks],
        "years": rates.years.tolist(),
        "rates": dict(zip(map(str, rates.ages), rates.rates.T.tolist(), strict=True)),
        "samples": pregnancy.samples.to_dict("records"),
        "total_by_choice": {
            choice: effect and float(effect.fit.stock.abundance[0, -1])
            for choice, effect in fits.items()
        },
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    """Give the tab with smoothed rates listed, since a terminal shows no charts."""
    pregnancy = shown_pregnancy(scenario, tables)
    rates = pregnancy.rates
    yearly = Grid(
        _("Share pregnant, by age"),
        [_("Year"), *(age_label(pregnancy, age) for age in rates.ages)],
        [
            [str(year), *(formatting.number(rate, 4) for rate in row)]
            for year, row in zip(rates.years, rates.rates, strict=True)
        ],
    )
    return [*tab("field-data/pregnancy", scenario, tables), *([] if rates.blocks else [yearly])]


COMMAND = Command(
    "pregnancy",
    [FitSettings],
    _result,
    _describe,
    [INEFFECTIVE_TAG_DOUBTS],  # the readable form speaks of the test and the smoothing itself
    short_names={
        "pregnancy_method": "blocks",
        "pregnancy_test": "test",
        "pregnancy_smoothing": "smoothing",
    },
    assessment=assessment.NAME,
)
