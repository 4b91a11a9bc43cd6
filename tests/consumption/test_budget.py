import numpy as np
import pytest
from scipy import stats

from harpseal.consumption.science.budget import make_budget, sobol_indices
from harpseal.consumption.science.inputs import Assumptions, draw_inputs, kcal_per_seal
from tests.consumption.cases import AGES, TABLES, drawn


def simulated_cod(numbers, inputs, diet):
    return (numbers * kcal_per_seal(inputs, AGES)).sum(axis=1) * sum(diet.values())[:, 0]


def known_case(draws, seed):
    """Activity x herd x (diet one + diet two), all uniform, and their exact indices."""
    rng = np.random.default_rng(seed)
    inputs = draw_inputs(Assumptions(), TABLES["seals"], [], draws, seed)
    inputs["activity_factor"] = rng.uniform(0, 2, draws)
    numbers = rng.uniform(1, 3, (draws, 1)) * np.ones(AGES)
    diet = {"one": rng.uniform(0, 3, (draws, 1)), "two": rng.uniform(0, 1, (draws, 1))}
    # Each one's variance, over the squared mean of the factor that it belongs to.
    activity, herd, one, two = 1 / 3, 1 / 12, 3 / 16, 1 / 48
    variance = (1 + activity) * (1 + herd) * (1 + one + two) - 1
    shares = {
        "activity_factor": (activity, activity * (1 + herd) * (1 + one + two)),
        "population": (herd, herd * (1 + activity) * (1 + one + two)),
        "one": (one, one * (1 + activity) * (1 + herd)),
        "two": (two, two * (1 + activity) * (1 + herd)),
        "mass": (0, 0),
    }
    budget = make_budget(numbers, numbers[:, :1], inputs, diet)
    return budget, {name: np.array(pair) / variance for name, pair in shares.items()}


def test_sobol_indices_match_a_known_answer():
    budget, known = known_case(100_000, seed=1)
    for name, (first_order, total) in known.items():
        found = sobol_indices(budget, [name])
        assert found.first_order.value[0] == pytest.approx(first_order, rel=0.015)
        assert found.total.value[0] == pytest.approx(total, rel=0.015)
    both = sobol_indices(budget, ["one", "two"])
    assert both.total.value[0] == pytest.approx(known["one"][1] + known["two"][1], rel=0.015)


def test_the_stated_errors_are_the_real_distances_from_the_known_answer():
    misses, errors = [], []
    for seed in range(150):
        budget, known = known_case(400, seed)
        found = sobol_indices(budget, ["population"])
        misses.append([found.first_order.value[0], found.total.value[0]] - known["population"])
        errors.append([found.first_order.se[0], found.total.se[0]])
    real, stated = (np.sqrt(np.mean(np.square(values), axis=0)) for values in (misses, errors))
    assert stated == pytest.approx(real, rel=0.15)


def test_the_mean_and_cv_are_those_of_the_simulation():
    numbers, pups, inputs, diet = drawn(50_000)
    tonnes = make_budget(numbers, pups, inputs, diet).tonnes()
    simulated = simulated_cod(numbers, inputs, diet)
    assert tonnes.mean[0, 0, 0] == pytest.approx(simulated.mean(), rel=0.002)
    assert tonnes.cv[0, 0] == pytest.approx(simulated.std() / simulated.mean(), rel=0.01)


def test_scipy_finds_the_same_indices_by_running_the_model():
    numbers, pups, inputs, diet = drawn(2_000)
    blocks = {"population": numbers, **inputs, **diet}

    def model(places):
        """Each of SciPy's single inputs picks a whole draw of one block."""
        picked = {
            name: draws[(place * len(draws)).astype(int)]
            for (name, draws), place in zip(blocks.items(), places, strict=True)
        }
        return simulated_cod(picked["population"], picked, {name: picked[name] for name in diet})

    # Sorting by size smooths the function that SciPy samples, and changes no distribution.
    blocks = {n: d[np.argsort(d.reshape(len(d), -1)[:, 0])] for n, d in blocks.items()}
    scipys = stats.sobol_indices(func=model, n=2**14, dists=[stats.uniform()] * len(blocks), rng=1)
    budget = make_budget(numbers, pups, inputs, diet)
    ours = [sobol_indices(budget, [name]) for name in blocks]
    assert [s.first_order.value[0] for s in ours] == pytest.approx(scipys.first_order, abs=0.008)
    assert [s.total.value[0] for s in ours] == pytest.approx(scipys.total_order, abs=0.005)
