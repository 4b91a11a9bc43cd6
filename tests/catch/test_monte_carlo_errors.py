from functools import reduce
from operator import getitem

import numpy as np
import pytest

from harpseal import api


@pytest.mark.parametrize(
    ("command", "settings", "figure", "error"),
    [
        (api.project, {"catch": 350_000}, ["probability_above", "n70"], None),
        (api.project, {}, ["total", -1, "median"], ["final_total", "median"]),
        (api.advice, {}, ["pbr"], None),
        (api.consumption, {}, ["tonnes", "capelin", "mean"], None),
    ],
)
@pytest.mark.slow
def test_a_stated_error_is_how_far_other_seeds_move_the_figure(command, settings, figure, error):
    runs = [command(assessment="shelton-1995", draws=200, seed=s, **settings) for s in range(20)]
    stated = [reduce(getitem, error or figure, run["monte_carlo_error"]) for run in runs]
    seen = np.std([reduce(getitem, figure, run) for run in runs], ddof=1)
    assert np.mean(stated) == pytest.approx(seen, rel=0.5)  # an SD of 20 values has a CV of 16%
