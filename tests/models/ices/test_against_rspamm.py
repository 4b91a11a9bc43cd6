"""Both harp seal stocks against what rSPAMM 0.1.0 computes from the same files."""

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import brentq
from scipy.stats import norm

from harpseal.models.ices.science.fit import fit_ices, sigma_points
from harpseal.models.ices.science.model import ices_model
from harpseal.models.science.delta_method import estimate_and_sd
from harpseal.tables.reading.reader import read_path
from harpseal.tables.table import Tables
from tests.models.ices.made_up import plain_history

# K, M and M0; then the equilibrium catch, the N70 catch and PBR.
RSPAMM = {
    "harpeast": ((1_710_731, 0.128630, 0.269139), (22_932, 6_168, 42_063)),
    "harpwest": ((369_523, 0.137600, 0.235720), (9_058, 6_492, 11_389)),
}


@pytest.fixture(scope="module", params=RSPAMM)
def name(request):
    return request.param


@pytest.fixture(scope="module")
def fit(outside_data, name):
    readings = read_path(outside_data / "ices" / name)
    return fit_ices(ices_model(Tables(reading.table for reading in readings)))


def to_2035(fit, catch=0.0, pup_share=0.0):
    """Pups and older seals (sigma points, years from 1945), with this catch from 2020."""
    future = np.tile([catch * pup_share, catch * (1 - pup_share)], (16, 1))
    catches = np.vstack([fit.model.catches, future])
    births = np.vstack([fit.model.births, fit.model.births[[-1] * 16]])
    points = zip(*sigma_points(fit).parameters.values(), strict=True)
    numbers = np.array([plain_history(point, catches, births) for point in points])
    return numbers[:, :, 0], numbers[:, :, 1:].sum(axis=2)


def test_parameters(fit, name):
    assert fit.converged
    np.testing.assert_allclose(fit.estimates, RSPAMM[name][0], rtol=0.001)


def test_trajectories_and_their_sds(fit, name, outside_data):
    expected = pd.read_csv(outside_data / "ices" / f"{name}_expected_trajectory.csv")
    pups, older = to_2035(fit)
    for column, values in {"N0": pups, "N1": older, "NTot": pups + older}.items():
        estimate, sd = estimate_and_sd(values)
        np.testing.assert_allclose(estimate, expected[column], rtol=0.001)
        np.testing.assert_allclose(sd, expected[f"{column}_sd"], rtol=0.02)
    assessed = expected[expected["year"] <= 2019]
    assert fit.stock.years.tolist() == assessed["year"].tolist()
    np.testing.assert_allclose(fit.stock.abundance[0], assessed["NTot"], rtol=0.001)


def test_catch_options(fit, name):
    def growth_of_older(catch):
        older = to_2035(fit, catch, pup_share=0.15)[1][0]
        return older[2035 - 1945] - older[2020 - 1945]

    def margin_over_n70(catch):
        total, sd = estimate_and_sd(sum(to_2035(fit, catch))[:, 2034 - 1945])
        return total - norm.ppf(0.9) * sd - 0.7 * fit.stock.abundance[0, 1:].max()

    now = [estimate_and_sd(part[:, 2019 - 1945]) for part in to_2035(fit)]
    total, summed_sds = np.sum(now, axis=0)
    minimum_size = total / np.exp(0.842 * np.sqrt(np.log(1 + (summed_sds / total) ** 2)))
    catches = [brentq(goal, 0, 25_000, xtol=0.5) for goal in (growth_of_older, margin_over_n70)]
    np.testing.assert_allclose([*catches, minimum_size * 0.06 * 0.5], RSPAMM[name][1], rtol=0.01)
