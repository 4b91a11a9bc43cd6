from itertools import cycle

import numpy as np
import pytest

from harpseal.errors import FitError
from harpseal.models.current.science import draws as module
from harpseal.models.current.science import search
from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.science.removals import Losses
from harpseal.progress import listening
from tests.models.current.inputs import SHIPPED


def drawn(count, seed=1, **assumptions):
    return module.draw_herds(SHIPPED, Losses(), Assumptions(**assumptions), count, seed)


@pytest.mark.slow
def test_draws_centre_on_the_fit(fit, draws):
    assert (draws.draws, draws.failed) == (150, 0)
    assert (draws.numbers > 0).all()
    np.testing.assert_allclose(
        np.median(draws.abundance, axis=0), fit.stock.abundance[0], rtol=0.08
    )


@pytest.mark.slow
def test_a_draw_depends_on_the_seed_alone(draws):
    shares = []
    with listening(shares.append):
        np.testing.assert_array_equal(drawn(4).numbers, draws.numbers[:4])
    assert shares == [0.25, 0.5, 0.75, 1]
    assert not np.isin(drawn(4, seed=2).abundance[:, -1], draws.abundance[:, -1]).any()


def test_a_fixed_mortality_holds_in_every_draw():
    assert drawn(5, mortality=0.03).parameters["m"] == pytest.approx(0.03)


def test_failures_are_counted_and_too_many_refused(monkeypatch):
    outcomes = cycle([True] * 9 + [False])
    monkeypatch.setattr(module, "supplies_the_hunt", lambda *_: next(outcomes))
    stock = drawn(10)
    assert (stock.draws, stock.failed) == (9, 1)
    outcomes = cycle([True, False])
    with pytest.raises(FitError, match="5 of 10"):
        drawn(10)


def test_no_draws_from_a_fit_that_did_not_converge(monkeypatch):
    monkeypatch.setattr(search, "_STEPS_A_ROUND", 1)
    with pytest.raises(FitError, match="did not converge"):
        drawn(3)
