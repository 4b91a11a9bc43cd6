"""Controls that the views of this page share."""

from harpseal.core.view import Fold
from harpseal.i18n import N_

DIET = ("diet", "diet_estimator")
MAIN_INPUTS = (*DIET, "activity_factor", "arrival", "departure")
OTHER_INPUTS = Fold(
    N_("Other inputs"),
    ("year", "gulf_transit", "gulf_share", "arctic_share", "urinary_retention", "vary"),
)
FOLDED_INPUTS = (Fold(N_("Diet and migration"), MAIN_INPUTS), OTHER_INPUTS)
