"""How often the 95% range of a prey holds the truth, on stomachs simulated from a known diet.

The design is that of the shipped samples behind today's diet: the same groups, years and numbers
of stomachs. The truth is the long-run diet, about which each year's own diet varies.
"""

from dataclasses import replace
from itertools import product

import numpy as np

from benchmarks.measure import show
from harpseal.consumption.science.diet import Nutrition, tonnes_per_kcal
from harpseal.consumption.science.groups import Diets
from harpseal.consumption.science.samples import PER_STOMACH, POOLED, DietGroup, of_records, pooled
from harpseal.numerics import Floats
from harpseal.tables.shipped import shipped_tables

_TABLES = shipped_tables("consumption")
_PREY, _DESIGN = _TABLES["prey"], Diets(_TABLES).groups("A", 2024)
_COD = _PREY["prey"].tolist().index("atlantic_cod")
# Dirichlet concentrations and meal sizes like those of the inshore winter stomachs of 2005-15,
# where cod is 18% of a stomach, with an SD of 9 points between years and 33 between stomachs.
_AMONG_YEARS, _AMONG_STOMACHS = 15.0, 0.35
_MEAL_LOG_SD, _COD_MEAL_EXCESS = 1.3, 5.0
_RAREST = 1e-4


def _year_diets(group: DietGroup, years: int, rng: np.random.Generator) -> Floats:
    usual = np.maximum(group.contents(PER_STOMACH)[0], _RAREST)
    return rng.dirichlet(_AMONG_YEARS * usual, years)


def _truth(
    design: list[DietGroup], estimator: str, apart: bool, rng: np.random.Generator
) -> Floats:
    """(P,) tonnes per kcal, from endless stomachs in each of very many years."""
    nutrition, total = Nutrition.of(_PREY), np.zeros(len(_PREY))
    for group in design:
        diets = _year_diets(group, 50_000, rng)
        if estimator == POOLED:  # each prey's expected mass, by the Dirichlet's second moments
            with_cod = diets[:, [_COD]] * (_AMONG_STOMACHS * diets + np.eye(len(_PREY))[_COD])
            diets = diets + _COD_MEAL_EXCESS * with_cod / (_AMONG_STOMACHS + 1)
        each = nutrition.tonnes_per_kcal(diets if apart else diets.mean(axis=0, keepdims=True))
        total += group.weight * each.mean(axis=0)
    return total


def _simulated(group: DietGroup, rng: np.random.Generator, *, records: bool) -> DietGroup:
    samples = []
    for like, diet in zip(group.samples, _year_diets(group, len(group.samples), rng), strict=True):
        shares = rng.dirichlet(_AMONG_STOMACHS * diet + 1e-9, like.stomachs)
        meals = rng.lognormal(5, _MEAL_LOG_SD, len(shares)) * (
            1 + _COD_MEAL_EXCESS * shares[:, _COD]
        )
        years, rows = np.full(len(shares), like.first_year), np.arange(len(shares))
        samples.append(of_records(group.area, group.season, years, shares * meals[:, None], rows))
    whole = replace(pooled(samples), samples=tuple(samples), weight=group.weight)
    return whole if records else whole.without_records()


def coverage(
    estimator: str,
    scheme: str,
    studies: int,
    draws: int,
    *,
    records: bool = False,
    inshore: bool = False,
) -> tuple[Floats, Floats]:
    """Each (P,): with years and then stomachs resampled, and with the stomachs alone.

    ``inshore`` keeps only those groups, which have 8 and 11 samples where the others have 2 and 6.
    """
    rng = np.random.default_rng(1)
    design = [group for group in _DESIGN if group.area == "inshore" or not inshore]
    truth, held = _truth(design, estimator, scheme == "B", rng), np.zeros((2, len(_PREY)))
    for study in range(studies):
        groups = [_simulated(group, rng, records=records) for group in design]
        by_year = [replace(group, apart=scheme == "B") for group in groups]
        as_one = [replace(group, samples=()) for group in groups]
        for method, chosen in enumerate((by_year, as_one)):
            drawn = tonnes_per_kcal(chosen, _PREY, 1.0, draws, study, estimator)
            low, high = np.percentile(drawn, [2.5, 97.5], axis=0)
            held[method] += (low <= truth) & (truth <= high)
    return held[0] / studies, held[1] / studies


def main() -> None:
    cases = [(*case, "summary") for case in product((PER_STOMACH, POOLED), "AB")]
    cases += [(PER_STOMACH, "A", "records"), (POOLED, "A", "records"), (POOLED, "A", "inshore")]
    for estimator, scheme, kind in cases:
        options = {"records": kind == "records", "inshore": kind == "inshore"}
        new, old = coverage(estimator, scheme, 400, 400, **options)
        name = f"{estimator}, diet {scheme}, {kind}"
        show(f"Cod, {name}: years, then stomachs", 100 * new[_COD], "%", at_least=85)
        show(f"Cod, {name}: stomachs alone", 100 * old[_COD], "%")
        for prey, by_year, alone in zip(_PREY["prey"], new, old, strict=True):
            print(f"    {prey}: {by_year:.0%} against {alone:.0%}")


if __name__ == "__main__":
    main()
