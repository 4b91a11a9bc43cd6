import json
import socket
import subprocess
import sys

import pytest

from harpseal import api
from harpseal.cli.main import main
from harpseal.core.cache import forget_memory
from harpseal.inputs.command import all_commands
from harpseal.scenario.saving import to_file
from harpseal.scenario.scenario import build_scenario

SUMMARY = {"mean", "sd", "p2_5", "p5", "p20", "median", "p95", "p97_5"}
HERD = ["--assessment", "shelton-1995"]


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def as_json(run):
    def as_json(*arguments):
        status, output, errors = run(*arguments, "--json")
        assert status == 0, errors
        return json.loads(output)

    return as_json


def test_the_json_keeps_its_contract(as_json):
    fit = as_json("fit", *HERD, "--pup-mortality-ratio", 3)
    assert fit["converged"] is True
    assert set(fit["parameters"]["m"]) == set(fit["parameters"]["s"]) == {"estimate", "se"}
    assert len(fit["years"]) == len(fit["pups"]) == len(fit["total"]) == 40

    drawn = as_json("uncertainty", *HERD, "--method", "refit", "--vary", "surveys,pregnancy")
    assert drawn["failed"] == 0
    assert all(set(drawn["summary"][name]) == SUMMARY for name in ("m", "s", "pups", "total"))

    eaten = as_json("consumption", *HERD, "--diet", "B", "--vary", "diet,energy", "--year", 1990)
    assert set(eaten["tonnes"]["atlantic_cod"]) == SUMMARY

    future = as_json("project", *HERD, "--catch", 300000, "--pup-share", 0.9, "--years", 10)
    assert future["years"] == list(range(1994, 2005))
    assert [set(year) for year in future["total"]] == [SUMMARY] * 11
    assert set(future["probability_above"]) == {"n70", "n50", "n30"}

    advice = as_json("advice", *HERD, "--pup-share", 0.9, "--years", 10)
    assert 0 < advice["pbr"] < advice["replacement_yield"] < advice["n70_catch"]


@pytest.mark.slow
def test_a_seed_gives_the_same_numbers_in_python_in_another_process_and_from_the_cache():
    flags = ["project", *HERD, "--seed", "5", "--draws", "2000", "--json"]
    command = [sys.executable, "-m", "harpseal", *flags]
    fresh = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    settings = {"assessment": "shelton-1995", "draws": 2000}
    for cache in (False, True):
        forget_memory()
        assert api.project(**settings, seed=5, cache=cache) == fresh
    assert api.project(**settings, seed=6)["total"] != fresh["total"]


def test_a_catch_that_wipes_out_the_herd_says_so_with_the_year(run, as_json):
    flags = ["project", *HERD, "--catch", 1000000, "--pup-share", 0]
    future = as_json(*flags)
    year = future["wiped_out"]["year"]
    assert future["total"][future["years"].index(year)]["median"] < 1
    assert future["total"][future["years"].index(year) - 1]["median"] > 1
    assert f"wipe out the herd, typically by {year}" in run(*flags)[1]


def test_flags_outrank_a_scenario_file(as_json, tmp_path):
    saved = tmp_path / "plan.json"
    saved.write_text(
        to_file(build_scenario({"assessment": "shelton-1995", "catch": 7, "years": 3}))
    )
    future = as_json("project", "--scenario-file", saved, "--years", 5)
    assert (future["catch"], future["years"][-1]) == (7, 1999)


def test_output_goes_to_a_file(run, tmp_path):
    assert run("fit", *HERD, "--output", tmp_path / "fit.txt") == (0, "", "")
    assert "4.8 million seals" in (tmp_path / "fit.txt").read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "COMMAND"),
        (["forecast"], "invalid choice"),
        (["project", "--catch", "-5"], "catch cannot be '-5'"),
        (["project", "--catch"], "--catch"),
        (["project", "--catc", "5"], "unrecognized"),
        (["project", "--pup-share", "1.5"], "from 0 to 1"),
        (["fit", "--mortality", "inf"], "mortality cannot be"),
        (["fit", *HERD, "--reporting", "0.8"], "does not apply to the assessment"),
        (["fit", "--scenario-file", "absent.json"], "absent.json cannot be opened"),
        (["fit", *HERD, "--output", "no/such/folder"], "cannot be written"),
        (["uncertainty", "--draws", "1000000000"], "draws cannot be"),
        (["serve", "--port", "70000"], "port 70000"),
    ],
)
def test_bad_input_exits_2_with_one_clear_line(run, arguments, cause):
    status, output, errors = run(*arguments)
    assert (status, output, errors.count("\n")) == (2, "", 1)
    assert cause in errors


def test_a_port_in_use_is_refused_at_once(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _output, errors = run("serve", "--port", taken.getsockname()[1])
    assert status == 2
    assert "already in use" in errors


def test_a_bad_environment_variable_is_named(run, monkeypatch):
    monkeypatch.setenv("HARPSEAL_WORKERS", "many")
    status, _output, errors = run("serve")
    assert status == 2
    assert "HARPSEAL_WORKERS" in errors


@pytest.mark.parametrize("name", all_commands())
def test_every_command_has_help_and_a_python_function(name, capsys):
    with pytest.raises(SystemExit) as stopped:
        main([name, "--help"])
    assert stopped.value.code == 0
    assert "--assessment" in capsys.readouterr().out
    assert name.replace("-", "_") in api.__all__
