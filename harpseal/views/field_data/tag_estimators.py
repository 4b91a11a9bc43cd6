"""Chapman's and Darroch's estimators, on the user's catches and on a herd of known size."""

from collections.abc import Sequence

from harpseal import formatting
from harpseal.analyses import tagging
from harpseal.analyses.tagging import SIMULATED_STUDIES, MixingTrial
from harpseal.charts.tagging import trials_chart
from harpseal.core.blocks import Block, Grid, Lead
from harpseal.core.view import Fold, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.wording.tag_estimates import own_estimates


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    own, trials = own_estimates(scenario, tables), tagging.mixing_trials(scenario, tables)
    lead = _(
        "On a made-up herd whose two areas do not mix, the pooled estimate is off by {pooled} and "
        "the stratified one by {stratified}."
    ).format(
        pooled=formatting.percent(trials[0].pooled.bias, signed=True),
        stratified=formatting.percent(trials[0].stratified.bias, signed=True),
    )
    lead_blocks = [] if tagging.estimates(scenario, tables) else [Lead(lead)]
    return [*lead_blocks, *own, trials_chart(trials), _trials_grid(trials)]


def _trials_grid(trials: Sequence[MixingTrial]) -> Grid:
    header = [_("Pups that change area"), _("Pooled: error"), _("Pooled: range holds the truth")]
    header += [_("Stratified: error"), _("Stratified: range holds the truth")]
    return Grid(
        _("The simulated studies"),
        [*header, _("Stratified: has a solution")],
        [
            [
                formatting.percent(trial.moved),
                formatting.percent(trial.pooled.bias, 1, signed=True),
                formatting.percent(trial.pooled.coverage),
                formatting.percent(trial.stratified.bias, 1, signed=True),
                formatting.percent(trial.stratified.coverage),
                formatting.percent(trial.stratified.solved),
            ]
            for trial in trials
        ],
        _(
            "Each row is {studies} studies of a made-up herd, in which the smaller area is both "
            "tagged and hunted harder. A sound 95% range holds the truth 95% of the time."
        ).format(studies=SIMULATED_STUDIES),
    )


VIEW = View(
    page="field-data",
    name="estimators",
    order=5,
    title=N_("Estimate from tags"),
    question=N_("How many pups do the tag returns point to?"),
    render=render,
    preview=own_estimates,
    controls=("examined_gulf", "examined_front", "cohort", "examined_age", "examined_cv"),
    folds=(Fold(N_("Corrections"), ["tag_reporting", "tag_loss", "unreported_kill"]),),
)
