"""All the rules in all the scenarios: first which are safe enough, then which catches most."""

from harpseal.core.view import View
from harpseal.i18n import N_
from harpseal.views.trials import controls
from harpseal.wording.trials.comparison import comparison_blocks

VIEW = View(
    page="trials",
    name="compare",
    order=2,
    title=N_("Compare rules"),
    question=N_("Which rules are safe enough, and which of those catches most?"),
    render=comparison_blocks,
    controls=(
        "risk_level",
        "risk_limit",
        "with_strategy",
        "further_trials",
        "trial_scenario",
        "trial_years",
        "runs",
    ),
    folds=(
        controls.RULE_DETAILS,
        controls.OWN_SCENARIO,
        controls.SURVEYS,
        controls.ICE,
        controls.OUTLOOK,
        controls.LEVELS,
    ),
)
