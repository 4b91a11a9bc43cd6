"""Reference points: shares of a reference size, below which management must act."""

from harpseal.models.science.stock import Stock

LEVELS = {"n70": 0.7, "n50": 0.5, "n30": 0.3}


def largest_known_total(estimate: Stock, notional_years: int = 0) -> float:
    return float(estimate.total.mean(axis=0)[notional_years:].max())


def reference_levels(reference_size: float) -> dict[str, float]:
    return {name: share * reference_size for name, share in LEVELS.items()}
