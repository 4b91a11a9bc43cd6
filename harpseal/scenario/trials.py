"""Settings of the management trials."""

from typing import Any

from harpseal.i18n import N_
from harpseal.models.science.stock import LONGEST_PROJECTION
from harpseal.scenario.catch import LEVEL_NAMES, AdviceSettings, CatchSettings
from harpseal.scenario.setting import Settings, setting
from harpseal.scenario.stock import DrawSettings
from harpseal.scenario.trial_errors import SCENARIO_NAMES, BiasSettings
from harpseal.trials.science.harvest_rules import Policy
from harpseal.trials.science.operating_model import Monitoring, World

MOST_RUNS = 10_000  # keeps the process under about 500 MB in a trial of a hundred years
NO_RULE = "none"

RULE_NAMES = {
    NO_RULE: N_("No rule: the scenario's landings"),
    "constant": N_("Constant quota"),
    "replacement": N_("Replacement yield"),
    "objective": N_("Objective-based management"),
    "pbr": N_("Potential Biological Removal"),
    "closed": N_("No commercial hunt"),
    "strategy": N_("Strategy modelled on DFO's"),
}
_SHARE: dict[str, Any] = {"low": 0, "high": 1, "step": 0.05, "style": "share"}


class IceSettings(Settings):
    bad_ice_chance: float = setting(
        World.bad_ice_chance,
        N_("Chance of bad ice"),
        N_("In each future year, beyond any in the assessment. The manager does not allow for it."),
        **_SHARE,
    )
    bad_ice_trend: float = setting(
        World.bad_ice_trend,
        N_("Rise in that chance"),
        N_("Percentage points added every ten years."),
        **{**_SHARE, "high": 0.5, "step": 0.01},
    )
    bad_ice_survival: float = setting(
        World.bad_ice_survival,
        N_("Pups that survive bad ice"),
        N_("The rest drown before the hunt. In 2002 about 75% are thought to have survived."),
        **_SHARE,
    )


class MonitoringSettings(Settings):
    survey_interval: int = setting(
        Monitoring.interval,
        N_("Time between surveys"),
        N_("The herd is assessed, and the quota set, in the year after each pup survey."),
        unit=N_("years"),
        low=1,
        high=50,
        step=1,
        slider_high=15,
    )
    survey_cv: float = setting(
        Monitoring.cv,
        N_("Error of a future survey"),
        N_("Its coefficient of variation (CV). The aerial surveys to 2004 averaged 8%."),
        low=0.01,
        high=0.5,
        step=0.01,
        style="share",
    )


class ExperimentSettings(BiasSettings, IceSettings, MonitoringSettings, DrawSettings):
    runs: int = setting(
        500,
        N_("Runs"),
        N_("Possible futures to simulate. More give steadier figures and take longer."),
        low=1,
        high=MOST_RUNS,
        step=100,
        slider_low=100,
        slider_high=5000,
    )
    landings: float | None = setting(
        None,
        N_("Landings with no rule"),
        N_("Reported by Canada every year, whatever the surveys show."),
        unit=N_("seals a year"),
        low=0,
        high=2_000_000,
        step=1000,
        slider_high=500_000,
        manual_start=300_000,
        automatic=N_("As in the scenario"),
    )
    trial_scenario: str = setting(
        "F2",
        N_("What we have wrong"),
        N_("From Leaper and Matthews 2006. In B to F the surveys are also 10% too high."),
        choices=SCENARIO_NAMES,
    )


class RuleSettings(Settings):
    goal_years: int = setting(
        Policy.goal_years,
        N_("Years that a quota looks ahead"),
        N_("How long the herd must stay above N70, or level under replacement yield."),
        unit=N_("years"),
        low=1,
        high=30,
        step=1,
    )
    recovery_years: int | None = setting(
        Policy.recovery_years,
        N_("Time to recover to N70"),
        N_("For objective-based management, once the herd is below N70."),
        unit=N_("years"),
        low=1,
        high=30,
        step=1,
        automatic=N_("No deadline: the herd need only grow"),
        manual_start=5,
    )
    close_on_lower_bound: bool = setting(
        Policy.close_on_lower_bound,
        N_("Close on the cautious estimate"),
        N_("Test N50 and N30 on the 20th percentile of the estimate, and not on its middle."),
    )
    kept_below_n50: float = setting(
        Policy.kept_below_n50,
        N_("Quota kept below N50"),
        N_("For objective-based management. At 0% the commercial hunt closes."),
        **_SHARE,
    )
    phase_out: bool = setting(
        Policy.phase_out,
        N_("Phase out without surveys"),
        N_("Take a fifth off any quota for each year that the survey is over five years old."),
    )
    largest_change: float | None = setting(
        Policy.largest_change,
        N_("Largest change of quota in a year"),
        N_("For any rule. It gives way below N50, and to reopen a closed hunt."),
        automatic=N_("No limit"),
        manual_start=0.2,
        **{**_SHARE, "low": 0.05},
    )


class LoopSettings(RuleSettings, ExperimentSettings, CatchSettings, AdviceSettings):
    trial_years: int = setting(
        30,
        N_("Length of the trial"),
        N_("Years of hunting under the rule."),
        unit=N_("years"),
        low=1,
        high=LONGEST_PROJECTION,
        step=1,
        slider_low=5,
    )
    rule: str = setting(
        NO_RULE,
        N_("Rule"),
        N_("How the quota is set after each survey. The constant quota is the catch setting."),
        choices=RULE_NAMES,
    )


class ComparisonSettings(LoopSettings):
    with_strategy: bool = setting(
        False,
        N_("Compare the strategy too"),
        N_("Add the strategy of the Catch options page to the rules."),
    )
    further_trials: bool = setting(
        False,
        N_("Further trials"),
        N_("Add a larger bias, a later change, bad episodes, lower pregnancy and another model."),
    )


class TrialSettings(ComparisonSettings):
    risk_level: str = setting(
        "n30",
        N_("Level not to fall below"),
        N_("A run counts against a rule if the true herd is below it in any year."),
        choices=LEVEL_NAMES,
    )
    risk_limit: float = setting(
        0.1,
        N_("Risk accepted"),
        N_("A rule fails any scenario in which its risk is more than this."),
        **{**_SHARE, "step": 0.01},
    )
