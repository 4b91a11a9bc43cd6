import numpy as np
import pytest

from harpseal.consumption.science.moments import BATCHES, Estimate, Moments


def exact(mean, covariance):
    return Moments(np.array([mean], float), np.array([covariance], float))


def of_outcomes(outcomes):
    """Of equally likely rows."""
    return exact(outcomes.mean(axis=0), np.atleast_2d(np.cov(outcomes.T, ddof=0)))


def test_each_replicate_leaves_out_one_batch():
    draws = np.random.default_rng(1).normal(1e6, 3, (5 * BATCHES + 7, 2))
    moments = Moments.of(draws)
    for replicate, kept in ((0, draws), (1, draws[6:]), (BATCHES, draws[:-5])):
        assert moments.mean[replicate] == pytest.approx(kept.mean(axis=0), rel=1e-12)
        assert moments.covariance[replicate] == pytest.approx(np.cov(kept.T))


@pytest.mark.parametrize("draws", [1, 333])
def test_a_constant_has_no_variance_at_all(draws):
    moments = Moments.of(np.full((draws, 2), 0.1))
    assert not moments.covariance.any()
    assert (moments.mean == 0.1).all()


def test_sums_and_products_match_every_combination_of_outcomes():
    rng = np.random.default_rng(2)
    x, y, z, w = rng.random((5, 3)), rng.random((4, 3)), rng.random((6, 1)), rng.random((3, 1))
    every = np.array([[(a * b * c).sum() + d[0]] for a in x for b in y for c in z for d in w])
    carried = (of_outcomes(x) * of_outcomes(y) * of_outcomes(z)).summed() + of_outcomes(w)
    assert carried.mean.item() == pytest.approx(every.mean())
    assert carried.variance.item() == pytest.approx(every.var())


def test_a_measurement_leaves_what_bayes_rule_leaves_of_a_normal():
    prior = np.array([[9.0, 4.0, 3.0], [4.0, 5.0, 2.0], [3.0, 2.0, 4.0]])
    after = exact([50, 10, 20], prior).after_observing(2, cv=0.1)
    precision = np.linalg.inv(prior) + np.diag([0, 1 / 1**2, 1 / 2**2])
    assert after.covariance[0] == pytest.approx(np.linalg.inv(precision))


def test_the_jackknife_error_of_a_mean_is_the_usual_one():
    samples = np.random.default_rng(3).normal(0, 2, (500, 400, 1))
    errors = Estimate.of(Moments.of(samples).mean[..., 0]).se
    assert np.sqrt(np.mean(errors**2)) == pytest.approx(2 / np.sqrt(400), rel=0.03)
