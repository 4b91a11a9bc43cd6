"""The names, phrases and controls that the tabs and commands share."""

import math
from collections.abc import Iterable

from harpseal import formatting
from harpseal.consumption.charts import main_prey
from harpseal.consumption.eaten import Reading
from harpseal.consumption.science.groups import LAST_PAPER_YEAR
from harpseal.consumption.science.samples import PER_STOMACH, POOLED, DietGroup
from harpseal.consumption.science.support import Support
from harpseal.core.view import Fold
from harpseal.i18n import N_, _

CV_MEANING = N_(
    "The CV is the typical error as a share of the estimate: the standard deviation over the mean."
)
ONE_READING = N_(
    "This holds for one reading of the stomachs. The gap between readings is not counted, and can "
    "be far wider."
)
SHORT_DIET_NAMES = {
    "A": N_("Diet A"),
    "B": N_("Diet B"),
    "B-equal": N_("Diet B, equal weights"),
    "own": N_("My groups"),
}
_ESTIMATORS = {POOLED: N_("{diet}, pooled"), PER_STOMACH: N_("{diet}, per stomach")}
_PLACES = {
    "inshore": N_("inshore"),
    "offshore": N_("offshore"),
    "winter": N_("winter"),
    "summer": N_("summer"),
}
_NOTABLE_SHARE = 0.1  # of all the tonnes eaten

DIET = ("diet", "diet_estimator")
MAIN_INPUTS = (*DIET, "activity_factor", "arrival", "departure")
OTHER_INPUTS = Fold(
    N_("Other inputs"),
    ("year", "numbers", "gulf_transit", "gulf_share", "arctic_share", "urinary_retention", "vary"),
)
FOLDED_INPUTS = (Fold(N_("Diet and migration"), MAIN_INPUTS), OTHER_INPUTS)


def place_name(area: str, season: str) -> str:
    return ", ".join(_(_PLACES[part]) if part in _PLACES else part for part in (area, season))


def group_name(group: DietGroup) -> str:
    area, season = (_(_PLACES[p]) if p in _PLACES else p for p in (group.area, group.season))
    years = "–".join(map(str, dict.fromkeys([group.first_year, group.last_year])))
    return _("{area} {season}, {years}").format(area=area, season=season, years=years)


def group_names(groups: Iterable[DietGroup]) -> str:
    return "; ".join(map(group_name, groups))


def reading_name(reading: Reading) -> str:
    old = _("{year} diet").format(year=LAST_PAPER_YEAR)
    diet = old if reading.is_old else _(SHORT_DIET_NAMES[reading.diet])
    return _(_ESTIMATORS[reading.estimator]).format(diet=diet)


def notable_prey(prey: list[str], support: Support) -> list[int]:
    """The places of the headline prey, and of any other that is a large part of the diet."""
    main = [prey.index(name) for name in main_prey(prey)]
    large = (support.prey_shares >= _NOTABLE_SHARE).nonzero()[0].tolist()
    return [place for place in dict.fromkeys(main + large) if support.prey_shares[place]]


def with_error(share: float | None, se: float | None, decimals: int = 1) -> str:
    """Write a share and its error in percent, without the sign.

    The error is rounded up, so that it never looks like none.
    """
    if share is None or se is None:
        return formatting.MISSING
    error = math.ceil(100 * se * 10**decimals) / 10**decimals
    return f"{formatting.number(100 * share, decimals)} ± {formatting.number(error, decimals)}"
