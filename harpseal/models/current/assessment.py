"""Today's herd, from pup surveys, pregnancy samples and age samples together."""

from dataclasses import replace

import pandas as pd

from harpseal.i18n import N_
from harpseal.models.assessment import Assessment, Diagnostics, PupSurvival, SampleFit
from harpseal.models.current.science import diagnostics
from harpseal.models.current.science.assumptions import AGES, FIRST_SAMPLED_AGE, Assumptions
from harpseal.models.current.science.diagnostics import age_groups, pregnancy_by_period
from harpseal.models.current.science.draws import draw_herds
from harpseal.models.current.science.fit import CurrentFit, fit_herd
from harpseal.models.current.science.future import CurrentStock, ending_earlier, with_future
from harpseal.models.current.science.observations import KINDS
from harpseal.models.science.cautions import FURTHEST_SURVEY, landings_assumed
from harpseal.models.science.checks import Refit
from harpseal.models.science.plausible import MORTALITY, with_absurd_values_named
from harpseal.models.science.projection import Replacement
from harpseal.models.science.removals import future_hunt
from harpseal.models.science.stock import RECENT_SEASONS, Stock
from harpseal.scenario.stock import DrawSettings, FitSettings, StockSettings
from harpseal.tables.table import Tables

_PREGNANCY_TITLES = {
    True: N_("Pregnancy of adults, aged 8 and over"),
    False: N_("Pregnancy at ages 4 to 7"),
}
_PREGNANCY_GUIDE = N_(
    "A sample should fall within the model's bar 19 times in 20. Pooled years are shown at their "
    "middle."
)
_AGE_GUIDE = N_(
    "Each line should follow its points. Old seals dominate when few pups have survived."
)


def assumptions_of(settings: FitSettings) -> Assumptions:
    return Assumptions(settings.mortality, settings.pup_mortality_ratio)


def _to_the_last_survey(tables: Tables) -> tuple[Tables, int]:
    """Carry the landings on to a later survey's year, as of late, and count the years added.

    Pups are surveyed before the hunt, so the landings of that year itself move nothing.
    """
    landings, surveys = tables["landings"], tables["pup_surveys"]["year"]
    last = int(landings["year"].max())
    reach = FURTHEST_SURVEY if tables.is_users("pup_surveys") else 1
    added = max([last, *surveys[surveys <= last + reach]]) - last
    if not added:
        return tables, 0
    recent = landings[landings["year"] > last - RECENT_SEASONS]
    usual = recent.groupby("source", as_index=False)[["pups", "older"]].mean()
    longer = pd.concat([landings, *(usual.assign(year=last + 1 + n) for n in range(added))])
    return tables.replaced([replace(tables.table("landings"), frame=longer)]), added


def _fit(settings: FitSettings, tables: Tables) -> CurrentFit:
    longer, added = _to_the_last_survey(tables)
    fitted = fit_herd(longer, settings.losses, assumptions_of(settings))
    if added:
        stock = ending_earlier(
            fitted.stock, added, future_hunt(tables["landings"], settings.losses)
        )
        last = int(stock.years[-1])
        fitted = replace(
            fitted,
            stock=stock,
            abundance_se=fitted.abundance_se[:-added],
            later_pups=fitted.stock.pups[0, -added:],
            cautions=(*fitted.cautions, *landings_assumed(last, last + added)),
        )
    return with_absurd_values_named(fitted, {"m": MORTALITY})


def _draw(settings: DrawSettings, tables: Tables, fitted: CurrentFit) -> CurrentStock:
    (longer, added), assumptions = _to_the_last_survey(tables), assumptions_of(settings)
    drawn = draw_herds(
        longer, settings.losses, assumptions, settings.draws, settings.seed, settings.catch_error
    )
    return ending_earlier(drawn, added, fitted.stock.hunt)


def _with_future(stock: CurrentStock, settings: StockSettings, _tables: Tables) -> Stock:
    # A lone history stands for the middle of the range, so it gets no runs of good or bad luck.
    return with_future(stock, settings.future, settings.seed if stock.draws > 1 else None)


def _without_each_source(settings: FitSettings, tables: Tables) -> dict[str, Refit | None]:
    full = _fit(settings, tables)
    longer, kept = _to_the_last_survey(tables)[0], len(full.stock.years)
    refits = diagnostics.without_each_source(longer, settings.losses, assumptions_of(settings))
    return {"nothing": Refit(full.stock.years, full.stock.abundance[0], full.abundance_se)} | {
        source: refit and Refit(*(values[:kept] for values in vars(refit).values()))
        for source, refit in refits.items()
    }


def _sample_fits(_settings: FitSettings, _tables: Tables, fit: CurrentFit) -> list[SampleFit]:
    fits = []
    for adults, title in _PREGNANCY_TITLES.items():
        if len(rows := pregnancy_by_period(fit, adults=adults)):
            margin = 1.96 * rows["se"]
            rows = rows.assign(
                low=(rows["fitted"] - margin).clip(lower=0),
                high=(rows["fitted"] + margin).clip(upper=1),
            )
            fits.append(SampleFit(title, N_("Pregnant"), _PREGNANCY_GUIDE, {"": rows}, True))
    if groups := {_age_band(rows): rows for rows in age_groups(fit)}:
        title, quantity = N_("Ages of the sampled seals"), N_("Share of the sample")
        fits.append(SampleFit(title, quantity, _AGE_GUIDE, groups, True))
    return fits


def _age_band(rows: pd.DataFrame) -> str:
    first, last = rows["first_age"].min(), rows["last_age"].max()
    return f"{first}+" if last == AGES - 1 else f"{first}–{last}"


ASSESSMENT = Assessment(
    name="current",
    kinds=KINDS,
    fit=_fit,
    draw=_draw,
    fit_seconds=0.15,  # no job, so that a first visit has the estimate while the draws run
    draw_seconds=0.008,
    replacement=Replacement(from_year=0, to_year=None),
    replacement_meaning=N_(
        "Leaves the best estimate at today's size at the horizon. The real herd is about as "
        "likely to end lower as higher, and may be falling by then."
    ),
    parameter_names={
        "m": N_("Natural mortality in the prime of life, m (a year)"),
        "mean_mortality": N_("Natural mortality, averaged over all older seals (a year)"),
        "ageing": N_("Mortality added by old age at 35 (a year)"),
        "crowding": N_("Pup mortality added by crowding at five million older seals (a year)"),
        "carrying_capacity": N_("Carrying capacity (seals)"),
        "ice_effect": N_("Rise in log pup mortality for one standard deviation less ice"),
    },
    with_future=_with_future,
    last_year=lambda tables: int(tables["landings"]["year"].max()),
    diagnostics=Diagnostics(
        retrospective=lambda settings, tables: diagnostics.retrospective(
            _to_the_last_survey(tables)[0], settings.losses, assumptions_of(settings)
        ),
        without_each_source=_without_each_source,
        sample_fits=_sample_fits,
        pup_survival=PupSurvival(
            lambda stock: stock.pup_survival, lambda _settings: FIRST_SAMPLED_AGE
        ),
    ),
)
