"""Controls that the views of this page share."""

from harpseal.i18n import N_
from harpseal.scenario.future import FutureSettings
from harpseal.scenario.outlook import OutlookSettings
from harpseal.scenario.reference import ReferenceSettings
from harpseal.views.view import Fold, fold_of

CATCH = ("catch", "pup_share", "years")
ASSUMPTIONS = (
    fold_of(N_("The years ahead"), OutlookSettings, FutureSettings),
    fold_of(N_("Reference levels"), ReferenceSettings),
)
FOLDS = (Fold(N_("A plan, year by year"), ["start_year", "catch_plan"]), *ASSUMPTIONS)
