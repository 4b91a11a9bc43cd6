"""The pool, its members and their futures, and their track record.

The reference values come from release 1.1's kernel with the revised equations put in, and from a
separate NumPy projection, on the same tables. Each tolerance was set with its value, before this
code was written.
"""

import numpy as np
import pytest

from harpseal import api
from harpseal.cli.main import main
from harpseal.errors import InputError
from harpseal.models.tinker_2023.science import future, sampling
from harpseal.scenario.presets import MEMBERS
from harpseal.scenario.scenario import dashboard_default
from tests.models.tinker_2023.inputs import stored

POOL = {"assessment": "ensemble", "start_year": 2027}
# The means of 1998, 2019 and 2024 and the last's 95% range, in millions. Then the chances of being
# above N70 and below N30 in 2041 at 100,000 a year, each under `recent` and under `relived`.
REFERENCE = {
    "dfo-age-4": ((6.57, 5.05, 4.14), (3.16, 5.19), (0.77, 0.47, 0.00, 0.00)),
    "dfo-age-5": ((6.64, 4.47, 3.64), (2.71, 4.71), (0.52, 0.19, 0.01, 0.04)),
    "dfo-age-8": ((6.76, 4.08, 3.20), (2.44, 4.03), (0.11, 0.02, 0.04, 0.15)),
    "revised-age-4": ((7.02, 5.47, 5.22), (3.27, 7.29), (0.84, 0.73, 0.02, 0.04)),
    "revised-age-5": ((7.02, 4.44, 4.09), (2.14, 6.19), (0.66, 0.48, 0.11, 0.18)),
    "revised-age-8": ((7.06, 3.97, 3.65), (1.83, 5.91), (0.59, 0.39, 0.13, 0.21)),
}


def chances(**settings):
    found = [
        api.project(**settings, future=name)["probability_above"] for name in ("recent", "relived")
    ]
    return [each["n70"] for each in found] + [1 - each["n30"] for each in found]


@pytest.mark.parametrize("member", REFERENCE)
def test_each_member_is_the_reference_one(member):
    (means, ends, expected), settings = REFERENCE[member], MEMBERS[member].settings
    fit, now = api.fit(**settings), api.uncertainty(**settings)["summary"]["total"]
    herd = dict(zip(fit["years"], np.array(fit["total"]) / 1e6, strict=True))
    assert [herd[year] for year in (1998, 2019, 2024)] == pytest.approx(means, rel=0.05)
    assert [now["p2_5"] / 1e6, now["p97_5"] / 1e6] == pytest.approx(ends, rel=0.10)
    assert chances(**settings, start_year=2027) == pytest.approx(expected, abs=0.07)


@pytest.mark.parametrize(
    ("catch", "median", "above", "critical"),
    [(0, 5.3, 0.62, 0.04), (100_000, 4.75, 0.48, 0.08), (400_000, 2.25, 0.17, 0.48)],
)
def test_the_pool_is_the_reference_one(catch, median, above, critical):
    result = api.project(**POOL, catch=catch)
    now, chance = result["total"][0], result["probability_above"]
    assert (now["mean"], now["median"]) == pytest.approx((3.99e6, 3.85e6), rel=0.05)
    assert (now["p2_5"], now["p97_5"]) == pytest.approx((2.31e6, 6.40e6), rel=0.10)
    assert result["total"][-1]["median"] == pytest.approx(median * 1e6, rel=0.05)
    assert (chance["n70"], 1 - chance["n30"]) == pytest.approx((above, critical), abs=0.05)
    members = result["members"]
    assert [(each["name"], each["weight"]) for each in members] == [(m, 1 / 6) for m in MEMBERS]
    assert np.mean([m["probability_above"]["n70"] for m in members]) == pytest.approx(chance["n70"])


def test_the_open_questions_move_the_pool_as_its_members_and_futures_do():
    result = api.compare(**POOL)
    assert [model["name"] for model in result["models"]] == list(MEMBERS)
    assert result["robust_catch"] is None
    by_member = np.mean([each[2][:2] for each in REFERENCE.values()], axis=1).reshape(2, 3)
    moved = {name: list(answers.values()) for name, answers in result["questions"].items()}
    assert moved["structure"] == pytest.approx(by_member.mean(axis=1), abs=0.05)
    assert moved["first_age"] == pytest.approx(by_member.mean(axis=0), abs=0.05)
    assert moved["future"] == pytest.approx((0.58, 0.38), abs=0.05)


def test_effects_persist_from_each_draws_last_year_and_revert_to_the_futures_centre():
    posterior = stored(structure="revised")
    past, rho = posterior.yearly["e_s"], posterior.parameters["rho_s"]
    lately = past[:, (posterior.years >= 2000) & (posterior.years <= 2021)].mean(axis=1)
    every_other = lately * (np.arange(posterior.draws) % 2)
    for name, centre in (("recent", 0), ("relived", lately), ("both", every_other)):
        ahead = future.conditions_ahead(posterior, name, 1, 100)["e_s"]
        gaps = np.column_stack([past[:, -1], ahead]).T - centre
        steps = (gaps[1:] - rho * gaps[:-1]) / (
            posterior.parameters["sigma_s"] * np.sqrt(1 - rho**2)
        )
        assert (steps.mean(), steps.std()) == pytest.approx((0, 1), abs=0.01)
        assert abs(np.corrcoef(steps[0], past[:, -1])[0, 1]) < 0.1


def test_the_second_opinion_relives_the_same_years():
    recent, relived, both = (
        api.project(assessment="current", draws=60, future=name)["total"][-1]["mean"]
        for name in ("recent", "relived", "both")
    )
    assert min(recent, relived) < both < max(recent, relived)


@pytest.mark.parametrize(
    ("assessment", "ratios", "score"),
    [
        ("tinker-2023", (0.57, 0.96, 1.02, 1.26, 1.52, 1.88, 1.30, 1.67, 1.48), -3.14),
        ("ensemble", (0.61, 1.07, 1.17, 1.34, 1.50, 1.82, 1.26, 1.59, 1.42), -2.74),
    ],
)
def test_the_track_record_is_the_reference_one(assessment, ratios, score):
    record = api.hindcast(assessment=assessment)
    forecasts = record["forecasts"]
    assert [each["from_year"] for each in forecasts] == [2004] * 3 + [2008] * 3 + [2012] * 2 + [
        2017
    ]
    found = [each["pups"]["median"] / each["survey"] for each in forecasts]
    assert found == pytest.approx(ratios, rel=0.15)
    assert record["mean_log_score"] == pytest.approx(score, rel=0.15)
    assert 0.2 <= round(record["mohns_rho"], 1) <= 0.3


def test_the_pool_beats_the_last_survey_and_its_range_holds_most():
    record = api.hindcast()
    assert record["assessment"] == "ensemble"
    assert record["mase"] == pytest.approx(0.76, rel=0.15)
    inside = [f["pups"]["p2_5"] <= f["survey"] <= f["pups"]["p97_5"] for f in record["forecasts"]]
    assert sum(inside) == 8
    with pytest.raises(InputError, match="stored only for the pooled models"):
        api.hindcast(assessment="current")


@pytest.mark.slow
def test_diagnostics_gives_mohns_rho_without_any_later_data_and_warns_of_it():
    result = api.diagnostics(assessment="current", draws=20)
    assert result["mohns_rho"] == pytest.approx(-0.011, abs=0.005)
    assert result["mohns_rho_all_data"] == pytest.approx(0.25, abs=0.01)
    assert any("+25%" in warning for warning in result["warnings"])


def test_the_dashboard_opens_on_the_pool_and_commands_keep_their_default():
    assert dashboard_default().assessment == "ensemble"
    assert api.fit()["assessment"] == "current"


def test_help_is_true_for_the_assessment_named(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "1000")
    with pytest.raises(SystemExit):
        main(["advice", "--assessment", "tinker-2023", "--help"])
    text = capsys.readouterr().out
    assert "Default: 0.95." in text and "recent: Weather of 2000 to 2021" in text
    assert "--structure" in text and "--pup-mortality-ratio" not in text
    assert "last ten years" not in text


@pytest.mark.slow
def test_with_dfos_tables_the_pool_samples_each_member_once(dfo_model_files, monkeypatch):
    """The sampler has tests of its own, so the stored posteriors stand in for its runs."""
    runs = []

    def sample(seen, _draws, _seed):
        runs.append(f"{seen.structure}-age-{seen.first_age}")
        return stored(seen.first_age, seen.structure)

    monkeypatch.setattr(sampling, "sample", sample)
    live = {"data": dfo_model_files, "seed": 11, "cache": False}
    assert api.fit(assessment="ensemble", **live)["stored"] is False
    assert len(api.project(assessment="ensemble", **live)["members"]) == 6
    api.fit(assessment="tinker-2023", structure="revised", **live)
    assert runs == list(MEMBERS)
