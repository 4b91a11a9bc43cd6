"""What the tag returns say about tag loss, reporting, mixing and the number of pups."""

from dataclasses import dataclass

import pandas as pd

from harpseal import progress
from harpseal.core.cache import cached
from harpseal.errors import InputError, NotApplicableError
from harpseal.i18n import _
from harpseal.scenario.setting import Settings
from harpseal.scenario.tagging import TaggingSettings
from harpseal.tables.table import Table, Tables
from harpseal.tagging.science import simulation, tag_loss
from harpseal.tagging.science.estimate import Estimate, Reporting, compare_reporting
from harpseal.tagging.science.estimators import Corrections, chapman, darroch
from harpseal.tagging.science.mixing import MixingTest, mixing_tests
from harpseal.tagging.science.pups import CohortEstimate, pup_estimates
from harpseal.tagging.science.simulation import Performance
from harpseal.tagging.science.study import Study, study_of

SIMULATED_STUDIES = 300
_SHARES_MOVED = (0.0, 0.1, 0.2, 0.3, 0.5)
_RATE_KINDS = ("reporting_rates", "double_tags")


@dataclass(frozen=True)
class Losses:
    by_rates: tuple[tag_loss.RateLoss, ...]
    by_double_tags: tuple[tag_loss.DoubleTagLoss, ...]
    reporting: Reporting | None

    @property
    def clearest(self) -> list[tag_loss.RateLoss]:
        """Give each period of the release whose loss lies the most standard errors above zero."""
        scores = [
            (row.loss.value / (row.loss.se or 1.0), (row.cohort, row.tagged_in))
            for row in self.by_rates
            if row.loss
        ]
        _score, release = max(scores, default=(0, None))
        return [row for row in self.by_rates if (row.cohort, row.tagged_in) == release]


@dataclass(frozen=True)
class MixingTrial:
    moved: float
    pooled: Performance
    stratified: Performance


def study(tables: Tables) -> Study:
    if "releases" not in tables and "recaptures" not in tables:
        raise NotApplicableError(
            _(
                "No tag returns are loaded for this stock. Add the tables releases and recaptures "
                "on the Data page or with --data, or choose a Northwest Atlantic assessment."
            )
        )
    return study_of(tables)


def borrowed_kinds(tables: Tables) -> list[str]:
    """Name the shipped tables of rates that stand beside the user's own tag returns."""
    if not tables.is_users("recaptures"):
        return []
    return [kind for kind in _RATE_KINDS if kind in tables and not tables.is_users(kind)]


@cached()
def losses(_settings: Settings, tables: Tables) -> Losses:
    return Losses(
        tag_loss.rate_losses(study(tables)),
        tag_loss.double_tag_losses(tables["double_tags"]) if "double_tags" in tables else (),
        compare_reporting(tables["reporting_rates"]) if "reporting_rates" in tables else None,
    )


@cached(seconds=0.5)
def mixing(_settings: Settings, tables: Tables) -> tuple[MixingTest, ...]:
    return mixing_tests(study(tables))


@cached()
def estimates(settings: TaggingSettings, tables: Tables) -> tuple[CohortEstimate, ...]:
    """Estimate pups from the catches typed in, or else catches_examined.

    Give none without either.
    """
    if settings.examined_gulf or settings.examined_front:
        tables = tables.replaced([_typed_catches(settings, study(tables))])
    return pup_estimates(study(tables), lambda cohort: _corrections(settings, tables, cohort))


def _typed_catches(settings: TaggingSettings, tagged: Study) -> Table:
    cohorts = sorted(set(tagged.releases["cohort"]))
    cohort = settings.cohort or cohorts[-1]
    if cohort not in cohorts:
        raise InputError(
            _("No pups were tagged in {cohort}. The years of tagging are {cohorts}.").format(
                cohort=cohort, cohorts=", ".join(map(str, cohorts))
            )
        )
    examined = {"gulf": settings.examined_gulf, "front": settings.examined_front}
    rows = [
        (cohort, cohort + settings.examined_age, area, seals, settings.examined_cv * seals)
        for area, seals in examined.items()
        if seals
    ]
    columns = ["cohort", "year", "recaptured_in", "examined", "se"]
    return Table("catches_examined", pd.DataFrame(rows, columns=columns), "user", "")


def _corrections(settings: TaggingSettings, tables: Tables, cohort: int) -> Corrections:
    """Give a cohort's corrections.

    A value that the user sets counts as exact. With no value and no table, none is made.
    """
    reporting, loss = Estimate(1.0), Estimate(0.0)
    if settings.tag_reporting is not None:
        reporting = Estimate(settings.tag_reporting)
    elif "reporting_rates" in tables:
        reporting = compare_reporting(tables["reporting_rates"]).pooled
    if settings.tag_loss is not None:
        loss = Estimate(settings.tag_loss)
    elif "double_tags" in tables:
        loss = tag_loss.loss_of_cohort(tables["double_tags"], cohort) or loss
    return Corrections(reporting, loss, settings.unreported_kill)


@cached(seconds=1.5)
def mixing_trials(_settings: Settings, _tables: Tables) -> list[MixingTrial]:
    """Try the estimators under poor mixing, always on the same simulated studies, to illustrate."""

    def trial(moved: float) -> MixingTrial:
        design = simulation.two_areas(moved)
        found = (
            simulation.performance(estimator, design, SIMULATED_STUDIES, seed=1)
            for estimator in (chapman, darroch)
        )
        return MixingTrial(moved, *found)

    return progress.tracked(_SHARES_MOVED, trial)
