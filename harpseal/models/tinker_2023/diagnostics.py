"""What DFO's model can show of itself: its fit to each table, its priors, and causes of death."""

import numpy as np
import pandas as pd

from harpseal.i18n import N_
from harpseal.models.assessment import Diagnostics, PupSurvival, SampleFit
from harpseal.models.science.checks import Retrospective
from harpseal.models.science.removals import yearly_removals
from harpseal.models.tinker_2023 import fitting, track_record
from harpseal.models.tinker_2023.science.checks import SERIES, comparisons
from harpseal.models.tinker_2023.science.constants import ADULT_AGE
from harpseal.models.tinker_2023.science.parameters import PRIORS
from harpseal.models.tinker_2023.science.stock import TinkerFit, TinkerStock
from harpseal.models.tinker_2023.stored import is_stored, members_of
from harpseal.scenario.stock import FitSettings
from harpseal.tables.table import Tables

_QUANTITIES = {"adult_pregnancy": N_("Pregnant"), "mean_age": N_("Years")}
_OWN_TABLES = N_("An observation should fall within the model's bar 19 times in 20.")
_SUMMARIES = N_(
    "The fit was made to DFO's yearly table, which cannot be shipped. The points are harpseal's "
    "own summary of it, so they show the broad agreement only."
)
_OLD_FROM = 23  # a band of the shipped age samples starts here


def _sample_fits(settings: FitSettings, tables: Tables, fit: TinkerFit) -> list[SampleFit]:
    if fit.stored:
        return _beside_summaries(settings, tables, fit)
    # A pool's members see different ages, so its first one stands for it here.
    member, places = next(iter(members_of(settings).values())), fit.herds.posterior.members.values()
    shown = fit.herds.posterior.of(next(iter(places))) if places else fit.herds.posterior
    fits = []
    for name, each in comparisons(shown, fitting.observed(member, tables)).items():
        rows = pd.DataFrame({**vars(each), "year": each.years, "fitted": each.median})
        quantity, is_share = _QUANTITIES.get(name, N_("Seals")), name == "adult_pregnancy"
        fits.append(SampleFit(SERIES[name], quantity, _OWN_TABLES, {"": rows}, is_share))
    return fits


def _beside_summaries(settings: FitSettings, tables: Tables, fit: TinkerFit) -> list[SampleFit]:
    years = fit.stock.years
    numbers = fit.stock.numbers[0]

    def by_period(rows: pd.DataFrame, shares: pd.Series, modelled: np.ndarray) -> dict:
        periods = rows[["first_year", "last_year"]]
        fitted = [
            modelled[(first <= years) & (years <= last)].mean() for first, last in periods.values
        ]
        return {
            "": pd.DataFrame({"year": periods.mean(axis=1), "observed": shares, "fitted": fitted})
        }

    adults = tables["pregnancy_samples"].query(f"age == {ADULT_AGE}")
    pregnancy = by_period(adults, adults["pregnant"] / adults["examined"], fit.adult_pregnancy)
    aged = tables["age_samples"].query(f"first_age >= {ADULT_AGE}")
    aged = aged.assign(old=aged["seals"] * (aged["first_age"] >= _OLD_FROM))
    aged = aged.groupby(["first_year", "last_year"], as_index=False).sum()
    old = numbers[:, _OLD_FROM:].sum(axis=1) / numbers[:, ADULT_AGE:].sum(axis=1)
    hunted, removed = yearly_removals(tables["landings"], settings.losses)
    killed = fit.stock.removals[hunted - years[0]]
    return [
        SampleFit(SERIES["adult_pregnancy"], N_("Pregnant"), _SUMMARIES, pregnancy, True),
        SampleFit(
            N_("Adults aged 23 and over"),
            N_("Share of the sample"),
            _SUMMARIES,
            by_period(aged, aged["old"] / aged["seals"], old),
            True,
        ),
        *(
            SampleFit(
                title,
                N_("Seals"),
                _SUMMARIES,
                {
                    "": pd.DataFrame(
                        {"year": hunted, "observed": removed[:, age], "fitted": killed[:, age]}
                    )
                },
            )
            for age, title in enumerate((N_("Pups killed"), N_("Older seals killed")))
        ),
    ]


def _retrospective(settings: FitSettings, tables: Tables) -> Retrospective | None:
    """The stored refits saw the stored fit's tables, so they say nothing of a live fit's."""
    if not is_stored(settings, tables):
        return None
    return track_record.retrospective(settings, fitting.fit(settings, tables).stock.abundance[0])


DIAGNOSTICS: Diagnostics[TinkerFit, TinkerStock] = Diagnostics(
    omits_surveys=False,
    retrospective=_retrospective,
    forecasts=track_record.forecasts,
    sample_fits=_sample_fits,
    pup_survival=PupSurvival(lambda stock: stock.pup_survival, lambda settings: settings.first_age),
    table_fits=lambda fit: {SERIES[name]: each for name, each in fit.posterior.table_fits.items()},
    priors=PRIORS,
    deaths=lambda fit: fit.deaths,
)
