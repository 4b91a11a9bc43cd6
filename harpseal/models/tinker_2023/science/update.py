"""Take later data into a posterior without sampling it again.

Each draw is carried forward through the later landings, taken as given, with new yearly effects.
It is then weighted by each later survey's normal likelihood, and the draws are resampled. Ice and
climate are those measured where they are known, and otherwise those of a random year in 2000-21.
"""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from harpseal.models.science.projection import advance
from harpseal.models.science.rates import Future
from harpseal.models.science.stock import Surveys
from harpseal.models.tinker_2023.science import rates
from harpseal.models.tinker_2023.science.constants import FIRST_BREEDING_AGE
from harpseal.models.tinker_2023.science.future import conditions_ahead, rates_under
from harpseal.models.tinker_2023.science.observations import GULF_SHARE
from harpseal.models.tinker_2023.science.posterior import OF_PUPS, Posterior, shuffled
from harpseal.models.tinker_2023.science.stock import Herds, Reweighted
from harpseal.numerics import Floats, Ints

_PATHS_TO_A_SURVEY = 24_000  # several for each draw, so that one lucky year does not pick a draw
_CARRYING_SEED, _SURVEY_SEED = 2**32, 2**32 + 1  # beyond any user's, so no future repeats them


@dataclass(frozen=True)
class Paths:
    """N ways from the herds to the year of a later survey, each as likely before it is seen."""

    herd: Ints  # (N,) the place of each among the herds
    first_year: int
    pups: Floats  # (N, years from the first)
    ahead: dict[str, Floats]  # (N, years after the herds' last) as ``Posterior.ahead``


def _usual_future(posterior: Posterior) -> Future:
    """Give the future under which the years that an update passes through were being forecast."""
    return "both" if posterior.member_names else "recent"


def with_weather(posterior: Posterior, ice: pd.DataFrame, climate: pd.Series) -> Posterior:
    """Put measured ice (gulf and front) and climate, each by year, where they were filled in."""
    parameters, fitted = posterior.parameters, len(posterior.years)
    ice_hazard = rates.ice_hazards(parameters, ice.to_numpy(float), np.full(len(ice), GULF_SHARE))
    measured = {
        "ice_hazard": (ice.index, ice_hazard),
        "climate_on_pregnancy": (climate.index, np.outer(parameters["d_f"], climate)),
        "climate_on_pups": (climate.index - 1, np.outer(parameters["d_s"], climate)),
    }
    yearly, ahead = dict(posterior.yearly), {}
    for name, (years, values) in measured.items():
        places = years.to_numpy(np.int64) - posterior.years[0]
        whole = np.full((posterior.draws, max(fitted, places.max(initial=0) + 1)), np.nan)
        whole[:, :fitted], whole[:, places] = yearly[name], values
        yearly[name], ahead[name] = whole[:, :fitted], whole[:, fitted:]
    return replace(posterior, yearly=yearly, ahead=ahead)


def carried(posterior: Posterior, years: Ints, removals: Floats) -> Posterior:
    """Take these removals (K, 2) as given, in years that run on from the last one fitted."""
    added = int(years[-1] - posterior.years[-1])
    later = conditions_ahead(posterior, _usual_future(posterior), _CARRYING_SEED, added)
    longer = {name: np.hstack([posterior.yearly[name], values]) for name, values in later.items()}
    return replace(
        posterior,
        years=np.arange(posterior.years[0], years[-1] + 1),
        yearly=posterior.yearly | longer,
        taken=removals,
        ahead={name: values[:, added:] for name, values in posterior.ahead.items()},
    )


def paths_to(herds: Herds, first_year: int, last_year: int) -> Paths:
    """Follow the pups born in these years. After the herds' last, the hunt is as of late."""
    posterior, hunt = herds.posterior, herds.hunt
    first_year = min(first_year, int(posterior.years[-1]))
    steps, start = last_year - int(posterior.years[-1]), first_year - int(posterior.years[0])
    if steps <= 0:
        return _in_order(herds, first_year, herds.numbers[:, start:, 0].astype(float), {})
    pups, older = hunt.recent_landings or (0.0, 0.0)
    removals = np.tile(hunt.removals(pups + older, pups / (pups + older or 1.0)), (1, steps, 1))
    removals[0, 0] = herds.deaths[-1, :, 0].mean(axis=-1, dtype=float)
    born, conditions = [], []
    for copy in range(-(-_PATHS_TO_A_SURVEY // posterior.draws)):
        conditions.append(
            conditions_ahead(posterior, _usual_future(posterior), _SURVEY_SEED + copy, steps)
        )
        future = advance(herds.numbers[:, -1], rates_under(posterior, conditions[-1]), removals)
        born.append(np.hstack([herds.numbers[:, start:, 0], future.pups[:, 1:]]))
    ahead = {name: np.vstack([each[name] for each in conditions]) for name in conditions[0]}
    # A survey cannot see how cohorts too young to breed fared, so the chosen future decides that.
    for name in OF_PUPS:
        ahead[name] = ahead[name][:, : max(steps - FIRST_BREEDING_AGE, 0)]
    return _in_order(herds, first_year, np.vstack(born), ahead)


def _in_order(herds: Herds, first_year: int, pups: Floats, ahead: dict[str, Floats]) -> Paths:
    """Sort whole copies of the herds' paths by member and size.

    Systematic resampling in that order adds almost no noise to the shares of either.
    """
    count = herds.posterior.draws
    herd = np.arange(len(pups)) % count
    member = herds.posterior.parameters.get("member", np.zeros(count))
    order = np.lexsort((herds.abundance[herd, -1], member[herd]))
    return Paths(herd[order], first_year, pups[order], {k: v[order] for k, v in ahead.items()})


def reweighted(herds: Herds, paths: Paths, surveys: Surveys, draws: int) -> Reweighted:
    """Weight the herds by the surveys, and resample so many draws."""
    misses = (paths.pups[:, surveys.years - paths.first_year] - surveys.pups) / surveys.se
    log_weights = -0.5 * np.sum(misses**2, axis=1)
    weights = np.exp(log_weights - log_weights.max())
    weights /= weights.sum()
    chosen = shuffled(np.searchsorted(np.cumsum(weights), (np.arange(draws) + 0.5) / draws))
    picked = herds.posterior.sharing(paths.herd[chosen])
    ahead = dict(picked.ahead)
    for name, seen in paths.ahead.items():
        later = ahead.get(name, np.empty((draws, 0)))[:, seen.shape[1] :]
        ahead[name] = np.hstack([seen[chosen], later])
    by_herd = np.bincount(paths.herd, weights, herds.posterior.draws).astype(float)
    later_pups = (weights @ paths.pups)[herds.posterior.years[-1] + 1 - paths.first_year :]
    return Reweighted(
        replace(picked, ahead=ahead, chains=1), paths.herd[chosen], by_herd, later_pups
    )


def effective_draws(weights: Floats, sampled: int) -> float:
    """Count the sampled draws that still carry weight, each together with its copies (Kish)."""
    return float(1 / np.sum(weights.reshape(-1, sampled).sum(axis=0) ** 2))
