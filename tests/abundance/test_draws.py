import io

import pandas as pd
import pytest

from harpseal import api
from harpseal.cli.main import main
from harpseal.scenario.presets import NORTHWEST_ATLANTIC


@pytest.mark.parametrize("assessment", NORTHWEST_ATLANTIC)
def test_the_draws_are_those_that_uncertainty_summarises(assessment):
    settings = {"assessment": assessment, "draws": 100}
    drawn, summarised = api.draws(**settings), api.uncertainty(**settings)
    assert drawn["total"].dims == ("chain", "draw", "year")
    last = drawn.sel(year=summarised["year"])
    assert ("member" in last.coords) == (assessment == "ensemble")
    assert set(last.data_vars) == set(summarised["summary"])
    for name, summary in summarised["summary"].items():
        assert float(last[name].mean()) == pytest.approx(summary["mean"])


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_arviz_opens_the_file_and_finds_the_chains_in_agreement(tmp_path):
    import arviz

    assert main(["draws", "--assessment", "tinker-2023", "--output", str(tmp_path / "d.nc")]) == 0
    posterior = arviz.from_netcdf(tmp_path / "d.nc").posterior
    assert posterior.sizes["chain"] > 1 and posterior.attrs["stored"] == 1
    assert float(arviz.rhat(posterior.sel(year=2024))["total"]) < 1.02


def test_the_csv_has_a_row_for_each_draw(tmp_path, capsys):
    assert main(["draws", "--assessment", "shelton-1995", "--draws", "30"]) == 0
    printed = capsys.readouterr()
    drawn = api.draws(tmp_path / "d.csv", assessment="shelton-1995", draws=30)
    assert printed.out == (tmp_path / "d.csv").read_text()
    assert "Only 30 draws" in printed.err
    rows = pd.read_csv(io.StringIO(printed.out))
    assert list(rows.columns[:5]) == ["chain", "draw", "m", "s", "pups_1955"]
    assert rows["total_1994"].tolist() == pytest.approx(drawn["total"][0, :, -1].values)


def test_another_ending_is_refused_before_any_work(tmp_path, capsys):
    assert main(["draws", "--output", str(tmp_path / "d.xlsx")]) == 2
    assert "must end in .nc or .csv" in capsys.readouterr().err
