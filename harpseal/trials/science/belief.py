"""An assessment's draws, boiled down to what a simulated manager can carry through every run.

That is a best estimate and the few directions in which it may be wrong: M herds in all.
"""

from dataclasses import dataclass, replace

import numpy as np

from harpseal.catch.science.reference_points import generation_years
from harpseal.models.science.projection import advance
from harpseal.models.science.rates import DENSITY_SCALE, Rates
from harpseal.models.science.stock import Hunt, Stock
from harpseal.numerics import Floats, Ints

DIRECTIONS = 4
_YEARS_THAT_MATTER = 20  # the directions are those that most move a forecast of this length
_NO_RATE = 1e-4  # stands in for zero under a logarithm
_LARGER_HERD = 1.3  # times today's; a usual year is right at both sizes
_LUCK_YEARS = 30  # after which density dependence undoes old luck about as fast as new luck comes


@dataclass(frozen=True)
class Belief:
    """An assessment, as every run's manager first holds it."""

    year: int  # the last assessed one
    numbers: Floats  # (M, A) in that year
    last_removals: Floats  # (2,)
    recent_landings: tuple[float, float]  # which go on until the first season
    rates: Rates  # a typical draw's, with no good or bad years
    directions: dict[str, Floats]  # rate -> (DIRECTIONS, its values) change in its logarithm
    births_cv: float  # how much births vary between years, which blurs what a survey says
    hunt: Hunt
    levels: dict[str, float]
    generation: float  # years
    # The SD in seals that good and bad years add to the total, by years ahead. The last holds.
    luck: Floats
    poorest_births: float  # how far one year in a thousand falls below the mean, as a logarithm

    @classmethod
    def from_draws(
        cls, stock: Stock, levels: dict[str, float], estimate: Stock | None = None
    ) -> "Belief":
        numbers = stock.numbers[:, -1]
        older = numbers[:, 1:].sum(axis=1)
        rates = _usual_years(stock.rates, older)
        scores = _main_differences(numbers, rates)
        typical, directions = {}, {}
        for name, values in rates.by_draw.items():
            # In logarithms: rates multiply, and a product of plain means can be far from typical.
            logs = np.log(np.maximum(values, _NO_RATE))
            typical[name] = np.exp(logs.mean(axis=0)) * values.any(axis=0)
            directions[name] = scores @ logs.reshape(stock.draws, -1)
        pups = np.einsum("da,dfa->df", numbers, stock.rates.births(older))
        return cls(
            int(stock.years[-1]),
            numbers.mean(axis=0) + np.vstack([np.zeros(numbers.shape[1]), scores @ numbers]),
            stock.removals[-1],
            stock.recent_landings,
            rates.with_arrays(typical),
            directions,
            float(np.sqrt(pups.var(axis=1).mean()) / pups.mean()),
            stock.hunt,
            levels,
            generation_years(estimate or stock),
            _luck(stock, rates),
            _poorest(pups),
        )

    def without_luck(self) -> "Belief":
        return replace(self, luck=np.zeros(1), poorest_births=0.0)

    def luck_after(self, years: Ints | int) -> Floats:
        return self.luck[np.minimum(years, len(self.luck) - 1)]

    def rates_at(self, scores: Floats) -> Rates:
        """Give the rates of herds ``scores`` (N, DIRECTIONS) standard deviations from the mean."""
        moved = {}
        for name, slopes in self.directions.items():
            typical = getattr(self.rates, name)
            moved[name] = typical * np.exp(scores @ slopes).reshape(-1, *np.shape(typical))
        return self.rates.with_arrays(moved)


def _main_differences(numbers: Floats, rates: Rates) -> Floats:
    """Give weights (DIRECTIONS, D) that turn each draw's value into its change along a direction.

    The directions are the principal components of the draws' futures with no hunt.
    """
    unhunted = advance(numbers, rates, np.zeros((1, _YEARS_THAT_MATTER, 2)))
    futures = np.log1p(np.hstack([unhunted.abundance, unhunted.pups]))
    futures -= futures.mean(axis=0)
    patterns = np.linalg.svd(futures, full_matrices=False)[0][:, :DIRECTIONS].T
    # Their signs are arbitrary. Each is turned towards the larger herd, which is last to die out.
    patterns = patterns * np.copysign(1, patterns @ futures.sum(axis=1))[:, None]
    return (patterns - patterns.mean(axis=1, keepdims=True)) / np.sqrt(len(numbers))


def _usual_years(rates: Rates, older: Floats) -> Rates:
    """Make every year alike, since a manager cannot foresee which will be good.

    Where luck multiplies density dependence, good years blunt it. A usual year at today's herd
    alone would then forecast a herd that levels off a tenth too low.
    """
    usual = rates.steady(older)
    if rates.hazard_density_dependence is None and rates.birth_density_dependence is None:
        return usual
    with_density = rates.steady(older * _LARGER_HERD)

    def blunted(factor: str, power: Floats | None) -> tuple[Floats, Floats]:
        """Give the slope of the factor's log in density, and the factor with that taken out."""
        assert power is not None
        now, then = ((older * times / DENSITY_SCALE) ** power - 1 for times in (1, _LARGER_HERD))
        factors = getattr(usual, factor)
        slope = np.log(getattr(with_density, factor)[:, -1] / factors[:, -1]) / (then - now)
        return slope, factors * np.exp(-slope * now)[:, None]

    if rates.hazard_density_dependence is not None:
        slope, factors = blunted("pup_hazard_factor", rates.hazard_density_power)
        density_effect = rates.hazard_density_dependence.copy()
        density_effect[:, 0] += slope
        usual = replace(usual, hazard_density_dependence=density_effect, pup_hazard_factor=factors)
    if rates.birth_density_dependence is not None:
        slope, odds = blunted("birth_odds_factor", rates.birth_density_power)
        usual = replace(
            usual,
            birth_density_dependence=rates.birth_density_dependence - slope,
            birth_odds_factor=odds,
        )
    return usual


def _luck(stock: Stock, usual: Rates) -> Floats:
    removals = np.tile(stock.removals[-1], (1, _LUCK_YEARS, 1))
    lucky, steady = (
        advance(stock.numbers[:, -1], r, removals).abundance for r in (stock.rates, usual)
    )
    return np.std(lucky - steady, axis=0)


def _poorest(pups: Floats) -> float:
    """Give how far log births fall in the poorest years, from each draw's future births (D, F)."""
    shares = (pups + 1) / (pups.mean(axis=1, keepdims=True) + 1)
    return float(-np.log(np.quantile(shares, 0.001)))
