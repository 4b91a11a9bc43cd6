import pytest

from harpseal.tables.reading.reader import read_path
from tests.consumption.cases import TABLES


@pytest.fixture(scope="session")
def dfo(outside_data):
    """The shipped tables, with DFO's single stomachs."""
    (reading,) = read_path(outside_data / "dfo" / "diet_postanalysis_harp.rdata")
    return TABLES.replaced([reading.table])
