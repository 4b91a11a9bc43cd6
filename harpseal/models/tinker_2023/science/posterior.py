"""Draws from the model's posterior: D draws, Y years from 1951.

A posterior may be shipped and DFO's tables may not, so it holds none of their rows, no series of
ice or climate as given, and no residual of a single observation.
"""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from harpseal.models.science.cautions import Caution
from harpseal.models.science.checks import Sampler, TableFit
from harpseal.models.tinker_2023.science import rates
from harpseal.models.tinker_2023.science.constants import EFFECTS
from harpseal.models.tinker_2023.science.parameters import STRUCTURES
from harpseal.numerics import Floats, Ints

if TYPE_CHECKING:  # observations need the stock, which needs this module
    from harpseal.models.tinker_2023.science.observations import Observations


@dataclass(frozen=True)
class Posterior:
    years: Ints  # (Y,)
    chains: int  # the draws are ordered chain by chain, as evenly as their number allows
    parameters: dict[str, Floats]  # (D,) each that the structure estimates
    yearly: dict[str, Floats]  # (D, Y) e_f, e_s, g_pup and g_older
    ice_hazard: Floats  # (D, Y)
    climate_on_pregnancy: Floats  # (D, Y) d_f climate_t, which is taken from the log odds
    climate_on_pups: Floats  # (D, Y) d_s climate_(t+1), which is added to the log hazard
    first_ages: Floats  # (36,)
    sampler: Sampler
    spans: dict[str, tuple[int, int]]  # kind of table -> its first and last year used
    table_fits: dict[str, TableFit]  # under the names of checks.SERIES
    cautions: tuple[Caution, ...]
    first_age: int
    young_sampled: float
    seed: int
    digests: dict[str, str]  # kind of table -> the hash of its content

    @property
    def draws(self) -> int:
        return len(self.ice_hazard)

    def thinned(self, draws: int) -> "Posterior":
        """Keep at most so many draws, evenly spaced."""
        draws = min(draws, self.draws)
        kept = np.arange(draws) * self.draws // draws
        return replace(
            self,
            parameters={name: values[kept] for name, values in self.parameters.items()},
            yearly={name: values[kept] for name, values in self.yearly.items()},
            ice_hazard=self.ice_hazard[kept],
            climate_on_pregnancy=self.climate_on_pregnancy[kept],
            climate_on_pups=self.climate_on_pups[kept],
        )


def posterior_of(values: Floats, seen: "Observations") -> Posterior:
    """Draws that no run vouches for yet. ``values`` (D, parameters) has the parameters, and then
    each of EFFECTS for every year."""
    names = STRUCTURES[seen.structure].estimated
    parameters = dict(zip(names, values[:, : len(names)].T, strict=True))
    effects = np.split(values[:, len(names) :], len(EFFECTS), axis=1)
    return Posterior(
        years=seen.years,
        chains=1,
        parameters=parameters,
        yearly=dict(zip(EFFECTS, effects, strict=True)),
        ice_hazard=rates.ice_hazards(parameters, seen.ice, seen.gulf_shares),
        climate_on_pregnancy=np.outer(parameters["d_f"], seen.climate[:-1]),
        climate_on_pups=np.outer(parameters["d_s"], seen.climate[1:]),
        first_ages=seen.first_ages,
        sampler=Sampler(np.inf, 0, 0, 0, len(values)),
        spans=seen.spans,
        table_fits={},
        cautions=seen.cautions,
        first_age=seen.first_age,
        young_sampled=seen.young_sampled,
        seed=0,
        digests=seen.digests,
    )
