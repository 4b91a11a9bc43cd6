"""Chapman's and Darroch's estimators, on the user's catches and on a herd of known size."""

from collections.abc import Iterator, Sequence

from harpseal import formatting
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Note
from harpseal.core.view import Fold, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.tagging import returns
from harpseal.tagging.charts import area_name, trials_chart
from harpseal.tagging.phrases import TERMS, borrowed_notes
from harpseal.tagging.returns import SIMULATED_STUDIES, MixingTrial
from harpseal.tagging.science.estimate import Estimate, NoEstimate
from harpseal.tagging.science.pups import FEW_RECAPTURES, CohortEstimate


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    own, trials = own_estimates(scenario, tables), returns.mixing_trials(scenario, tables)
    lead = _(
        "On a made-up herd whose two areas do not mix, the pooled estimate is off by {pooled} and "
        "the stratified one by {stratified}."
    ).format(
        pooled=formatting.percent(trials[0].pooled.bias, signed=True),
        stratified=formatting.percent(trials[0].stratified.bias, signed=True),
    )
    lead_blocks = [] if returns.estimates(scenario, tables) else [Lead(lead)]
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
        minor_columns=(2, 4, 5),
    )


def own_estimates(scenario: Scenario, tables: Tables) -> list[Block]:
    estimates = returns.estimates(scenario, tables)
    if not estimates:
        text = _(
            "To estimate pups from the tag returns, give the number of seals examined in the "
            "Gulf and at the Front, or load a table catches_examined. The published studies' "
            "own numbers were not printed, so none is shipped."
        )
        return [Note(text)]
    latest = estimates[-1]
    return [
        Lead(_headline(latest)),
        *_correction_notes(scenario, tables),
        *(note for estimate in estimates for note in _notes(estimate)),
        Figures(
            [
                Figure("pooled", _("Pooled (Chapman)"), *_pups_and_range(latest.pooled)),
                Figure(
                    "stratified", _("Stratified (Darroch)"), *_pups_and_range(latest.stratified)
                ),
            ]
        ),
        _estimates_grid(estimates),
    ]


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


def _name(estimate: CohortEstimate) -> str:
    return _("{year}, {term}").format(year=estimate.cohort, term=_(TERMS[estimate.period]))


def _headline(estimate: CohortEstimate) -> str:
    if isinstance(estimate.pooled, NoEstimate):
        return estimate.pooled.message()
    return _(
        "With {tags} tags among {examined} seals, the pooled estimate for {year} is {pups} pups."
    ).format(
        tags=formatting.number(estimate.recaptures),
        examined=formatting.number(estimate.examined),
        year=estimate.cohort,
        pups=formatting.amount(estimate.pooled.value),
    )


def _pups_and_range(found: Estimate | NoEstimate) -> tuple[str, str]:
    if isinstance(found, NoEstimate):
        return formatting.MISSING, _("No estimate")
    span = _("95% range: {range}").format(range=formatting.amounts(*found.interval))
    return formatting.amount(found.value), span


def _correction_notes(scenario: Scenario, tables: Tables) -> list[Note]:
    notes = borrowed_notes(tables)
    if scenario.tag_reporting is None and "reporting_rates" not in tables:
        text = _("Every tag is taken to be reported. Set the share, or load reporting_rates.")
        notes.append(Note(text, "warning"))
    if scenario.tag_loss is None and "double_tags" not in tables:
        text = _("No tag is taken to be lost. Set the share, or load double_tags.")
        notes.append(Note(text, "warning"))
    return notes


def _notes(estimate: CohortEstimate) -> Iterator[Note]:
    found = (estimate.pooled, estimate.stratified)
    problems = [item.message() for item in dict.fromkeys(found) if isinstance(item, NoEstimate)]
    if 0 < estimate.recaptures < FEW_RECAPTURES:
        problems.append(_("So few tags came back that the estimate and its range are rough."))
    if estimate.recaptures and estimate.unlisted_origins:
        text = _(
            "For some of these catches, recaptures has no row for seals tagged in: {areas}. That "
            "counts as no returns. If they were not recorded, the estimate is too high."
        )
        problems.append(text.format(areas=", ".join(map(area_name, estimate.unlisted_origins))))
    for problem in problems:
        yield Note(_("{name}: {value}").format(name=_name(estimate), value=problem), "warning")


def _estimates_grid(estimates: Sequence[CohortEstimate]) -> Grid:
    def pups(found: Estimate | NoEstimate) -> str:
        if isinstance(found, NoEstimate):
            return formatting.MISSING
        return f"{formatting.significant(found.value)} ({formatting.significant(found.se, 2)})"

    header = [_("Pups of"), _("Tagged"), _("Examined"), _("Tags found"), _("Reported"), _("Lost")]
    return Grid(
        _("Pups alive at tagging"),
        [*header, _("Pooled (Chapman)"), _("Stratified (Darroch)")],
        [
            [
                _name(row),
                *map(formatting.number, (row.tagged, row.examined, row.recaptures)),
                formatting.percent(row.corrections.reporting_rate.value, 1),
                formatting.percent(row.corrections.tag_loss.value, 1),
                *map(pups, (row.pooled, row.stratified)),
            ]
            for row in estimates
        ],
        _(
            "Standard errors, in brackets, include those of the catches and of both corrections; "
            "a correction that you set counts as exact. To get pups born, add any that were "
            "killed before the tagged ones could be caught."
        ),
        minor_columns=(1, 2, 3, 4, 5),
    )
