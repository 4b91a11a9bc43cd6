import numpy as np
import pytest
from scipy import stats

from harpseal.tagging.science import contingency
from harpseal.tagging.science.contingency import homogeneity


@pytest.mark.parametrize("seed", range(8))
def test_two_by_two_tables_match_scipy(seed):
    counts = np.random.default_rng(seed).integers(1, [[5, 30], [5, 30]])
    found = homogeneity(counts)
    for ours, options in [
        (found.chi_square, {"correction": False}),
        (found.yates, {"correction": True}),
        (found.g, {"correction": False, "lambda_": "log-likelihood"}),
    ]:
        theirs = stats.chi2_contingency(counts, **options)
        assert (ours.value, ours.p) == pytest.approx((theirs.statistic, theirs.pvalue))
    assert found.p == found.exact_p == pytest.approx(stats.fisher_exact(counts).pvalue)


def test_a_larger_exact_test_matches_its_own_simulation(monkeypatch):
    counts = np.array([[5, 1, 0, 2], [1, 4, 2, 0], [2, 2, 3, 1]])
    listed = homogeneity(counts)
    monkeypatch.setattr(contingency, "_MOST_TABLES", 10)
    simulated = homogeneity(counts)
    assert (listed.exact_is_simulated, simulated.exact_is_simulated) == (False, True)
    assert simulated.exact_p == pytest.approx(listed.exact_p, abs=0.008)
    assert simulated == homogeneity(counts)


def test_large_counts_use_chi_square():
    found = homogeneity(np.array([[90, 63, 25], [124, 42, 10]]))
    assert (found.exact_p, found.yates, found.p) == (None, None, found.chi_square.p)


def test_empty_rows_and_columns_cost_no_degree_of_freedom():
    assert homogeneity(np.array([[5, 0, 9], [0, 0, 0], [7, 0, 3]])).df == 1
    assert homogeneity(np.array([[5, 9], [0, 0]])) is None
