import numpy as np
import pytest

from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.diagnostics import retrospective, without_each_source
from harpseal.models.science.removals import Losses
from tests.models.current.inputs import SHIPPED, fitted, landings_to, with_tables

pytestmark = pytest.mark.slow


def test_a_peel_knows_nothing_of_later_years(fit):
    found = retrospective(SHIPPED, Losses(), Assumptions())
    assert list(found.peels) == ["2021", "2016", "2011", "2007"]
    known = {
        table.kind: table.frame[table.frame.get("last_year", table.frame.get("year")) <= 2011]
        for table in SHIPPED
    }
    then = fitted(with_tables(**known)).stock.abundance[0]
    np.testing.assert_allclose(found.peels["2011"].abundance, then, rtol=1e-6)
    today = dict(zip(fit.stock.years, fit.stock.abundance[0], strict=True))
    ratios = [peel.abundance[-1] / today[int(year)] for year, peel in found.peels.items()]
    assert found.rho == pytest.approx(np.mean(ratios) - 1)


def test_peels_with_too_few_surveys_are_reported_missing():
    found = retrospective(with_tables(landings=landings_to(1982)), Losses(), Assumptions())
    assert found.peels == {"1979": None, "1978": None, "1977": None}
    assert found.rho is None


def test_dropping_data_widens_the_estimate(fit):
    found = without_each_source(SHIPPED, Losses(), Assumptions())
    assert list(found) == ["pup_surveys", "last_survey", "age_samples", "pregnancy", "ice"]
    for source in ("last_survey", "age_samples", "pregnancy"):
        assert found[source].abundance_se[-1] > fit.abundance_se[-1]
    assert (
        found["pup_surveys"].abundance_se[-1] > 2 * fit.abundance_se[-1]
    )  # nothing else counts seals
