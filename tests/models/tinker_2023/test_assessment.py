"""DFO's model as an assessment: its future, its stored fits, and when it must be sampled afresh."""

from dataclasses import replace

import numpy as np
import pytest

from harpseal import api
from harpseal.core import cache
from harpseal.core.blocks import Note, flattened
from harpseal.core.view import all_views
from harpseal.errors import InputError, NotApplicableError
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.science.projection import advance
from harpseal.models.tinker_2023 import fitting
from harpseal.models.tinker_2023.science import future, sampling
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.stock import herds_of
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.shipped import shipped_tables

DFO = {"assessment": "tinker-2023"}


def stored_fit(**settings):
    scenario = build_scenario({**DFO, **settings})
    return population.fit(scenario, scenario_tables(scenario))


def test_the_projection_engine_retraces_the_fitted_model():
    """From 2014, with each draw's own effects and kills, it must land on the fitted 2024."""
    posterior = stored_fit().posterior.thinned(50)
    past, yearly = histories(posterior), posterior.yearly
    rates = replace(
        future.rates_ahead(posterior, "recent", 1),
        pup_hazard_factor=np.exp(yearly["climate_on_pups"] + yearly["e_s"])[:, -11:-1],
        pup_ice_hazard=yearly["ice_hazard"][:, -11:-1],
        birth_odds_factor=np.exp(yearly["e_f"] - yearly["climate_on_pregnancy"])[:, -10:],
    )
    retraced = advance(past.numbers[:, -11], rates, past.killed[:, -11:-1])
    np.testing.assert_allclose(retraced.final_numbers, past.numbers[:, -1], rtol=1e-4)
    assert not retraced.unmet.any()


def test_each_future_draws_on_its_own_years():
    posterior = stored_fit().posterior

    def years(name):
        return posterior.years[future.years_like(name, posterior)].tolist()

    assert years("recent") == list(range(2000, 2022))
    assert years("long-term") == list(range(1969, 2022))
    assert years("2005-14") == list(range(2005, 2015))
    assert len(years("worse")) == 11 and {2010, 2011} < set(years("worse")) < set(years("recent"))
    long_term, recent, worse = (
        api.project(**DFO, future=name)["total"][-1]["median"]
        for name in ("long-term", "recent", "worse")
    )
    assert long_term > recent > worse


@pytest.mark.slow
def test_a_stored_fit_says_so_and_what_it_was_fitted_to():
    result = api.uncertainty(**DFO)
    assert result["stored"] and result["sampler"]["converged"] and result["warnings"] == []
    assert api.uncertainty(assessment="shelton-1995", draws=20)["stored"] is False
    scenario = build_scenario(DFO)
    home = all_views()[0].render(scenario, scenario_tables(scenario))
    [note] = [b.text for b in home if isinstance(b, Note) and "stored fit" in b.text]
    assert "age samples 1979–2019" in note


@pytest.mark.parametrize(
    "change", [{"first_age": 6}, {"young_sampled": 0.5}, {"pups_lost": 0.1}, {"tag_loss": 0.2}]
)
def test_a_change_that_needs_a_refit_names_the_missing_tables(change):
    [name] = change
    wanted = f"{name}.*age_samples, ice_index, climate_index.*data download dfo-model"
    with pytest.raises(InputError, match=wanted):
        api.project(**DFO, **change)


def test_a_table_of_the_users_is_never_passed_over(tmp_path):
    surveys = shipped_tables("northwest-atlantic")["pup_surveys"]
    surveys.assign(se=2 * surveys["se"]).to_csv(tmp_path / "pups.csv", index=False)
    with pytest.raises(InputError, match=r"your table of pup_surveys.*data download dfo-model"):
        api.fit(**DFO, data=tmp_path / "pups.csv")


def test_more_draws_than_are_stored_are_not_made_up():
    assert "holds only 1,000 draws" in api.uncertainty(**DFO, draws=2000)["warnings"][0]


def test_mortality_is_scaled_from_today_and_cannot_be_fixed():
    with pytest.raises(InputError, match="mortality does not apply"):
        api.fit(**DFO, mortality=0.05)
    usual = api.project(**DFO)["total"]
    for name in ("future_mortality", "future_pup_mortality"):
        harder = api.project(**DFO, **{name: 1.5})["total"]
        assert harder[0] == usual[0]
        assert harder[-1]["median"] < 0.97 * usual[-1]["median"]


def test_the_causes_of_death_account_for_every_seal():
    fit = stored_fit()
    lost = fit.stock.abundance[0, :-1] - (fit.stock.abundance - fit.stock.pups)[0, 1:]
    np.testing.assert_allclose(sum(fit.deaths.values()).sum(axis=1)[:-1], lost, rtol=1e-6)


@pytest.fixture
def unsettled(monkeypatch):
    posterior = stored_fit().posterior
    doubtful = replace(posterior, sampler=replace(posterior.sampler, max_r_hat=1.3))
    monkeypatch.setattr(fitting, "_stored_herds", lambda _members, hunt: herds_of(doubtful, hunt))
    cache.forget_memory()
    with cache.caching(use_disk=False):
        yield
    cache.forget_memory()


# Those that show another assessment, or no herd at all.
WITHOUT_THE_HERD = ("field-data", "data", "methods", "consumption/stomachs", "population/hindcast")


@pytest.mark.usefixtures("unsettled")
@pytest.mark.slow
def test_every_page_that_uses_an_unconverged_run_warns_of_it():
    scenario = build_scenario({**DFO, "draws": 40, "runs": 20})
    tables, silent = scenario_tables(scenario), []
    for view in all_views():
        elsewhere = view.runs_on and view.runs_on(scenario, tables)[0] is not scenario
        if view.path.startswith(WITHOUT_THE_HERD) or elsewhere:
            continue
        try:
            blocks = flattened(view.render(scenario, tables))
        except NotApplicableError:
            continue
        if not any(isinstance(b, Note) and "has not converged" in b.text for b in blocks):
            silent.append(view.path)
    assert silent == []
    assert api.fit(**DFO)["converged"] is False


@pytest.mark.slow
def test_with_its_tables_the_model_is_sampled_once_with_the_users_seed(
    dfo_model_files, monkeypatch
):
    """The sampler has tests of its own, so a stored posterior stands in for its run."""
    posterior, runs = stored_fit().posterior, []

    def sample(observations, draws, seed):
        runs.append((observations.years[-1], observations.first_age, draws, seed))
        return posterior

    monkeypatch.setattr(sampling, "sample", sample)
    live = {**DFO, "data": dfo_model_files, "first_age": 6, "seed": 7, "cache": False}
    result = api.uncertainty(**live, draws=200)
    api.project(**live, catch=5000)
    assert runs == [(2024, 6, 1000, 7)]
    assert result["stored"] is False
    assert any("landings" in text and "2020–2024" in text for text in result["warnings"])
    assert any("reads a small catch as a small herd" in text for text in result["warnings"])
    names = [model["name"] for model in api.compare(**live, draws=200)["models"]]
    assert names[-1] == "own" and len(names) == 5
    cache.forget_memory()
