"""Draws of every input, for a made-up herd with more ages than the seals table."""

import numpy as np
import pandas as pd

from harpseal.consumption.science.diet import tonnes_per_kcal
from harpseal.consumption.science.groups import Diets
from harpseal.consumption.science.inputs import Assumptions, draw_inputs
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Table

TABLES = shipped_tables("consumption")
GROUPS = Diets(TABLES).groups("A", 1994)
AGES = 20


def drawn(draws, seed=1, assumptions=None, groups=GROUPS):
    """The arguments of ``make_budget``."""
    rng = np.random.default_rng(seed)
    size = rng.lognormal(0, 0.1, (draws, 1))
    numbers = 5e5 * np.exp(-0.1 * np.arange(AGES)) * size * rng.lognormal(0, 0.2, (draws, AGES))
    vary = ["residency", "energy"]
    inputs = draw_inputs(assumptions or Assumptions(), TABLES["seals"], vary, draws, seed)
    diet = {g.name: tonnes_per_kcal([g], TABLES["prey"], 0.93, draws, seed) for g in groups}
    return numbers, numbers[:, :1], inputs, diet


def records(meals):
    """Inshore winter stomachs, each given as its year and its grams by prey."""
    rows = [
        (f"s{number:03}", year, "winter", "inshore", prey, float(grams))
        for number, (year, meal) in enumerate(meals)
        for prey, grams in meal.items()
    ]
    return pd.DataFrame(rows, columns=["stomach", "year", "season", "area", "prey", "grams"])


def with_records(meals):
    return TABLES.replaced([Table("stomachs", records(meals), "user", "test")])
