"""Files that hold only the new rows: ``--add`` joins them, and ``--data`` says what it drops."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from harpseal import api
from harpseal.cli.main import main
from harpseal.errors import InputError
from harpseal.inputs.tables import cautions, scenario_tables, shipped_for
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.export import csv_text
from harpseal.tables.joining import joined
from harpseal.tables.kinds import KINDS
from tests.tables.files import read

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

CASES = Path(__file__).parent / "cases"
CURRENT = build_scenario({"assessment": "current"})
SHIPPED = shipped_for(CURRENT)
LANDINGS = "year,source,pups,older\n"


@pytest.fixture
def added(tmp_path):
    """Give a function from the texts of files to the tables and their warnings."""

    def add(*texts, data=(), scenario=CURRENT):
        paths = [tmp_path / f"{number}.csv" for number in range(len(data) + len(texts))]
        for path, text in zip(paths, [*data, *texts], strict=True):
            path.write_text((CASES / text).read_text() if text.endswith(".csv") else text)
        tables = scenario_tables(scenario, paths[: len(data)], paths[len(data) :])
        return tables, " ".join(cautions(scenario, tables))

    return add


def until(kind, year):
    return csv_text(SHIPPED[kind].query(f"year <= {year}"))


@pytest.mark.parametrize(
    ("name", "kind", "rows"),
    [
        ("new_ages_2022.csv", "age_samples", 5),
        ("new_pregnancy_2022.csv", "pregnancy_samples", 5),
        ("new_poor_ice_2024.csv", "poor_ice_years", 1),
        ("new_landings_2025_2026.csv", "landings", 8),
        ("new_survey_2027.csv", "pup_surveys", 1),
    ],
)
def test_later_rows_leave_the_shipped_ones_as_they_were(added, name, kind, rows):
    tables, told = added(name)
    assert csv_text(tables[kind][:-rows]) == csv_text(SHIPPED[kind])
    assert told == ""


@pytest.mark.parametrize(("name", "millions"), [("ages", 3.62), ("pregnancy", 3.79)])
def test_new_samples_move_the_herd_as_the_whole_table_would(name, millions):
    fit = api.fit(assessment="current", add=CASES / f"new_{name}_2022.csv")
    assert fit["total"][-1] / 1e6 == pytest.approx(millions, abs=0.005)


@pytest.mark.parametrize("assessment", ["ensemble", "current"])
def test_a_low_survey_a_year_past_the_added_landings_lowers_the_herd(assessment):
    files = [CASES / "new_landings_2025_2026.csv", CASES / "new_survey_2027.csv"]
    without, with_it = (api.fit(assessment=assessment, add=files[:count]) for count in (1, 2))
    assert (with_it["years"][-1], with_it["warnings"]) == (2026, [])
    assert with_it["total"][-1] < 0.95 * without["total"][-1]


@pytest.mark.parametrize(
    ("name", "years"),
    [("ages_2022", "–2019"), ("pregnancy_2022", "–2019"), ("poor_ice_2024", "1998, 2000, 2002")],
)
def test_data_names_the_years_that_it_drops_and_the_flag_that_keeps_them(capsys, name, years):
    arguments = ["fit", "--assessment", "current", "--json"]
    for flag, is_warned in (("--data", True), ("--add", False)):
        assert main([*arguments, flag, str(CASES / f"new_{name}.csv")]) == 0
        told = " ".join(json.loads(capsys.readouterr().out)["warnings"])
        assert (f"{years}. To keep them, give the file with --add." in told) == is_warned


def test_rows_that_a_model_carries_on_by_itself_are_not_called_dropped(added):
    older = [until("landings", 2019)]
    assert "drops its rows for 2020–2024" in added(data=older)[1]
    assert added(data=older, scenario=build_scenario({"assessment": "tinker-2023"}))[1] == ""


def test_shipped_rows_fill_the_years_between_two_files(added):
    tables, told = added("new_landings_2025_2026.csv", data=[until("landings", 2019)])
    assert csv_text(tables["landings"][:-8]) == csv_text(SHIPPED["landings"])
    assert "The shipped rows for 2020–2024 were put between" in told
    assert "drops" not in told


def test_pooled_samples_do_not_fill_a_yearly_table(added):
    sample = "year,age,examined,pregnant\n{},8,50,30\n".format
    tables, told = added(sample(2020), data=[sample(2009)])
    assert tables["pregnancy_samples"]["first_year"].tolist() == [2009, 2020]
    assert "has rows for 2010–2019, which this one lacks" in told


def test_hunts_that_are_not_given_carry_on_until_they_are(added):
    tables, told = added("new_landings_canada_only.csv")
    rows = tables["landings"].set_index(["year", "source"])
    assert rows.loc[2026].to_numpy().tolist() == [[41000, 800], *rows.loc[2024][1:].values.tolist()]
    assert "for bycatch, canadian_arctic, greenland in 2025–2026, so each carries on" in told

    tables, told = added("new_landings_canada_only.csv", LANDINGS + "2025,greenland,5000,30000\n")
    assert tables["landings"].query("source == 'greenland'")["pups"].tolist()[-2:] == [5000, 5000]
    assert "replace" not in told
    assert told.count("carries on") == 1
    told = added("new_landings_canada_only.csv", "new_landings_2025_2026.csv")[1]
    assert "carries on" not in told


def test_a_year_given_again_replaces_only_its_own_hunt_and_says_so(added):
    tables, told = added(LANDINGS + "2022,greenland,1000,20000\n2025,front_and_gulf,36000,700\n")
    changed = tables["landings"][:-4].compare(SHIPPED["landings"])
    assert changed.to_numpy().tolist() == [[1000, 8400, 20000, 51600]]
    assert "replace those that the table had for 2022." in told


def test_a_pooled_period_is_replaced_whole_or_not_at_all(added):
    header = "first_year,last_year,age,examined,pregnant\n"
    with pytest.raises(InputError, match="pools 2015–2016, 2018–2019 with years of this file"):
        added(header + "2017,2017,8,50,30\n")
    tables, told = added(header + "2015,2019,8,50,30\n")
    assert tables["pregnancy_samples"].query("first_year == 2015")["examined"].tolist() == [50]
    assert "had for 2015–2019" in told


def test_a_year_with_no_landings_at_all_is_never_made_up(added):
    with pytest.raises(InputError, match=r"0\.csv: The year 2025 is missing"):
        added(LANDINGS + "2026,front_and_gulf,41000,800\n")


def test_one_hunt_in_thousands_is_noticed_among_the_others(added):
    assert "front_and_gulf has 37 seals in 2025" in added(LANDINGS + "2025,commercial,36,1\n")[1]


def test_every_faulty_row_is_named_at_once(added):
    rows = "2022,4,10,11\n2022,5,9,2\n2022,6,-7,3\n2022,7,8,many\n2022,8,90,91\n"
    with pytest.raises(InputError) as refusal:
        added("year,age,examined,pregnant\n" + rows)
    places = [line.split(", ")[1] for line in str(refusal.value).splitlines()]
    assert places == ["row 2", "row 4", "row 5", "row 6"]


def test_a_kind_not_in_use_becomes_the_table_and_one_without_years_is_refused(added):
    assert added("new_climate_2024_2026.csv")[0]["climate_index"]["year"].min() == 2024
    with pytest.raises(InputError, match="no years to add"):
        added(csv_text(SHIPPED["prey"]))


@pytest.mark.parametrize("assessment", ["current", "shelton-1995"])
def test_adding_its_last_year_again_changes_no_shipped_table(assessment):
    shipped = shipped_for(build_scenario({"assessment": assessment}))
    for kind in (table.kind for table in shipped if KINDS[table.kind].years):
        table = read(csv_text(shipped[kind]), kind=kind).table
        years = table.frame[KINDS[kind].years[0]]
        last = replace(table, frame=table.frame[years == years.max()])
        assert joined(last, shipped, shipped).digest == table.digest, kind
