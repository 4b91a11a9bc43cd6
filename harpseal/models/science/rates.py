"""An assessment's step into the future: the rates that carry its draws from year to year.

Shapes: D draws, A ages (0 is pups, the last is a plus group), F future years.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Literal

import numpy as np

from harpseal.numerics import Floats, Ints

DENSITY_SCALE = 5e6  # older seals; every kind of density dependence is measured against this
DENSITY_POWER = 2.4  # of ``pup_density_dependence``

Future = Literal["recent", "long-term", "worse", "2005-14", "relived", "both"]
RELIVED_YEARS = (2000, 2021)
SAMPLED_DECADE = (2005, 2014)  # the last cohorts that the shipped age samples saw


@dataclass(frozen=True)
class Rates:
    """How a stock moves from one pupping season to the next, from its last assessed year on.

    In order: ``hazard_before_hunt``, the hunt, ``hazard_after_hunt``, ageing, births. With x the
    older seals at the pupping season over DENSITY_SCALE, and None standing for no effect:

        hazard after the hunt = hazard_after_hunt
                                * exp(hazard_density_dependence * (x ** its power - 1))
        the same for pups     = (that + pup_density_dependence * x ** DENSITY_POWER)
                                * pup_hazard_factor + pup_ice_hazard
        odds of a birth       = those of births_per_seal / most_births, * birth_odds_factor
                                * exp(-birth_density_dependence * (x ** its power - 1))

    On the F axis, index 0 is the step out of the last assessed year, and the births that end
    that step. The last index holds for ever, so constant rates have F = 1.
    """

    hazard_before_hunt: Floats  # (D, A)
    hazard_after_hunt: Floats  # (D, A)
    births_per_seal: Floats  # (D, F, A), both sexes counted, so half the pregnancy rate
    pup_density_dependence: Floats  # (D,), zero without density dependence
    pup_hazard_factor: Floats  # (D, F), one without yearly variation
    # (A,), summing to one over ages 1+. None shares the older catch in proportion to numbers.
    older_catch_shares: Floats | None = None
    pup_ice_hazard: Floats | None = None  # (D, F)
    hazard_density_dependence: Floats | None = None  # (D, A), never rising with age
    hazard_density_power: Floats | None = None  # (D,)
    birth_odds_factor: Floats | None = (
        None  # (D, F); given together with ``birth_density_dependence``
    )
    birth_density_dependence: Floats | None = None  # (D,)
    birth_density_power: Floats | None = None  # (D,)
    most_births: float = 0.5  # per seal, were every female pregnant
    # The hunt is one more hazard that acts all year beside ``hazard_after_hunt``, not before it.
    hunt_competes: bool = False
    catch_bias: Floats | None = None  # (D,) seals truly removed for each that the records imply

    @property
    def by_draw(self) -> dict[str, Floats]:
        """The rates that differ between draws, by name."""
        named = {field.name: getattr(self, field.name) for field in fields(self)}
        del named["older_catch_shares"]
        return {name: value for name, value in named.items() if isinstance(value, np.ndarray)}

    @cached_property
    def survival(self) -> tuple[Floats, Floats]:
        """Give the survival before the hunt and after it, without density dependence."""
        return np.exp(-self.hazard_before_hunt), np.exp(-self.hazard_after_hunt)

    @property
    def limits_growth(self) -> bool:
        return bool(self.pup_density_dependence.any()) or self.hazard_density_dependence is not None

    def with_arrays(self, arrays: dict[str, Floats]) -> "Rates":
        return replace(self, **arrays)  # type: ignore[arg-type]

    def of(self, draws: Ints) -> "Rates":
        return self.with_arrays({name: value[draws] for name, value in self.by_draw.items()})

    def scaled(self, older: float, pups: float) -> "Rates":
        """Multiply every natural hazard of older seals, and of pups, by these factors."""
        of_age = np.r_[pups, np.full(self.hazard_before_hunt.shape[1] - 1, older)]
        return replace(
            self,
            hazard_before_hunt=self.hazard_before_hunt * of_age,
            hazard_after_hunt=self.hazard_after_hunt * of_age,
            pup_density_dependence=self.pup_density_dependence * pups,
            pup_ice_hazard=None if self.pup_ice_hazard is None else self.pup_ice_hazard * pups,
        )

    def births(self, older: Floats) -> Floats:
        """Give pups per seal (D, F, A) in each future year, among this many older seals (D,)."""
        if self.birth_density_dependence is None:
            return self.births_per_seal
        assert self.birth_odds_factor is not None
        density_effect = self.birth_density_dependence * _excess(older, self.birth_density_power)
        odds = (self.birth_odds_factor * np.exp(-density_effect)[:, None])[:, :, None]
        usual = self.births_per_seal
        return usual * odds / (1 + usual / self.most_births * (odds - 1))

    def steady(self, older: Floats) -> "Rates":
        """Make every year after the first step each draw's mean one, at these older seals (D,).

        Survival and births are averaged, not hazards and odds, so that growth stays as it was.
        """
        hazard = self.hazard_after_hunt[:, 0]
        if self.hazard_density_dependence is not None:
            excess = _excess(older, self.hazard_density_power)
            hazard = hazard * np.exp(self.hazard_density_dependence[:, 0] * excess)
        hazard = (hazard + self.pup_density_dependence * (older / DENSITY_SCALE) ** DENSITY_POWER)[
            :, None
        ]
        factor = self.pup_hazard_factor
        means = {
            "pup_hazard_factor": np.hstack([factor[:, :1], _mean_hazard(hazard * factor) / hazard]),
            "births_per_seal": self.births_per_seal.mean(axis=1, keepdims=True),
        }
        if (ice := self.pup_ice_hazard) is not None:
            added = _mean_hazard(hazard * factor + ice) - _mean_hazard(hazard * factor)
            means["pup_ice_hazard"] = np.hstack([ice[:, :1], added])
        if self.birth_odds_factor is not None:
            adults = replace(self, births_per_seal=self.births_per_seal[:, :, -1:])
            mean = adults.births(older)[:, :, 0].mean(axis=1, keepdims=True)
            usual = replace(adults, birth_odds_factor=np.ones_like(mean)).births(older)[:, :, 0]
            most = self.most_births
            means["birth_odds_factor"] = mean / (most - mean) * (most - usual) / usual
        return self.with_arrays(means)


def _excess(older: Floats, power: Floats | None) -> Floats:
    assert power is not None
    return (older / DENSITY_SCALE) ** power - 1


def _mean_hazard(hazards: Floats) -> Floats:
    """Give the hazard (D, 1) that yields the mean survival of the hazards (D, F)."""
    return -np.log(np.exp(-hazards).mean(axis=1, keepdims=True))
