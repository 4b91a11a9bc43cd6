"""What to measure next: research options by the uncertainty that they remove per dollar."""

from harpseal.core.view import Fold, View
from harpseal.i18n import N_
from harpseal.scenario.research import COSTS
from harpseal.views.consumption.controls import FOLDED_INPUTS
from harpseal.wording.consumption.research import research_blocks

VIEW = View(
    page="consumption",
    name="research",
    order=5,
    title=N_("What to measure next"),
    question=N_("Which research would narrow the estimate most for the money?"),
    render=research_blocks,
    controls=("prey", "added_stomachs", "added_years", "added_surveys", "study_cut"),
    folds=(
        Fold(N_("Costs"), COSTS),
        Fold(N_("Added surveys"), ["added_survey_cv"]),
        *FOLDED_INPUTS,
    ),
)
