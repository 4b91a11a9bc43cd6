"""Reference points, the zones between them, and a harvest strategy modelled on DFO's.

A reference point is a share of a reference size, below which management must act. The zones and
horizons are those of Science Advisory Report 2025/005. The chance required is that of the strategy
before it, since only a summary of the report was at hand.
"""

from typing import Literal

import numpy as np

from harpseal.models.science.projection import advance
from harpseal.models.science.stock import LONGEST_PROJECTION, Stock
from harpseal.numerics import Floats

LEVELS = {"n70": 0.7, "n50": 0.5, "n30": 0.3}

Zone = Literal["healthy", "cautious", "critical"]

CHANCE_REQUIRED = 0.8
HEALTHY_YEARS = 15
GENERATIONS_TO_RECOVER = 1.5
_SETTLED_YEARS = 20  # the last of a long projection, over which its growth is measured
_MOST_STAYING = 0.98  # keeps the mean age of a plus group finite


def largest_known_abundance(estimate: Stock, notional_years: int = 0) -> float:
    return float(estimate.abundance.mean(axis=0)[notional_years:].max())


def reference_levels(reference_size: float) -> dict[str, float]:
    return {name: share * reference_size for name, share in LEVELS.items()}


def zone_chances(total: Floats, levels: dict[str, float]) -> dict[Zone, float]:
    healthy, critical = np.mean(total >= levels["n70"]), np.mean(total < levels["n30"])
    return {
        "healthy": float(healthy),
        "cautious": float(np.mean((total < levels["n70"]) & (total >= levels["n30"]))),
        "critical": float(critical),
    }


def zone_of(total: float, levels: dict[str, float]) -> Zone:
    if total >= levels["n70"]:
        return "healthy"
    return "cautious" if total >= levels["n30"] else "critical"


def generation_years(estimate: Stock) -> float:
    """The mean age of mothers in a herd that has settled with no hunt of any kind."""
    rates = estimate.rates
    future = advance(estimate.numbers[:, -1], rates, np.zeros((1, LONGEST_PROJECTION, 2)))
    numbers, total = future.final_numbers[0], future.abundance[0]
    pups = numbers * rates.births(np.array([numbers[1:].sum()]))[0, -1]
    growth = (total[-1] / total[-1 - _SETTLED_YEARS]) ** (1 / _SETTLED_YEARS)
    # Within the plus group, each age holds this share of the one before.
    survival = np.exp(-rates.hazard_before_hunt[0, -1] - rates.hazard_after_hunt[0, -1])
    staying = min(survival / growth, _MOST_STAYING)
    ages = np.arange(len(numbers), dtype=float)
    ages[-1] += staying / (1 - staying)
    return float(ages @ pups / pups.sum())


def horizon(zone: Zone, generation: float) -> int:
    return HEALTHY_YEARS if zone == "healthy" else round(GENERATIONS_TO_RECOVER * generation)


def breeding_age(stock: Stock) -> int:
    """The first age at which seals bear half as many pups as they will in their prime."""
    births = stock.rates.births_per_seal[:, 0].mean(axis=0)
    return int(np.argmax(births >= births.max() / 2))
