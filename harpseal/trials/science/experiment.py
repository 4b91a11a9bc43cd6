"""The experiment of Leaper and Matthews 2006: fixed landings, and a full refit at each survey.

The paper does not say whether future surveys are biased. Here they are, since the method is the
same. A future survey's error is its CV times the expected count, because one taken from the count
itself would favour low surveys. Its other silences are settled beside their constants below.
"""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from harpseal import progress
from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.leaper_2006.science import LAST_YEAR, catch_at_age, leaper_hazard
from harpseal.models.science.constant_mortality.fit import ConstantFit, refit
from harpseal.models.science.constant_mortality.model import CatchTiming, Model
from harpseal.models.science.removals import Losses, future_hunt
from harpseal.numerics import Bools, Floats, Ints, stream
from harpseal.trials.science.operating_model import (
    COLLAPSED,
    Luck,
    Monitoring,
    TrueHerd,
    World,
    batches,
)
from harpseal.trials.science.precision import percentile_error

LANDINGS_IN_2005 = 323_826
PUP_SHARE = 0.9
GREENLAND_LANDINGS = (70_000, 100_000)
# The paper gives no limits for the true ratios, only a mean of 2.68 for the pups'.
PUP_RATIOS, OLD_RATIOS = (1.5, 3.9), (1.0, 1.5)
PREDICTED_YEARS = 5
_SURVEYED_YEARS = 15
_TYPICAL_YEARS = 5
_SMALLEST_SURVEY = 10_000  # pups; a smaller count is no more precise than this one


@dataclass(frozen=True)
class Account:
    """One version of the past: the true one, or the manager's."""

    model: Model
    fit: ConstantFit
    losses: Losses


@dataclass(frozen=True)
class Design:
    world: World
    monitoring: Monitoring
    landings: float  # reported by Canada each year from 2006
    landings_table: pd.DataFrame
    aerial: Bools  # (S,) the past surveys that share the bias
    timing: CatchTiming
    ratios_known: bool  # the true mortality ratios are the manager's, and are not drawn


@dataclass(frozen=True)
class Trajectory:
    """All seals from the first modelled year on, over the runs whose fit succeeded."""

    mean: Floats
    p20: Floats
    maximum: float  # of the mean, up to 2004
    failed: int  # runs left out
    # Monte Carlo errors of the two, which allow for that of the maximum that they are shares of.
    mean_error: Floats
    p20_error: Floats


@dataclass(frozen=True)
class Experiment:
    runs: int
    years: Ints  # to the last prediction; the truth and the earlier estimates stop sooner
    true: Trajectory
    estimated: dict[str, Trajectory]  # by the year of the assessment, which follows a survey
    collapsed: int  # true herds, by the last assessment

    def share(self, trajectory: Trajectory, statistic: str, year: int) -> float:
        """Give a statistic over the trajectory's own maximum, as in the paper's Table 4."""
        return float(getattr(trajectory, statistic)[year - self.years[0]] / trajectory.maximum)


@dataclass(frozen=True)
class _Draws:
    luck: Luck
    past_surveys: Floats  # (R, S) as the manager sees them
    true_hazard: Floats  # (R, 2, AGES)
    greenland: Floats  # (R, future years) landings


def run_experiment(
    truth: Account, belief: Account, design: Design, runs: int, seed: int
) -> Experiment:
    interval = design.monitoring.interval
    survey_years = LAST_YEAR + interval * np.arange(1, max(_SURVEYED_YEARS // interval, 1) + 1)
    years = np.arange(belief.model.years[0], survey_years[-1] + 2 + PREDICTED_YEARS)
    draws = _draw(belief, design, runs, int(years[-1] - LAST_YEAR), seed)
    parts = progress.tracked(
        batches(runs), lambda rows: _run_batch(truth, belief, design, draws, rows, survey_years)
    )
    true, *estimated = (np.vstack(totals) for totals in zip(*parts, strict=True))
    past = len(belief.model.years)
    summary = _summarised(true, past, runs)
    return Experiment(
        runs,
        years,
        summary,
        {
            str(year + 1): _summarised(totals, past, len(true))
            for year, totals in zip(survey_years, estimated, strict=True)
        },
        int(np.sum(true[:, -1] < COLLAPSED * summary.maximum)),
    )


def _draw(belief: Account, design: Design, runs: int, future_years: int, seed: int) -> _Draws:
    surveys = belief.fit.surveys
    noise = stream(seed, "surveys").standard_normal((runs, len(surveys.years)))
    hazard = np.repeat(belief.model.hazard, runs, axis=0)
    if not design.ratios_known:
        hazard = leaper_hazard(
            stream(seed, "pup mortality ratio").uniform(*PUP_RATIOS, runs),
            stream(seed, "old-age mortality ratio").uniform(*OLD_RATIOS, runs),
            design.timing,
        )
    greenland = stream(seed, "greenland").uniform(*GREENLAND_LANDINGS, (runs, future_years))
    return _Draws(Luck.drawn(runs, seed), surveys.pups + surveys.se * noise, hazard, greenland)


def _run_batch(
    truth: Account, belief: Account, design: Design, draws: _Draws, rows: Ints, survey_years: Ints
) -> list[Floats]:
    """Give totals by run and year: the true ones, and then those of each assessment."""
    past = belief.fit.surveys
    bias = np.where(design.aerial, design.world.survey_bias, 1.0)
    model = replace(truth.model, hazard=draws.true_hazard[rows])
    corrected = past.years, draws.past_surveys[rows] / bias, past.se / bias
    estimates, numbers, fitted = _refitted(model, truth.fit, truth.fit.estimates, *corrected)
    kept = np.flatnonzero(fitted)
    stock, rows = model.stock(estimates, numbers), rows[kept]
    herd = TrueHerd(stock, kept, design.world, draws.luck.of(rows))
    removals = _future_removals(design, truth.losses, draws.greenland[rows])
    planned = _future_removals(design, belief.losses, draws.greenland[rows])

    true, assessed, reported = [stock.abundance[kept]], [], planned.copy()
    years, pups, se = past.years, draws.past_surveys[rows], np.tile(past.se, (len(rows), 1))
    start = belief.fit.estimates
    for step, year in enumerate(range(LAST_YEAR + 1, survey_years[-1] + 1)):
        true.append(herd.abundance[:, None])
        if year in survey_years:
            cv = design.monitoring.cv
            years, pups = np.r_[years, year], np.column_stack([pups, herd.survey(cv)])
            se = np.column_stack([se, cv * np.maximum(herd.surveyed_pups, _SMALLEST_SURVEY)])
        reported[:, step] *= herd.live(removals[:, step])
        if year in survey_years:
            extended = _extended(belief.model, reported[:, : step + 2 + PREDICTED_YEARS])
            found, numbers, fitted = _refitted(extended, belief.fit, start, years, pups, se)
            start = np.where(fitted[:, None], found, start)
            assessed.append(numbers[fitted].sum(axis=2))
    return [np.hstack([*true, herd.abundance[:, None]]), *assessed]


def _refitted(
    model: Model, fit: ConstantFit, start: Floats, years: Ints, pups: Floats, se: Floats
) -> tuple[Floats, Floats, Bools]:
    """Refit, and give estimates (R, 2), numbers (R, Y, AGES), and whether each fit succeeded."""
    found = refit(model, years, pups, se, start, free_m=fit.parameters["m"].se is not None)
    numbers = model.numbers(found.estimates)[0]
    alive = numbers[:, LAST_YEAR - model.years[0]].any(axis=1)
    return found.estimates, numbers, found.converged & alive


def _future_removals(design: Design, losses: Losses, greenland: Floats) -> Floats:
    """Give the removals (R, future years, 2).

    The Arctic, bycatch and Greenland's share of pups stay as of late.

    That is a mean of five years, because bycatch can change severalfold from one to the next.
    """
    table = design.landings_table
    recent = table[table["year"].between(LAST_YEAR - _TYPICAL_YEARS + 1, LAST_YEAR)]
    last = recent.groupby("source", as_index=False)[["pups", "older"]].mean().assign(year=LAST_YEAR)
    in_greenland = last["source"] == "greenland"
    pups, older = last.loc[in_greenland, ["pups", "older"]].sum()
    pup_share = pups / (pups + older) if pups else 0.0
    per_landing = np.multiply(
        [pup_share, 1 - pup_share], losses.removals_per_landing("greenland", LAST_YEAR)
    )
    hunt = future_hunt(last[~in_greenland], losses)
    rest = np.tile(hunt.removals(design.landings, PUP_SHARE), (greenland.shape[1], 1))
    rest[0] = hunt.removals(LANDINGS_IN_2005, PUP_SHARE)
    return rest + greenland[:, :, None] * per_landing


def _extended(model: Model, removals: Floats) -> Model:
    """Extend the model by more years of removals (R, years, 2), in which nothing else changes."""
    runs, more = removals.shape[:2]
    ice = model.ice_survival
    return replace(
        model,
        years=np.arange(model.years[0], model.years[-1] + more + 1),
        catch=np.concatenate([model.catch.repeat(runs, axis=0), catch_at_age(removals)], axis=1),
        births=np.pad(model.births, ((0, 0), (0, more), (0, 0)), mode="edge"),
        ice_survival=None if ice is None else np.r_[ice, np.ones(more)],
    )


def _summarised(totals: Floats, past_years: int, tried: int) -> Trajectory:
    if len(totals) < tried / 2 or not len(totals):
        raise FitError(
            _(
                "{failed} of {runs} fits failed, so the rest would mislead. Try smaller landings "
                "or a milder scenario, or test a rule, which needs no such fits."
            ).format(failed=tried - len(totals), runs=tried)
        )
    mean = totals.mean(axis=0)
    p20 = np.percentile(totals, 20, axis=0)
    peak = int(mean[:past_years].argmax())

    def net_of_maximum(line: Floats) -> Floats:
        """Each run's pull on the error of a share's denominator, in seals."""
        return np.outer(totals[:, peak], line / mean[peak])

    # A run moves a percentile by the same step whenever it falls below it.
    step = percentile_error(totals, 0.2, len(totals)) * np.sqrt(len(totals) / (0.2 * 0.8))
    pulls = totals - net_of_maximum(mean), -step * (totals < p20) - net_of_maximum(p20)
    mean_error, p20_error = (pull.std(axis=0) / np.sqrt(len(totals)) for pull in pulls)
    return Trajectory(mean, p20, float(mean[peak]), tried - len(totals), mean_error, p20_error)
