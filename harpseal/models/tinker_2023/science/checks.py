"""Each table beside what the fitted model would have observed."""

from dataclasses import dataclass

import numpy as np

from harpseal.i18n import N_
from harpseal.models.science.cautions import Caution
from harpseal.models.science.checks import TableFit
from harpseal.models.tinker_2023.science.constants import LANDINGS_CV, OLDER_AGES
from harpseal.models.tinker_2023.science.histories import Histories, histories
from harpseal.models.tinker_2023.science.observations import Observations
from harpseal.models.tinker_2023.science.posterior import Posterior
from harpseal.numerics import Floats, Ints, stream

SERIES = {
    "pup_landings": N_("Pups landed"),
    "older_landings": N_("Older seals landed"),
    "pup_surveys": N_("Pup surveys"),
    "adult_pregnancy": N_("Adult pregnancy"),
    "mean_age": N_("Mean age of the samples"),
}
FAR_MISS = N_(
    "DFO's model cannot come near your {kind} for {years}. Check those rows and the landings "
    "before them, since one wrong figure can move the whole herd."
)
_FAR = 4.5  # predictive SDs; by chance, about once in a thousand fits
# Mean age is left out, since the model misses it widely on DFO's own samples.
_KIND_OF = {
    "pup_landings": "landings",
    "older_landings": "landings",
    "pup_surveys": "pup_surveys",
    "adult_pregnancy": "pregnancy_samples",
}


@dataclass(frozen=True)
class Comparison:
    """Observations beside the model, each (N,). The range is that of a new observation."""

    years: Ints
    observed: Floats
    median: Floats
    low: Floats  # of the 95% predictive range
    high: Floats
    residuals: Floats  # from the predictive mean, in predictive SDs

    @property
    def fit(self) -> TableFit:
        inside = (self.low <= self.observed) & (self.observed <= self.high)
        rms = np.sqrt(np.mean(self.residuals**2))
        return TableFit(len(self.years), float(rms), float(inside.mean()))


@dataclass(frozen=True)
class Replicates:
    """New observations of the same design, one set from each of D draws."""

    landings: Floats  # (D, Y, 2)
    survey_pups: Floats  # (D, S)
    pregnant: Floats  # (D, Y, 5)
    aged: Floats  # (D, years with aged seals, 36)


def replicates(
    past: Histories, tau: Floats, seen: Observations, generator: np.random.Generator
) -> Replicates:
    landed = past.killed * seen.landings / seen.removals
    surveyed = past.numbers[:, seen.survey_years - seen.years[0], 0]
    sampled = seen.aged.any(axis=1)
    available = past.numbers[:, sampled, 1:] * seen.selectivity[sampled]
    shares = generator.gamma(tau[:, None, None] * available / available.sum(-1, keepdims=True))
    sizes = seen.aged[sampled].sum(axis=1).astype(np.int64)
    return Replicates(
        landings=generator.normal(landed, LANDINGS_CV * landed),
        survey_pups=generator.normal(surveyed, seen.survey_errors),
        pregnant=generator.binomial(seen.examined.astype(np.int64), past.pregnancy).astype(float),
        aged=generator.multinomial(sizes, shares / shares.sum(-1, keepdims=True)).astype(float),
    )


def comparisons(posterior: Posterior, seen: Observations) -> dict[str, Comparison]:
    """Compare each series with the model, under the names of SERIES."""
    posterior = posterior.thinned(1000)
    generator = stream(posterior.seed, "new observations")
    new = replicates(histories(posterior), posterior.parameters["tau"], seen, generator)
    examined, sampled = seen.examined[:, -1] > 0, seen.aged.any(axis=1)
    adults, sizes = seen.examined[examined, -1], seen.aged[sampled].sum(axis=1)
    return {
        "pup_landings": _compare(seen.years, seen.landings[:, 0], new.landings[..., 0]),
        "older_landings": _compare(seen.years, seen.landings[:, 1], new.landings[..., 1]),
        "pup_surveys": _compare(seen.survey_years, seen.survey_pups, new.survey_pups),
        "adult_pregnancy": _compare(
            seen.years[examined],
            seen.pregnant[examined, -1] / adults,
            new.pregnant[:, examined, -1] / adults,
        ),
        "mean_age": _compare(
            seen.years[sampled],
            seen.aged[sampled] @ OLDER_AGES / sizes,
            new.aged @ OLDER_AGES / sizes,
        ),
    }


def far_misses(compared: dict[str, Comparison]) -> tuple[Caution, ...]:
    missed: dict[str, set[int]] = {}
    for name, kind in _KIND_OF.items():
        each = compared[name]
        missed.setdefault(kind, set()).update(each.years[np.abs(each.residuals) > _FAR])
    return tuple(
        (FAR_MISS, {"kind": kind, "years": ", ".join(map(str, sorted(years)))})
        for kind, years in missed.items()
        if years
    )


def _compare(years: Ints, observed: Floats, new: Floats) -> Comparison:
    low, median, high = np.quantile(new, [0.025, 0.5, 0.975], axis=0)
    spread = new.std(axis=0)
    residuals = (observed - new.mean(axis=0)) / np.where(spread > 0, spread, np.inf)
    return Comparison(years, observed, median, low, high, residuals)
