"""Had tagged seals mixed with the rest? If so, their tags come back alike by area and year."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from harpseal import progress
from harpseal.numerics import Ints
from harpseal.tagging.science.contingency import Homogeneity, homogeneity
from harpseal.tagging.science.study import TERMS, Period, Study, crossed, during

# years: does a release come back from the same areas every year?
# tags: do single- and double-tagged seals come back from the same areas?
# origins: do seals tagged in different areas come back from the same areas?
# catches: is the same share of every catch tagged?
Question = Literal["years", "tags", "origins", "catches"]

SIGNIFICANCE = 0.05
_YEAR_PERIODS: tuple[Period, ...] = ("all", "later", "from_second")
# With these two rules, the tables are the ones that Warren (1991) formed by judgement.
_MINOR_AREA_SHARE = 0.1  # of the returns; such an area is left out, unless it is one of the top two
_FEW_RETURNS = 6  # from the first year after the peak with fewer, the years are pooled


@dataclass(frozen=True)
class MixingTest:
    question: Question
    cohort: int
    tagged_in: str | None  # None where the test spans the areas, or both sorts of tagging
    tags: int | None
    period: Period
    areas: tuple[str, ...]  # of recapture
    pooled_from: int | None  # the first of the years that were pooled
    counts: Ints
    result: Homogeneity

    @property
    def rejected(self) -> bool:
        return self.result.p < SIGNIFICANCE


# A test still to be run: its fields up to the period, then its table with the areas down.
_Posed = tuple[Question, int, str | None, int | None, Period, pd.DataFrame]


def mixing_tests(study: Study) -> tuple[MixingTest, ...]:
    """Run every test that the returns allow, by cohort."""
    posed = [*_within_releases(study), *_between_origins(study), *_between_catches(study)]
    tests = progress.tracked(posed, _run)
    return tuple(sorted((test for test in tests if test), key=lambda test: test.cohort))


def _run(posed: _Posed) -> MixingTest | None:
    question, cohort, tagged_in, tags, period, table = posed
    pooled_from = None
    if question == "years":
        table, pooled_from = _late_years_pooled(table)
    counts = table.to_numpy(np.int64)
    result = homogeneity(counts)
    if result is None:
        return None
    areas = tuple(dict.fromkeys(table.index))
    return MixingTest(
        question, int(cohort), tagged_in, tags, period, areas, pooled_from, counts, result
    )


def _within_releases(study: Study) -> Iterator[_Posed]:
    for (cohort, area), returns in study.recaptures.groupby(["cohort", "tagged_in"]):
        kept = _in_main_areas(returns)
        for tags, of_sort in kept.groupby("tags"):
            for period in _YEAR_PERIODS:
                by_year = crossed(during(of_sort, period), "recaptured_in", "year")
                yield "years", cohort, area, int(tags), period, by_year
        for period in TERMS:
            by_tags = crossed(during(kept, period), "recaptured_in", "tags")
            yield "tags", cohort, area, None, period, by_tags


def _between_origins(study: Study) -> Iterator[_Posed]:
    """Pose tests between origins.

    They cover only where and when returns of every origin were recorded: a gap is not a zero.
    """
    for cohort, returns in study.recaptures.groupby("cohort"):
        origins = returns.groupby("tagged_in")
        listed = set.intersection(*(set(rows["recaptured_in"]) for _origin, rows in origins))
        in_common = returns["recaptured_in"].isin(listed | set(returns["tagged_in"]))
        common = returns[in_common & (returns["year"] <= origins["year"].max().min())]
        for period in TERMS:
            by_origin = crossed(during(common, period), "recaptured_in", "tagged_in")
            yield "origins", cohort, None, None, period, by_origin


def _between_catches(study: Study) -> Iterator[_Posed]:
    if study.examined is None:
        return
    for cohort, catches in study.examined.groupby("cohort"):
        for period in TERMS:
            cells = during(catches, period).set_index("recaptured_in")
            untagged = (cells["examined"] - cells["recaptures"]).round()
            table = cells[["recaptures"]].assign(untagged=untagged.to_numpy())
            yield "catches", cohort, None, None, period, table


def _in_main_areas(returns: pd.DataFrame) -> pd.DataFrame:
    """Keep the areas that count in the year of tagging or later, and always the two largest."""
    by_area = returns.groupby("recaptured_in")["recaptures"].sum()
    main = set(by_area.nlargest(2).index)
    for period in TERMS:
        part = during(returns, period).groupby("recaptured_in")["recaptures"].sum()
        main |= set(part.index[part > _MINOR_AREA_SHARE * part.sum()])
    return returns[returns["recaptured_in"].isin(main)]


def _late_years_pooled(by_year: pd.DataFrame) -> tuple[pd.DataFrame, int | None]:
    totals = by_year.sum().to_numpy()
    peak = int(totals.argmax()) if totals.size else 0
    sparse = [place for place in range(peak + 1, len(totals) - 1) if totals[place] < _FEW_RETURNS]
    if not sparse:
        return by_year, None
    pooled = by_year.iloc[:, : sparse[0]].assign(rest=by_year.iloc[:, sparse[0] :].sum(axis=1))
    return pooled, int(by_year.columns[sparse[0]])
