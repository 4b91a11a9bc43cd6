"""Draws from the model's posterior: D draws, Y years from 1951.

A posterior may be shipped and DFO's tables may not, so it holds none of their rows, no series of
ice or climate as given, and no residual of a single observation.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from harpseal.models.science.cautions import Caution
from harpseal.models.science.checks import Sampler, TableFit
from harpseal.models.tinker_2023.science import rates
from harpseal.models.tinker_2023.science.constants import EFFECTS
from harpseal.models.tinker_2023.science.observations import Observations
from harpseal.models.tinker_2023.science.parameters import STRUCTURES
from harpseal.models.tinker_2023.science.picked import picked
from harpseal.numerics import Floats, Ints

# What a year brings, apart from its hunts. The climate's effects are d_f climate_t, which is taken
# from the log odds of pregnancy, and d_s climate_(t+1), which is added to the pups' log hazard.
OF_PREGNANCY = ("e_f", "climate_on_pregnancy")
OF_PUPS = ("e_s", "climate_on_pups", "ice_hazard")
CONDITIONS = (*OF_PREGNANCY, *OF_PUPS)
BY_DRAW = ("parameters", "yearly", "ahead")


@dataclass(frozen=True)
class Posterior:
    years: Ints  # (Y,)
    chains: int  # the draws are ordered chain by chain, as evenly as their number allows
    parameters: dict[str, Floats]  # (D,) those that the structure fixes too
    estimated: tuple[str, ...]  # the names of the parameters that are reported
    yearly: dict[str, Floats]  # (D, Y) CONDITIONS, and g_pup and g_older as far as they are fitted
    first_ages: Floats  # (36,)
    sampler: Sampler
    spans: dict[str, tuple[int, int]]  # kind of table -> its first and last year used
    table_fits: dict[str, TableFit]  # under the names of checks.SERIES
    cautions: tuple[Caution, ...]
    seed: int
    digests: dict[str, str]  # kind of table -> the hash of its content
    # (K, 2) pups and older seals killed in the last K years, where those are taken as given.
    taken: Floats = field(default_factory=lambda: np.empty((0, 2)))
    # (D, any years) CONDITIONS after the last year, where they are known, and otherwise NaN.
    ahead: dict[str, Floats] = field(default_factory=dict)
    member_names: tuple[str, ...] = ()  # of a pool, whose parameter "member" is a place among them

    @property
    def draws(self) -> int:
        return len(self.yearly["e_s"])

    @property
    def members(self) -> dict[str, Ints]:
        """Give the places of each member's draws, if this is a pool."""
        return {
            name: np.flatnonzero(self.parameters["member"] == place)
            for place, name in enumerate(self.member_names)
        }

    def of(self, draws: Ints) -> "Posterior":
        groups = {
            group: {name: values[draws] for name, values in getattr(self, group).items()}
            for group in BY_DRAW
        }
        return replace(self, **groups)  # type: ignore[arg-type]

    def sharing(self, draws: Ints) -> "Posterior":
        """Pick draws as ``of`` does, without copying their years, of which a future reads few."""
        yearly = {name: picked(values, draws) for name, values in self.yearly.items()}
        return replace(replace(self, yearly={}).of(draws), yearly=yearly)

    def thinned(self, draws: int) -> "Posterior":
        """Keep at most so many draws, evenly spaced."""
        return self if draws >= self.draws else self.of(evenly(draws, self.draws))


def _scattered(count: int, step: float) -> Floats:
    """Give values from 0 to 1, spread evenly over any run or stride of them.

    ``step`` is irrational, and two uses that must be unrelated take different ones.
    """
    return np.arange(count, dtype=np.float64) * step % 1


def shuffled(draws: Ints) -> Ints:
    """Put ordered draws in an order of which any run is a fair sample."""
    return draws[np.argsort(_scattered(len(draws), (5**0.5 - 1) / 2))]


def evenly(wanted: int, among: int) -> Ints:
    return np.arange(wanted) * among // wanted


def posterior_of(values: Floats, seen: Observations) -> Posterior:
    """Make draws that no run vouches for yet.

    ``values`` has a row for each draw: the estimated parameters, then each of EFFECTS by year.
    """
    structure = STRUCTURES[seen.structure]
    names = structure.estimated
    parameters = dict(zip(names, values[:, : len(names)].T, strict=True))
    parameters |= {name: np.full(len(values), value) for name, value in structure.fixed.items()}
    effects = np.split(values[:, len(names) :], len(EFFECTS), axis=1)
    return Posterior(
        years=seen.years,
        chains=1,
        parameters=parameters,
        estimated=tuple(names),
        yearly={
            **dict(zip(EFFECTS, effects, strict=True)),
            "ice_hazard": rates.ice_hazards(parameters, seen.ice, seen.gulf_shares),
            "climate_on_pregnancy": np.outer(parameters["d_f"], seen.climate[:-1]),
            "climate_on_pups": np.outer(parameters["d_s"], seen.climate[1:]),
        },
        first_ages=seen.first_ages,
        sampler=Sampler(np.inf, 0, 0, 0, len(values)),
        spans=seen.spans,
        table_fits={},
        cautions=seen.cautions,
        seed=0,
        digests=seen.digests,
    )


def pooled(members: Mapping[str, Posterior]) -> Posterior:
    """Join fits of the same tables, member by member. Equal numbers of draws give equal weights.

    The pool reports the parameters that all estimate, and is as unsettled as its worst member.
    """
    first, *_others = each = list(members.values())
    if len(each) == 1:
        return first

    def joined(group: str) -> dict[str, Floats]:
        parts = [getattr(member, group) for member in each]
        return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}

    runs, places = [member.sampler for member in each], np.arange(len(each), dtype=float)
    member = np.repeat(places, [fit.draws for fit in each])
    # Each draw keeps its half of the future "both", so that an update changes nothing by itself.
    labels = {"member": member, "relives": 1.0 * (_scattered(len(member), 2**0.5) < 0.5)}
    return replace(
        first,
        chains=1,
        parameters=joined("parameters") | labels,
        estimated=tuple(name for name in first.estimated if all(name in m.estimated for m in each)),
        yearly=joined("yearly"),
        sampler=Sampler(
            max(run.max_r_hat for run in runs),
            min(run.min_ess for run in runs),
            sum(run.total_ess for run in runs),
            max(run.divergent_share for run in runs),
            sum(run.draws_made for run in runs),
        ),
        table_fits={
            name: max((m.table_fits[name] for m in each), key=lambda fit: fit.rms_residual)
            for name in first.table_fits
        },
        cautions=tuple({repr(one): one for member in each for one in member.cautions}.values()),
        member_names=tuple(members),
    )
