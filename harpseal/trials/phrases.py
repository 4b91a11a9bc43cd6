"""The phrases and controls that every kind of trial shares."""

from harpseal import formatting
from harpseal.core.blocks import Block, Grid, Note
from harpseal.core.view import Fold, fold_of
from harpseal.i18n import N_, _
from harpseal.scenario.outlook import FutureSettings, OutlookSettings, ReferenceSettings
from harpseal.scenario.presets import COMPARED
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.trial_errors import FURTHER_NAMES, NO_BIAS, SAME_MODEL, BiasSettings
from harpseal.scenario.trials import IceSettings, MonitoringSettings, RuleSettings
from harpseal.trials.closed_loop import keeps_past
from harpseal.trials.comparison import CUSTOM
from harpseal.trials.scenarios import Case, case_of, is_customised
from harpseal.trials.science.performance import Performance

_FEW_RUNS = 100

RULE_DETAILS = Fold(
    N_("Details of the rules"),
    ["catch", "pup_share", "probability", *RuleSettings.model_fields, "recovery_factor"],
)
OWN_SCENARIO = fold_of(N_("Make your own scenario"), BiasSettings)
SURVEYS = fold_of(N_("Future surveys"), MonitoringSettings)
ICE = fold_of(N_("Bad ice"), IceSettings)
OUTLOOK = fold_of(N_("What the manager expects"), OutlookSettings, FutureSettings)
LEVELS = fold_of(N_("Reference levels"), ReferenceSettings)


def scenario_code(name: str) -> str:
    if name in FURTHER_NAMES:
        return _(FURTHER_NAMES[name])
    return {NO_BIAS: _("No bias"), CUSTOM: _("Your own")}.get(name, name)


def chosen_code(scenario: Scenario) -> str:
    return scenario_code(CUSTOM if is_customised(scenario) else scenario.trial_scenario)


def years_to_notice(performance: Performance) -> str:
    if performance.years_to_notice is not None:
        return formatting.number(performance.years_to_notice)
    return _("Unnoticed") if performance.declined else _("No decline")


def run_notes(scenario: Scenario) -> list[Block]:
    notes: list[Block] = []
    if scenario.runs < _FEW_RUNS:
        text = _("Only {runs} runs were made, so these figures are rough.")
        notes.append(Note(text.format(runs=scenario.runs), "warning"))
    if {"pups_lost", "reporting"} & set(scenario.changes()) and not keeps_past(scenario):
        text = _(
            "The lettered scenarios have their own shares of pups struck and lost and of landings "
            "reported. Yours count only in the scenario with no bias."
        )
        notes.append(Note(text, "warning"))
    return notes


def collapse_notes(collapsed: int, runs: int) -> list[Block]:
    text = _(
        "The true herd collapsed to under 1% of its reference size in {collapsed} of {runs} runs. "
        "They are included in every figure."
    ).format(collapsed=formatting.number(collapsed), runs=formatting.number(runs))
    return [Note(text, "danger" if collapsed >= 0.05 * runs else "warning")] if collapsed else []


def case_grid(scenario: Scenario) -> Grid:
    case = case_of(scenario)

    def times(multiplier: float) -> str:
        return f"× {formatting.plain(multiplier)}"

    pups = case.mortality_multiplier * case.pup_mortality_multiplier
    shares = [
        (_("Pups struck and lost"), case.true_pups_lost, case.assumed_pups_lost),
        (_("Landings reported"), case.true_reporting, case.assumed_reporting),
    ]
    caveat = _(
        "Mortality is against its past rate. Only in DFO's model does that take in crowding, which "
        "makes the same multiple much harsher. A scenario is a test, not a forecast: nobody knows "
        "how likely it is."
    )
    return Grid(
        _("What the manager has wrong (scenario: {name})").format(name=chosen_code(scenario)),
        [_("Assumption"), _("In truth"), _("As the manager believes")],
        [
            [_("Aerial surveys, against the pups born"), times(case.survey_bias), times(1)],
            [_("Future mortality of older seals"), times(case.mortality_multiplier), times(1)],
            [_("Future mortality of pups"), times(pups), times(1)],
            [_("Future pregnancy"), times(case.pregnancy_multiplier), times(1)],
            *([name, *map(formatting.percent, values)] for name, *values in shares),
            *_model_rows(case),
        ],
        " ".join([*_timing(case), caveat]),
    )


def _model_rows(case: Case) -> list[list[str]]:
    if case.true_model == SAME_MODEL:
        return []
    return [
        [_("Model of the true herd"), _(COMPARED[case.true_model].title), _("The manager's own")]
    ]


def _timing(case: Case) -> list[str]:
    late = _("Years from the first season until the change: {delay}.")
    episodes = _("The change comes in episodes: {length} of every {interval} years.")
    texts = [late] * bool(case.change_delay)
    texts += [episodes] * (0 < case.episode_years < case.episode_interval)
    values = {"length": case.episode_years, "interval": case.episode_interval}
    return [text.format(delay=case.change_delay, **values) for text in texts]
