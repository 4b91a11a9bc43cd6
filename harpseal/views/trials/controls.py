"""Controls that the views of this page share."""

from harpseal.core.view import Fold, fold_of
from harpseal.i18n import N_
from harpseal.scenario.future import FutureSettings
from harpseal.scenario.outlook import OutlookSettings
from harpseal.scenario.reference import ReferenceSettings
from harpseal.scenario.trial_errors import BiasSettings
from harpseal.scenario.trials import IceSettings, MonitoringSettings, RuleSettings

RULE_DETAILS = Fold(
    N_("Details of the rules"),
    ["catch", "pup_share", "probability", *RuleSettings.model_fields, "recovery_factor"],
)
OWN_SCENARIO = fold_of(N_("Make your own scenario"), BiasSettings)
SURVEYS = fold_of(N_("Future surveys"), MonitoringSettings)
ICE = fold_of(N_("Bad ice"), IceSettings)
OUTLOOK = fold_of(N_("What the manager expects"), OutlookSettings, FutureSettings)
LEVELS = fold_of(N_("Reference levels"), ReferenceSettings)
