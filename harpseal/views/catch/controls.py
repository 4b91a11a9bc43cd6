"""Controls that the views of this page share."""

from harpseal.core.view import FUTURE_FOLDS, Fold
from harpseal.i18n import N_

CATCH = ("catch", "pup_share", "years")
FOLDS = (Fold(N_("A plan, year by year"), ["start_year", "catch_plan"]), *FUTURE_FOLDS)
