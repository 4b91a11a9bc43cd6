import json

import pytest

from harpseal.cli.main import main
from harpseal.resources import DATA_FOLDER
from harpseal.tables.download import DFO_FILES, DFO_MODEL_FILES
from tests.tables.files import SURVEYS
from tests.tables.server import serving


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


def test_check_prints_clean_csv_and_the_account_apart(run, tmp_path):
    (tmp_path / "a.txt").write_text("Surveys\n" + SURVEYS.replace(",", ";").upper())
    status, out, err = run("data", "check", tmp_path / "a.txt")
    assert (status, out) == (0, SURVEYS)
    assert "Kind: pup_surveys" in err
    assert "Separator: semicolon" in err


def test_check_takes_choices(run, tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("aar;unger;older\n2000;1,234;12\n")
    status, out, err = run("data", "check", path, "--table", "catches")
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    mapped = ["--column", "aar=year", "--column", "#2=pups", "--decimal-mark", "point"]
    assert run("data", "check", path, *mapped)[1] == "year,pups,older\n2000,1234,12\n"
    assert "HEADER=NAME" in run("data", "check", path, "--column", "aar")[2]


def test_check_of_a_folder_names_each_table_or_picks_one(run):
    folder = DATA_FOLDER / "shelton-1995"
    assert run("data", "check", folder)[1].count("# ") == 4
    picked = run("data", "check", folder, "--table", "pup_surveys")[1]
    assert picked == (folder / "pup_surveys.csv").read_text()
    assert run("data", "check", folder, "--table", "prey")[0] == 2


def test_a_copy_of_the_shipped_surveys_fits_the_same_and_other_surveys_do_not(run, tmp_path):
    def total(*flags):
        status, out, _err = run("fit", "--assessment", "shelton-1995", "--json", *flags)
        assert status == 0
        return json.loads(out)["total"][-1]

    surveys = (DATA_FOLDER / "shelton-1995/pup_surveys.csv").read_text()
    (tmp_path / "lower.csv").write_text(surveys.replace("702900", "500000"))
    assert total("--data", DATA_FOLDER / "shelton-1995") == pytest.approx(total(), rel=1e-9)
    assert total("--data", tmp_path / "lower.csv") < 0.95 * total()


def test_download_keeps_dfo_files_in_the_data_folder(run, outside_data, tmp_path, monkeypatch):
    monkeypatch.setenv("HARPSEAL_DATA_DIR", str(tmp_path))
    replies = {
        f"/{file.folder}/{file.name}": (outside_data / "dfo" / file.name).read_bytes()
        for file in DFO_FILES
    }
    with serving(replies) as host:
        status, out, _err = run("data", "download", "dfo", "--mirror", host)
    assert (status, out.strip()) == (0, str(tmp_path / "dfo"))
    assert len(list((tmp_path / "dfo").iterdir())) == len(DFO_FILES)


@pytest.mark.parametrize("holds_the_old_index", [False, True])
def test_the_inputs_of_dfos_model_get_a_folder_that_reads_without_warning(
    run, outside_data, tmp_path, monkeypatch, holds_the_old_index
):
    monkeypatch.setenv("HARPSEAL_DATA_DIR", str(tmp_path))
    if holds_the_old_index:
        old = "dfo-model/NL_climate_index.csv"
        (tmp_path / "dfo-model").mkdir()
        (tmp_path / old).write_bytes((outside_data / old).read_bytes())
    replies = {
        f"/{file.folder}/{file.name}": next(outside_data.glob(f"dfo*/{file.name}")).read_bytes()
        for file in DFO_MODEL_FILES
    }
    with serving(replies) as host:
        status, out, _err = run("data", "download", "dfo-model", "--mirror", host)
    assert (status, out.strip()) == (0, str(tmp_path / "dfo-model"))
    status, out, err = run("data", "check", out.strip())
    kinds = "age_samples climate_index ice_index landings pregnancy_samples pup_surveys"
    assert sorted(line[2:] for line in out.splitlines() if line.startswith("#")) == kinds.split()
    assert "Warning" not in err
    assert "\n2024,1.06\n" in out


def test_a_failed_download_is_one_line(run, tmp_path):
    with serving({}) as host:
        status, out, err = run("data", "download", "dfo", "--mirror", host, "--folder", tmp_path)
    assert (status, out, len(err.splitlines())) == (1, "", 1)
    assert "404" in err
