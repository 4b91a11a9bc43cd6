"""One year's consumption as a product of independent inputs, and each one's share of its variance.

An input is a block that is drawn as one: the herd's numbers at age, the masses at age, or the
stomachs of a diet group. Consumption is a straight line in each block when the others are held.
So its variance, and Sobol's indices, follow exactly from the blocks' means and covariances.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from operator import add

import numpy as np

from harpseal.consumption.science.inputs import SOURCES, Inputs, resting_kcal, rows_of_ages
from harpseal.consumption.science.moments import Estimate, Moments
from harpseal.numerics import Floats


@dataclass(frozen=True)
class Budget:
    # "population" holds numbers at the ages of the seals table, then pups born in recent years.
    # A diet group goes by its name, and has a leading axis of prey (P).
    inputs: dict[str, Moments]
    sources: dict[str, tuple[str, ...]]  # source -> its inputs

    def tonnes(self) -> Moments:
        """Give the moments of tonnes (P, R, 1), summed as ``kcal_per_seal`` times herd and diet."""
        inputs = self.inputs
        ages = np.eye(inputs["mass"].mean.shape[-1], inputs["population"].mean.shape[-1])
        resting = inputs["population"].mapped(ages) * inputs["mass"] * inputs["growth_premium"]
        # Days for a seal that stays off Newfoundland, and for one that goes to the Gulf.
        stays = (
            inputs["departure"].mapped([[1], [0]])
            + inputs["arrival"].mapped([[-1], [0]])
            + inputs["gulf_transit"].mapped([[0], [1]])
        )
        days = (inputs["gulf_share"] * stays).summed() * inputs["arctic_share"]
        diet = reduce(add, (inputs[group] for group in self.sources["diet"]))
        return resting.summed() * inputs["activity_factor"] * days * diet

    def changed(self, inputs: Mapping[str, Moments]) -> "Budget":
        return replace(self, inputs={**self.inputs, **inputs})

    def knowing(self, names: Collection[str]) -> "Budget":
        """Give the budget with these inputs held at their means."""
        return self.changed({name: self.inputs[name].narrowed(0.0) for name in names})

    def is_uncertain(self, name: str) -> bool:
        return bool(self.inputs[name].covariance.any())


def make_budget(
    numbers: Floats, recent_pups: Floats, inputs: Inputs, diet: Mapping[str, Floats]
) -> Budget:
    """Build the variance budget from draws.

    They are of numbers (D, A), pups (D, years) and each diet group's tonnes per kcal (D, P).

    The inputs are independent, so each may have its own number of draws.
    """
    rows = inputs["mass"].shape[1]
    folded = numbers @ np.eye(rows)[rows_of_ages(numbers.shape[1], rows)]
    # Each input enters in the form in which consumption is a straight line in it.
    blocks = inputs | {
        "population": np.hstack([folded, recent_pups]),
        "mass": resting_kcal(inputs["mass"]),
        "gulf_share": np.column_stack([1 - inputs["gulf_share"], inputs["gulf_share"]]),
        "arctic_share": 1 - inputs["arctic_share"],
    }
    return Budget(
        {name: Moments.of(draws.reshape(len(draws), -1)) for name, draws in blocks.items()}
        | {name: Moments.of(draws.T[:, :, None]) for name, draws in diet.items()},
        {"population": ("population",), **SOURCES, "diet": tuple(diet)},
    )


@dataclass(frozen=True)
class Sobol:
    """Sobol indices, as shares of the variance, each (P,)."""

    first_order: Estimate  # from these inputs alone
    total: Estimate  # with all that they add by multiplying other inputs' errors


def sobol_indices(budget: Budget, names: Collection[str]) -> Sobol:
    """Give the Sobol indices of the named inputs taken together."""
    variance = budget.tonnes().variance
    alone = budget.knowing(budget.inputs.keys() - set(names)).tonnes().variance
    without = budget.knowing(names).tonnes().variance

    def share(part: Floats) -> Estimate:
        return Estimate.of(np.divide(part, variance, np.zeros_like(part), where=variance > 0))

    return Sobol(share(alone), share(variance - without))
