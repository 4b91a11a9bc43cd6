"""The reference points of a scenario."""

from harpseal.catch.science.reference_points import largest_known_abundance, reference_levels
from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.assessment import assessment_of
from harpseal.models.population import converged_fit
from harpseal.models.published import dfo_capacity
from harpseal.scenario.catch import HorizonSettings
from harpseal.tables.table import Tables


def reference_size(settings: HorizonSettings, tables: Tables) -> float:
    fitted = converged_fit(settings, tables)
    has_choice = settings.declaration("reference").applies_to(settings.assessment)
    if settings.reference == "largest" or not has_choice:
        return largest_known_abundance(fitted.stock, assessment_of(settings).notional_years)
    if settings.reference == "dfo":
        return dfo_capacity().estimate
    capacity = fitted.parameters["carrying_capacity"].estimate
    if not capacity:
        raise FitError(
            _(
                "This herd has no carrying capacity, because it would shrink even with no hunt. "
                "Choose another reference size, or a lower mortality."
            )
        )
    return capacity


def levels(settings: HorizonSettings, tables: Tables) -> dict[str, float]:
    """Give N70, N50 and N30.

    They are the same for every draw, so a chart's lines match its chances.
    """
    return reference_levels(reference_size(settings, tables))
