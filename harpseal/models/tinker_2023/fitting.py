"""From settings and tables to a fit: stored, updated by later data, or sampled afresh."""

from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np
import pandas as pd

from harpseal import progress
from harpseal.core.cache import cached, resident
from harpseal.errors import InputError
from harpseal.i18n import N_, _
from harpseal.models.science.cautions import FURTHEST_SURVEY, Caution, landings_assumed, over_years
from harpseal.models.science.removals import future_hunt, yearly_removals
from harpseal.models.science.stock import Hunt, Surveys, Update
from harpseal.models.tinker_2023 import stored
from harpseal.models.tinker_2023.science import refusals, update
from harpseal.models.tinker_2023.science.observations import (
    LARGEST_SURVEY_CV,
    Observations,
    low_landings,
    observations,
    with_later_rows,
)
from harpseal.models.tinker_2023.science.posterior import Posterior, pooled
from harpseal.models.tinker_2023.science.stock import Herds, TinkerFit, fit_of, herds_of
from harpseal.scenario.presets import PRESETS, TINKER_2023
from harpseal.scenario.stock import DrawSettings, FitSettings
from harpseal.tables.table import Tables

_FEWEST_KEPT = 1000  # draws of a run, so that asking for fewer needs no new one
_FEWEST_CARRIED = 6000  # paths through later landings, where a survey falls among those years
_YEARS_BETWEEN_SURVEYS = 5
_MOST_SHORT = 0.05  # of the herds, that may be too small for the later landings without a caution
_MORE_THAN_THE_HERD = N_(
    "The {kind} of {years} ask for more seals than many of the simulated herds hold. Check them, "
    "or refit the model: a hunt that large would itself say that the herd is larger."
)


class _Carried(DrawSettings):
    copies: int = 1  # of each stored draw, each with its own luck in the later years


@dataclass(frozen=True)
class _Start:
    """The herds before any later survey has weighted them, and what goes with them."""

    settings: _Carried
    tables: Tables
    surveys: Surveys  # all that are shown
    later: dict[str, pd.DataFrame]  # the rows that no sampler saw, by kind; always with surveys
    cautions: tuple[Caution, ...]


def fit(settings: FitSettings, tables: Tables) -> TinkerFit:
    run = DrawSettings.model_construct(**dict(settings))
    whole, added = with_later_rows(tables, stored.shipped())
    is_stored, rows = stored.is_stored(run, tables), whole["pup_surveys"]
    # Later surveys only reweight the herds, so they are no part of what those are cached by.
    base = _Carried.model_construct(**dict(run.without_supposed_survey()))
    start = (_stored_start if is_stored else _live_start)(base, tables, rows)
    herds, new = _herds(start.settings, start.tables), start.later["pup_surveys"]
    last_year = int(herds.posterior.years[-1])
    supposed = _supposed(run, int(rows["year"].max()), last_year)
    weighing = _joined(_capped(new), supposed)
    sampled = herds.posterior.draws // start.settings.copies
    reweighted, effective = None, float(sampled)
    if len(weighing.years):
        _refuse_far_surveys(weighing, last_year)
        span = int(weighing.years.min()), int(weighing.years.max())
        paths = _paths(start.settings, start.tables, *span)
        reweighted = update.reweighted(herds, paths, weighing, max(run.draws, _FEWEST_KEPT))
        effective = update.effective_draws(reweighted.weights, sampled)
    spans = {
        kind: (int(frame["year"].min()), int(frame["year"].max()))
        for kind, frame in start.later.items()
        if len(frame)
    }
    gap = landings_assumed(last_year, max(new["year"], default=last_year))
    return replace(
        fit_of(herds, start.surveys, reweighted),
        cautions=(*start.cautions, *gap, *added),
        stored=is_stored,
        update=Update(effective, sampled, spans, supposed) if spans or supposed else None,
    )


def _stored_start(settings: _Carried, tables: Tables, surveys: pd.DataFrame) -> _Start:
    later = stored.later_than_stored(tables).rows
    settings = settings.model_copy(
        update={"draws": 1, "seed": 1, "copies": _copies(settings, later)}
    )
    earlier = tables.replaced([stored.shipped().table("pup_surveys")])
    later = later | {"pup_surveys": later.get("pup_surveys", surveys[:0])}
    cautions = _shortfall(_herds(settings, earlier))
    return _Start(settings, earlier, Surveys.from_table(surveys), later, cautions)


def _live_start(settings: _Carried, tables: Tables, surveys: pd.DataFrame) -> _Start:
    posterior, seen = _herds(settings, tables).posterior, observed(settings, tables)
    new = surveys[surveys["year"] > posterior.years[-1]]
    is_dfos = settings.assessment == TINKER_2023 and settings.structure == "dfo"
    cautions = (*posterior.cautions, *(low_landings(seen) if is_dfos else ()))
    shown = _joined(Surveys(seen.survey_years, seen.survey_pups, seen.survey_errors), _capped(new))
    return _Start(settings, tables, shown, {"pup_surveys": new}, cautions)


def observed(settings: FitSettings, tables: Tables) -> Observations:
    """Give what a live fit sees. Surveys after the landings reweight it afterwards."""
    seen = _until_the_landings_end(tables)
    return observations(
        seen,
        settings.losses,
        settings.first_age,
        settings.young_sampled,
        structure=settings.structure,
    )


def _until_the_landings_end(tables: Tables) -> Tables:
    whole = with_later_rows(tables, stored.shipped())[0].only(each.kind for each in tables)
    surveys = whole["pup_surveys"]
    within = surveys[surveys["year"] <= whole["landings"]["year"].max()]
    return whole.replaced([replace(whole.table("pup_surveys"), frame=within)])


@cached()
def _herds(settings: _Carried, tables: Tables) -> Herds:
    members = stored.members_of(settings)
    hunt = future_hunt(with_later_rows(tables, stored.shipped())[0]["landings"], settings.losses)
    if not stored.is_stored(settings, tables):
        return herds_of(_live(settings, tables), hunt)
    later = stored.later_than_stored(tables).rows
    if not later:
        return _stored_herds(tuple(members), hunt)
    posterior = _stored_pool(tuple(members))
    if settings.copies > 1:
        posterior = posterior.of(np.tile(np.arange(posterior.draws), settings.copies))
    if later.keys() & set(stored.WEATHER):
        posterior = update.with_weather(posterior, *_weather(later))
    if "landings" in later:
        years, removals = yearly_removals(later["landings"], settings.losses)
        refusals.require_next_years(years, int(posterior.years[-1]))
        posterior = update.carried(posterior, years, removals)
    return herds_of(posterior, hunt)


def _copies(settings: FitSettings, later: dict[str, pd.DataFrame]) -> int:
    """Count the paths by which each stored draw is carried through the later landings."""
    if not {"landings", "pup_surveys"} <= later.keys():
        return 1
    among_them = later["pup_surveys"]["year"].min() <= later["landings"]["year"].max()
    stored_draws = _stored_pool(tuple(stored.members_of(settings))).draws
    return max(_FEWEST_CARRIED // stored_draws, 1) if among_them else 1


@cache
def _stored_pool(members: tuple[str, ...]) -> Posterior:
    return pooled({name: stored.stored_posterior(name) for name in members})


@cache  # outside the cache of results, which must never drop these and then hold two copies
def _stored_herds(members: tuple[str, ...], hunt: Hunt) -> Herds:
    return resident(herds_of(_stored_pool(members), hunt))


def _weather(later: dict[str, pd.DataFrame]) -> tuple[pd.DataFrame, pd.Series]:
    ice = later.get("ice_index", pd.DataFrame(columns=["year", "gulf", "front"]))
    refusals.require_areas(ice)
    climate = later.get("climate_index", pd.DataFrame(columns=["year", "climate_index"]))
    return (
        ice.set_index("year")[["gulf", "front"]],
        climate.set_index("year")["climate_index"].dropna().astype(float),
    )


def _live(settings: DrawSettings, tables: Tables) -> Posterior:
    members = stored.members_of(settings)
    try:
        observed(next(iter(members.values())), tables)
    except InputError as error:
        text = _("The stored fit cannot serve with {changes}. {cause}")
        changes = ", ".join(stored.changes_to_refit(settings, tables))
        raise InputError(text.format(changes=changes, cause=error)) from None
    # A pool's runs are those of its members alone, so that opening one of them starts no job.
    kept = (
        _FEWEST_KEPT if PRESETS[settings.assessment].members else max(settings.draws, _FEWEST_KEPT)
    )
    runs = [member.model_copy(update={"draws": kept}) for member in members.values()]
    seen = _until_the_landings_end(tables)
    fits = progress.tracked(runs, lambda run: _sampled(run, seen))
    return pooled(dict(zip(members, fits, strict=True)))


@cached(seconds=30.0)
def _sampled(settings: DrawSettings, tables: Tables) -> Posterior:
    from harpseal.models.tinker_2023.science.sampling import sample  # a stored fit needs none

    return sample(observed(settings, tables), settings.draws, settings.seed)


@lru_cache(maxsize=6)  # they are small and slow, and large results would push them out of the cache
def _paths(settings: _Carried, tables: Tables, first_survey: int, last_survey: int) -> update.Paths:
    return update.paths_to(_herds(settings, tables), first_survey, last_survey)


def _capped(rows: pd.DataFrame) -> Surveys:
    """Cap the errors as the model does, so that an update agrees with a refit."""
    return Surveys.from_table(
        rows.assign(se=np.minimum(rows["se"], LARGEST_SURVEY_CV * rows["pups"]))
    )


def _joined(first: Surveys, second: Surveys | None) -> Surveys:
    if second is None:
        return first
    return Surveys(*(np.r_[values, vars(second)[name]] for name, values in vars(first).items()))


def _supposed(settings: FitSettings, last_survey: int, last_year: int) -> Surveys | None:
    if settings.next_survey is None:
        return None
    year = settings.next_survey_year or max(last_survey + _YEARS_BETWEEN_SURVEYS, last_year + 1)
    if year <= last_survey:
        text = _("next_survey_year cannot be {year}: it must come after {last}, the last survey.")
        raise InputError(text.format(year=year, last=last_survey))
    pups = np.array([settings.next_survey])
    return Surveys(np.array([year]), pups, settings.next_survey_cv * pups)


def _refuse_far_surveys(surveys: Surveys, last_year: int) -> None:
    if surveys.years.max() > last_year + FURTHEST_SURVEY:
        text = _(
            "The pup survey of {year} is more than {most} years past the landings, which end in "
            "{last}. Check its year, or add the later landings."
        )
        raise InputError(
            text.format(year=surveys.years.max(), most=FURTHEST_SURVEY, last=last_year)
        )


def _shortfall(herds: Herds) -> tuple[Caution, ...]:
    taken, years = herds.posterior.taken, herds.posterior.years
    first = len(years) - len(taken)
    is_short = (herds.deaths[first:, :, 0] < 0.999 * taken[:, :, None]).any(axis=1)
    short = years[first:][is_short.mean(axis=1) > _MOST_SHORT]
    return (over_years(_MORE_THAN_THE_HERD, "landings", short[0], short[-1]),) if len(short) else ()
