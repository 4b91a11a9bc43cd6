"""What a reader must know about a fit and its draws, wherever a result rests on them."""

from collections.abc import Mapping

from harpseal import formatting
from harpseal.core.blocks import Figure, Figures, Note
from harpseal.i18n import _
from harpseal.models import population
from harpseal.models.population import can_vary_catches, refits
from harpseal.models.science.checks import (
    FEWEST_EFFECTIVE_DRAWS,
    MOST_DIVERGENT,
    MOST_R_HAT,
    Sampler,
)
from harpseal.models.science.stock import Fit, Stock, died_out
from harpseal.scenario.presets import ENSEMBLE, PRESETS, TINKER_2023
from harpseal.scenario.sampling import CatchErrorSettings, SamplingSettings
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.stock import DrawSettings, FitSettings
from harpseal.tables.kinds import KINDS
from harpseal.tables.table import Tables

_FEW_DRAWS = 200  # made, or left in effect by an update
_CHI_SQUARE_95 = 3.84  # one degree of freedom


def assessment_title(settings: FitSettings, tables: Tables) -> str:
    title = _(PRESETS[settings.assessment].title)
    if settings.assessment == TINKER_2023 and settings.structure == "revised":
        title = _("Today's herd: our revision of DFO's model")
    if not population.is_stored(settings, tables):
        return title
    if any(table.provenance == "user" for table in population.model_tables(settings, tables)):
        return _("{title}, from a stored fit updated with your data").format(title=title)
    return _("{title}, from a stored fit").format(title=title)


def stock_notes(settings: FitSettings, tables: Tables, stock: Stock | None) -> list[Note]:
    """Reasons to doubt whatever is built on this assessment, and on its draws if given."""
    fitted = population.fit(settings, tables)
    notes = [*update_notes(fitted), *sampler_notes(fitted), *_fit_notes(fitted)]
    if settings.assessment == TINKER_2023:
        notes.append(_structure_note(settings.structure))
    if settings.mortality is not None and "m" in fitted.parameters:
        notes.append(_fixed_mortality_note(settings, tables, fitted))
    if stock:
        notes += method_notes(settings, stock)
    if stock and stock.failed:
        text = _("{failed} of {asked} draws found no fit and are left out of the ranges.")
        notes.append(
            Note(text.format(failed=stock.failed, asked=stock.failed + stock.draws), "warning")
        )
    if (
        stock
        and fitted.stored
        and isinstance(settings, DrawSettings)
        and settings.draws > stock.draws
    ):
        text = _("The stored fit holds only {draws} draws. For more, load DFO's tables.")
        notes.append(Note(text.format(draws=formatting.number(stock.draws)), "warning"))
    if stock and stock.draws < _FEW_DRAWS:
        text = _("Only {draws} draws were used, so chances and ranges are rough.")
        notes.append(Note(text.format(draws=stock.draws), "warning"))
    return notes


def _structure_note(structure: str) -> Note:
    if structure == "revised":
        return Note(
            _("This is our own revision of DFO's model. Nobody has reviewed it."), "warning"
        )
    return Note(
        _(
            "Three assumptions here are not borne out by the data: that a small catch means a "
            "small herd, that bad years for pups do not come in runs, and, unless the future "
            "is relived, that pups will do better than in 2000 to 2021."
        )
    )


def update_notes(fitted: Fit) -> list[Note]:
    """Say what a fit took in by reweighting its draws, and how many of them still count."""
    if (update := fitted.update) is None:
        return []
    notes, effective = [], formatting.number(update.effective_draws)
    if supposed := update.supposed:
        text = _(
            "Supposed, not measured: these figures take it that the survey of {year} finds {pups} "
            "pups. They rest on {effective} effective draws."
        ).format(
            year=supposed.years[0], pups=formatting.number(supposed.pups[0]), effective=effective
        )
        notes.append(Note(text, "warning"))
    if update.spans:
        text = _(
            "The fit was updated with your later data, and not refitted: {tables}. {effective} of "
            "its {draws} draws are still effective."
        )
        draws = formatting.number(update.sampled_draws)
        notes.append(
            Note(text.format(tables=_spans(update.spans), effective=effective, draws=draws))
        )
    if update.effective_draws < _FEW_DRAWS:
        text = _(
            "Only {effective} effective draws are left, since few of the simulated herds expected "
            "such a survey. Do not rely on these figures. Check the survey, then refit: load DFO's "
            "tables (“harpseal data download dfo-model”) with landings up to the survey's year."
        )
        notes.append(Note(text.format(effective=effective), "danger"))
    return notes


def _spans(spans: Mapping[str, tuple[int, int]]) -> str:
    return ", ".join(
        f"{_(KINDS[kind].title).lower()} {first}" + (f"–{last}" if last > first else "")
        for kind, (first, last) in spans.items()
    )


def _fit_notes(fitted: Fit) -> list[Note]:
    notes = [Note(_(text).format(**values), "warning") for text, values in fitted.cautions]
    if not fitted.converged and not fitted.sampler:
        notes.append(Note(_("The fit did not converge. Do not rely on these figures."), "danger"))
    stuck = _("The estimate of {name} is stuck at the edge of its allowed range.")
    at_bound = [name for name, value in fitted.parameters.items() if value.at_bound]
    return notes + [Note(stuck.format(name=name), "warning") for name in at_bound]


def _fixed_mortality_note(settings: FitSettings, tables: Tables, fitted: Fit) -> Note:
    free = population.fit(settings.changed(mortality=None), tables)
    loss = max(fitted.misfit - free.misfit, 0.0)
    text = _(
        "Mortality is fixed at {fixed}; the data say {free}. The loss of fit is {loss} in "
        "chi-square."
    ).format(
        fixed=formatting.number(settings.mortality, 3),
        free=formatting.number(free.parameters["m"].estimate, 3),
        loss=formatting.number(loss, 1),
    )
    verdict = (
        _("That is over 3.8, so the data reject this value.")
        if loss > _CHI_SQUARE_95
        else _("That is under 3.8, so the data allow this value.")
    )
    narrow = _("The ranges leave out the doubt about mortality.")
    return Note(f"{text} {verdict} {narrow}", "warning" if loss > _CHI_SQUARE_95 else "info")


def whose_model_notes(scenario: Scenario) -> list[Note]:
    """Tell a command's user whose model this is, where that is not plain from its name."""
    if scenario.assessment == ENSEMBLE:
        return [Note(_(PRESETS[ENSEMBLE].caveat))]
    text = _(
        "This is a second opinion. For the six pooled models, add --assessment {pool}; for "
        "DFO's model alone, --assessment {name}."
    )
    return (
        []
        if "assessment" in scenario.model_fields_set
        else [Note(text.format(pool=ENSEMBLE, name=TINKER_2023))]
    )


def method_notes(settings: FitSettings, stock: Stock) -> list[Note]:
    """Give notes on the method of drawing.

    There are none for the default, which is to refit with all the data redrawn.
    """
    texts = []
    if isinstance(settings, DrawSettings):
        applies = settings.declaration("method").applies_to(settings.assessment)
        texts += _method_warnings(settings) if applies else []
    if dead := died_out(stock):
        text = _("In {dead} of {draws} draws the herd died out. They count as having no seals.")
        texts.append(
            text.format(dead=formatting.number(dead), draws=formatting.number(stock.draws))
        )
    notes = [Note(text, "warning") for text in texts]
    return notes + (_catch_error_notes(settings) if isinstance(settings, DrawSettings) else [])


def catches_cannot_vary() -> str:
    return _(
        "Error in the catches cannot be varied in this assessment. DFO's model already allows each "
        "year's landings an error of 10%, but no lasting bias. The ICES model takes its catches "
        "as known, as ICES does."
    )


def _catch_error_notes(settings: DrawSettings) -> list[Note]:
    if not settings.vary_catches:
        if settings.values_of(CatchErrorSettings) == dict(CatchErrorSettings()):
            return []
        text = _("The errors of the catches count only if the catches are varied (vary-catches).")
    elif not can_vary_catches(settings):
        text = catches_cannot_vary()
    elif not refits(settings):
        text = _("The catches are not varied: only the refit method can do that.")
    else:
        text = _(
            "The ranges include error in the catches: a CV of {yearly} in each year, and of "
            "{lasting} for a lasting bias."
        ).format(
            yearly=formatting.percent(settings.catch_cv),
            lasting=formatting.percent(settings.catch_bias_cv),
        )
        return [Note(text)]
    return [Note(text, "warning")]


def _method_warnings(settings: SamplingSettings) -> list[str]:
    all_redrawn = settings.vary_data == SamplingSettings().vary_data
    if settings.method == "refit":
        narrow = _("Not all the data are redrawn, so the ranges leave out part of the doubt.")
        return [] if all_redrawn else [narrow]
    short_cut = _(
        "The method {method} is a short cut, kept for comparison. Its ranges can be far too "
        "narrow or lopsided, so use the refit method for advice."
    ).format(method=settings.method)
    ignored = _("The choice of data to redraw (vary) has no effect: only the refit method uses it.")
    return [short_cut] if all_redrawn else [short_cut, ignored]


def sampler_notes(fitted: Fit) -> list[Note]:
    notes = []
    if fitted.sampler and not fitted.sampler.converged:
        text = _(
            "The sampler has not converged, so do not rely on these figures. Its chains differ by "
            "an R-hat of {r_hat}, its worst parameter has {effective} effective draws, and "
            "{divergent} of its steps diverged. Try another seed, and check the tables."
        ).format(**_shown(fitted.sampler))
        notes.append(Note(text, "danger"))
    if fitted.stored:
        text = _(
            "This is a stored fit. harpseal made it from DFO's public tables: {tables}. Landings "
            "after 2019 and the survey of 2022 are the shipped ones, and ice and climate after "
            "their last year are at their ten-year means. The seed moves only its future."
        )
        notes.append(Note(text.format(tables=_spans(fitted.spans)), aside=True))
    return notes


def _shown(sampler: Sampler) -> dict[str, str]:
    return {
        "r_hat": formatting.number(sampler.max_r_hat, 3),
        "effective": formatting.number(sampler.min_ess),
        "divergent": formatting.percent(sampler.divergent_share, 1),
    }


def sampler_verdict(sampler: Sampler) -> str:
    if sampler.converged:
        text = _(
            "The sampler converged: its chains agree, and its {made} draws are worth {worth} "
            "independent ones for the size of the herd."
        )
    else:
        text = _("The sampler did not converge in its {made} draws.")
    made, worth = map(formatting.number, (sampler.draws_made, sampler.total_ess))
    return text.format(made=made, worth=worth)


def sampler_figures(sampler: Sampler) -> Figures:
    shown = _shown(sampler)
    return Figures(
        [
            Figure(
                "r_hat",
                _("Disagreement between chains (R-hat)"),
                shown["r_hat"],
                _("1 is none. Up to {most} is good.").format(most=formatting.plain(MOST_R_HAT)),
            ),
            Figure(
                "effective",
                _("Effective draws of the worst parameter"),
                shown["effective"],
                _("As many independent draws would tell as much. {fewest} are enough.").format(
                    fewest=FEWEST_EFFECTIVE_DRAWS
                ),
            ),
            Figure(
                "divergent",
                _("Steps that diverged"),
                shown["divergent"],
                _("The sampler lost its way in these. Under {most} is good.").format(
                    most=formatting.percent(MOST_DIVERGENT)
                ),
            ),
        ]
    )
