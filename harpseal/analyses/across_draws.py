"""Growth and replacement in each draw by itself, as in Figures 7-10 of Shelton et al. 1995."""

from dataclasses import dataclass

import numpy as np

from harpseal.analyses import advice, outlook
from harpseal.core.cache import cached
from harpseal.management.advice import replacement_by_draw
from harpseal.models.assessment import assessment_of
from harpseal.numerics import Floats
from harpseal.scenario.catch import HorizonSettings
from harpseal.tables.table import Tables


@dataclass(frozen=True)
class AcrossDraws:
    """Each is (D,). A herd that falls even with no catch has a replacement yield of zero."""

    growth_rate: Floats  # the last assessed total over the one before
    replacement_yield: Floats
    replacement_total: Floats  # the herd that this catch holds level
    exploitation_rate: Floats  # the one over the other


@cached(seconds=advice.searches(3))
def across_draws(settings: HorizonSettings, tables: Tables) -> AcrossDraws:
    stock, goal = outlook.draws(settings, tables), assessment_of(settings).replacement
    pup_share = advice.replacement_pup_share(settings, tables)
    catch, total = replacement_by_draw(stock, pup_share, settings.years, goal)
    return AcrossDraws(
        _ratio(stock.total[:, -1], stock.total[:, -2]), catch, total, _ratio(catch, total)
    )


def _ratio(part: Floats, whole: Floats) -> Floats:
    return np.divide(part, whole, out=np.zeros_like(part), where=whole > 0)
