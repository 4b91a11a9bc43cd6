"""A parameter's prior distribution, for a sampler and for the pages alike."""

from dataclasses import dataclass
from math import inf
from typing import Any, Literal

import numpy as np

from harpseal.formatting import plain
from harpseal.i18n import _
from harpseal.numerics import Floats


@dataclass(frozen=True)
class Prior:
    meaning: str  # a catalogue key
    family: Literal["cauchy", "normal", "gamma", "uniform"]
    first: float  # the centre, or a gamma's shape; a uniform prior has only its bounds
    second: float  # the scale, or a gamma's rate
    low: float
    high: float

    @property
    def description(self) -> str:
        family = {
            "cauchy": _("Cauchy, centre {first}, scale {second}"),
            "normal": _("Normal, mean {first}, SD {second}"),
            "gamma": _("Gamma, shape {first}, rate {second}"),
            "uniform": _("Uniform"),
        }[self.family].format(first=plain(self.first), second=plain(self.second))
        if self.high == inf:
            return _("{prior}; above {low}").format(prior=family, low=plain(self.low))
        text = _("{prior}; from {low} to {high}")
        return text.format(prior=family, low=plain(self.low), high=plain(self.high))

    def density(self, values: Floats) -> Floats:
        """Give the density, which integrates to one within the bounds and is zero outside them."""
        whole = self._unbounded()
        inside = (self.low <= values) & (values <= self.high)
        return np.where(inside, whole.pdf(values), 0) / (whole.cdf(self.high) - whole.cdf(self.low))

    def quantiles(self, shares: Floats) -> Floats:
        whole = self._unbounded()
        below, within = whole.cdf(self.low), whole.cdf(self.high) - whole.cdf(self.low)
        return whole.ppf(below + within * np.asarray(shares))

    def _unbounded(self) -> Any:
        from scipy import stats  # slow to import, and few pages need it

        if self.family == "uniform":
            return stats.uniform(self.low, self.high - self.low)
        if self.family == "gamma":
            return stats.gamma(self.first, scale=1 / self.second)
        return (stats.cauchy if self.family == "cauchy" else stats.norm)(self.first, self.second)
