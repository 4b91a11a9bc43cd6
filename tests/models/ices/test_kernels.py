import numpy as np
import pytest

from harpseal.models.ices.science import kernels
from harpseal.models.ices.science.model import as_parameters, as_points, ices_model
from tests.models.ices.made_up import TRUTH, made_up_tables, plain_history

MODEL = ices_model(made_up_tables())
POINT = as_points(TRUTH[None])[0]
STEPS = 1e-6 * np.eye(3)


def jets(point, catches=MODEL.catches):
    numbers = np.empty(MODEL.births.shape)
    return kernels.trajectory(point, catches, MODEL.births, numbers), numbers


@pytest.mark.parametrize("pup_catch", [30_000, 500_000])
def test_numbers_and_slopes_match_the_plain_model(pup_catch):
    catches = MODEL.catches.copy()
    catches[10, 0] = pup_catch

    def plain(point):
        return plain_history(as_parameters(point[None])[0], catches, MODEL.births)

    pups, numbers = jets(POINT, catches)
    np.testing.assert_allclose(numbers, plain(POINT), rtol=1e-10)
    slopes = [(plain(POINT + step) - plain(POINT - step))[:, 0] / 2e-6 for step in STEPS]
    np.testing.assert_allclose(pups[:, 1:4], np.transpose(slopes), rtol=1e-6, atol=0.01)


def test_second_derivatives_are_those_of_the_slopes():
    seconds = [(jets(POINT + step)[0] - jets(POINT - step)[0])[:, 1:4] / 2e-6 for step in STEPS]
    np.testing.assert_allclose(jets(POINT)[0][:, 4:], np.hstack(seconds), rtol=1e-6, atol=0.01)


def test_a_herd_hunted_out_is_zero_and_never_negative():
    _pups, numbers = jets(POINT, MODEL.catches * 10)
    assert numbers.min() == 0
    assert not numbers[-1].any()
