"""How badly a history of the herd fits the data and the priors, with the exact gradient."""

from copy import copy
from dataclasses import dataclass

import numpy as np
import pandas as pd

from harpseal.models.current.science import likelihood
from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.dynamics import Known, Life, run, run_back
from harpseal.models.current.science.observations import PERIOD, Observations
from harpseal.models.current.science.parameters import (
    PARAMETERS,
    SAMPLING_SLOPE,
    anchor_survey,
    life_back,
    life_from,
    prior,
    series_of,
)
from harpseal.numerics import Floats, dense

# Years after the first. Later on, density dependence has erased the trace of the first herd's size.
_LATEST_ANCHOR = 30


@dataclass(frozen=True)
class Targets:
    """What a fit is drawn towards: the data and the priors' centres, as they are or perturbed."""

    scores: Floats  # (P,)
    log_first_herd: float
    log_pups: Floats  # one a survey
    pregnant: Floats  # one a row, counted by what the sample is worth
    not_pregnant: Floats
    aged: Floats


class Model:
    """The population model.

    Without ``anchored``, the unknown size is the first year's herd itself.
    """

    def __init__(
        self, observations: Observations, assumptions: Assumptions, *, anchored: bool = True
    ) -> None:
        self.observations = observations
        self.centre, self.root = prior(observations, assumptions)
        self.first_herd_sd = assumptions.first_herd.log_sd
        self.pup_ratio = float(assumptions.pup_mortality_ratio)

        surveys, pregnancy, ages = observations.surveys, observations.pregnancy, observations.ages
        self.survey_places = surveys.years - observations.years[0]
        self._surveyed = min(int(self.survey_places[anchor_survey(surveys)]), _LATEST_ANCHOR)
        anchor = self._surveyed if anchored else 0
        self.known = Known(dense(observations.removals), dense(observations.ice_hazard), anchor)
        variation = assumptions.survey_error_factor * surveys.se / surveys.pups
        self.survey_sd = np.sqrt(np.log1p(variation**2))
        self.pregnancy_cells = self._cells(pregnancy, "age")
        periods = ages.groupby(PERIOD)
        ages = ages.assign(
            youngest=periods["first_age"].transform("min"),
            oldest=periods["last_age"].transform("max"),
        )
        self.age_cells = self._cells(ages, "first_age", "last_age", "youngest", "oldest")
        self.targets = Targets(
            np.zeros(self.root.shape[1]),
            float(np.log(assumptions.first_herd.median)),
            np.log(surveys.pups),
            dense(pregnancy["worth"] * pregnancy["rate"]),
            dense(pregnancy["worth"] * (1 - pregnancy["rate"])),
            dense(ages["worth"] * ages["share"]),
        )

    def _cells(self, rows: pd.DataFrame, *ages: str) -> np.ndarray:
        cells = np.array(rows[[*PERIOD, *ages]], np.int64, order="C")
        cells[:, :2] -= self.observations.years[0]
        return cells

    def with_removals(self, factors: Floats) -> "Model":
        """Give the model with each year's removals this many times the recorded ones, (Y,)."""
        changed = copy(self)
        changed.known = self.known._replace(removals=self.known.removals * factors[:, None])
        return changed

    def values(self, scores: Floats) -> Floats:
        return self.centre + self.root @ scores

    def history(self, values: Floats) -> tuple[Life, Floats]:
        """The rates of life, and the numbers (Y, A) that they lead to."""
        life = life_from(values[: len(PARAMETERS)], series_of(values), self.pup_ratio)
        return life, run(life, self.known)

    def misfit(self, scores: Floats, targets: Targets) -> tuple[float, Floats]:
        """The negative log posterior, up to a constant, and its gradient by the scores."""
        values = self.values(scores)
        series = series_of(values)
        life, numbers = self.history(values)

        misfit, by_numbers, by_sampling, by_slope = likelihood.ages(
            numbers, series[3], values[SAMPLING_SLOPE], self.age_cells, targets.aged
        )
        misfit += likelihood.surveys(
            numbers, self.survey_places, targets.log_pups, self.survey_sd, by_numbers
        )
        misfit += likelihood.first_herd(
            numbers, self._surveyed, targets.log_first_herd, self.first_herd_sd, by_numbers
        )
        misfit += likelihood.overhunting(numbers, self.known.removals, by_numbers)
        by_life = run_back(life, self.known, numbers, by_numbers)
        misfit += likelihood.pregnancy(
            life.births,
            self.pregnancy_cells,
            targets.pregnant,
            targets.not_pregnant,
            by_life.births,
        )
        by_constants, by_series = life_back(
            values[: len(PARAMETERS)], series, self.pup_ratio, life, by_life
        )
        by_series[3], by_constants[SAMPLING_SLOPE] = by_sampling, by_slope
        distance = scores - targets.scores
        by_values = np.concatenate((by_constants, by_series.ravel()))
        return misfit + float(distance @ distance) / 2, by_values @ self.root + distance

    def perturbed(self, generator: np.random.Generator) -> Targets:
        """Draw data and priors as they might as well have been.

        Counts become gamma variates, which gives each rate and share its own sampling error
        and keeps it between 0 and 1 (the weighted likelihood bootstrap).
        """
        targets = self.targets
        return Targets(
            generator.standard_normal(len(targets.scores)),
            generator.normal(targets.log_first_herd, self.first_herd_sd),
            generator.normal(targets.log_pups, self.survey_sd),
            generator.gamma(targets.pregnant),
            generator.gamma(targets.not_pregnant),
            generator.gamma(targets.aged),
        )
