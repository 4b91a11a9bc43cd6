import pytest

from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.draws import draw_herds
from harpseal.models.science.removals import Losses
from tests.models.current.inputs import SHIPPED, fitted


@pytest.fixture(scope="session")
def fit():
    return fitted()


@pytest.fixture(scope="session")
def draws():
    return draw_herds(SHIPPED, Losses(), Assumptions(), 150, seed=1)
