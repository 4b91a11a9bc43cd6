from dataclasses import replace

import numpy as np
import pytest

from harpseal.errors import InputError
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.leaper_2006.assessment import pose
from harpseal.scenario.scenario import build_scenario


def paper(**settings):
    return build_scenario({"assessment": "leaper-2006", **settings})


TABLES = scenario_tables(paper())


def with_own(kind, rows=None):
    frame = TABLES[kind] if rows is None else TABLES[kind].query(rows)
    return TABLES.replaced([replace(TABLES.table(kind), frame=frame, provenance="user")])


@pytest.mark.parametrize("timing", ["start", "mid-year"])
def test_each_year_follows_the_papers_equations(timing):
    scenario = paper(catch_timing=timing, old_mortality_ratio=1.4, reporting=0.85, pups_lost=0.1)
    fit, births = population.fit(scenario, TABLES), pose(scenario, TABLES)[0].births[0]
    half = np.exp(-fit.parameters["m"].estimate * np.array([3, *[1] * 11, 1.4]) / 2)
    landed = TABLES["landings"].set_index(["year", "source"])
    for year, ice, lost in ((1970, 1, 0.01), (1997, 1, 0.1), (2002, 0.75, 0.1)):
        rows = landed.loc[year]
        removed = (
            rows.loc["front_and_gulf"] / (0.85 * np.array([1 - lost, 0.5]))
            + 2 * (rows.loc["greenland"] + rows.loc["canadian_arctic"])
            + rows.loc["bycatch"]
        )
        n = fit.stock.numbers[0, year - 1955] * (half if timing == "mid-year" else 1)
        n[0] = n[0] * ice - removed["pups"]
        n[1:] *= 1 - removed["older"] / n[1:].sum()
        n *= half if timing == "mid-year" else half**2
        aged = np.r_[0, n[:-2], n[-2:].sum()]
        aged[0] = aged @ births[year - 1954]
        assert fit.stock.numbers[0, year - 1954] == pytest.approx(aged)


def test_the_fit_follows_the_surveys_to_2004():
    fit = population.fit(paper(), TABLES)
    assert fit.converged and not fit.cautions
    assert fit.stock.years[-1] == fit.surveys.years.max() == 2004
    assert np.abs(fit.survey_residuals).max() < 2


def test_deaths_that_are_left_out_are_made_up_by_natural_mortality():
    def mortality(**settings):
        return population.fit(paper(**settings), TABLES).parameters["m"].estimate

    assert mortality(poor_ice=False) > mortality() > mortality(reporting=0.85)


def test_pregnancy_is_flat_after_1999():
    pregnancy = pose(paper(), TABLES)[1]
    drawn = pregnancy.draw(np.random.default_rng(1), 3)
    assert np.ptp(drawn[:, pregnancy.years >= 1999], axis=1) == pytest.approx(0)
    assert np.ptp(drawn[:, -1], axis=0).all()


def test_later_rows_of_a_users_table_are_named_as_left_out():
    fit = population.fit(paper(), with_own("pup_surveys"))
    assert [values for _text, values in fit.cautions] == [
        {"kind": "pup_surveys", "year": 2004, "rows": 4}
    ]
    assert fit.stock.abundance == pytest.approx(population.fit(paper(), TABLES).stock.abundance)


@pytest.mark.parametrize(
    ("kind", "rows", "message"),
    [
        ("landings", "year < 2000", "landings covers 1952 to 1999"),
        ("landings", "year > 1985", "survey in 1978"),
        ("pup_surveys", "year > 2004", "pup_surveys has no rows up to 2004"),
        ("pregnancy_samples", "last_year > 1999", "pregnancy_samples has no rows up to 1999"),
    ],
)
def test_tables_that_do_not_cover_the_years_are_refused(kind, rows, message):
    with pytest.raises(InputError, match=message):
        population.fit(paper(), with_own(kind, rows))
