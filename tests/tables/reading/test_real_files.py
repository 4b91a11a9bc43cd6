"""DFO's and ICES's own files, held against plain readings of them by other libraries."""

import numpy as np
import pandas as pd
import pytest

from harpseal.tables.kinds import doubts_beside
from harpseal.tables.reading.reader import read_path
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Tables
from tests.tables.diet_summaries import GROUP, summarise_stomachs
from tests.tables.files import warnings

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def dfo_readings(outside_data):
    return read_path(outside_data / "dfo")


@pytest.fixture(scope="module")
def dfo(dfo_readings):
    return Tables(reading.table for reading in dfo_readings)


@pytest.fixture
def sheet(outside_data):
    return lambda name: pd.read_excel(outside_data / "dfo" / f"{name}.xlsx", engine="openpyxl")


def test_dfo_removals_lose_no_seal(dfo, sheet):
    raw, landings = sheet("Raw-removal-1952_v1").set_index("YEAR"), dfo["landings"]
    by_year = landings.groupby("year")[["pups", "older"]].sum()
    np.testing.assert_allclose(by_year.sum(axis=1), raw.drop(columns="PpupGrnlnd").sum(axis=1))
    pups = raw.canpup + raw.bypup + raw.greenland * raw.PpupGrnlnd + 0.034 * raw.arctic
    np.testing.assert_allclose(by_year["pups"], pups)


def test_dfo_surveys_pregnancy_ages_and_ice(dfo, sheet):
    surveys = sheet("PupProd_v1")[["Year", "Total_Npup", "Total_se"]]
    np.testing.assert_array_equal(dfo["pup_surveys"], surveys)
    samples = sheet("Reprodat_v1").query("N > 0")[["Year", "Year", "Age", "N", "Preg"]]
    np.testing.assert_array_equal(dfo["pregnancy_samples"], samples)
    ages = dfo["age_samples"].pivot(index="first_age", columns="first_year", values="seals")
    np.testing.assert_array_equal(ages, sheet("Ages_sampled_v2").set_index("Age"))
    ice = sheet("IceAnom_v1")
    np.testing.assert_array_equal(dfo["ice_index"][["year", "gulf", "front"]], ice)
    np.testing.assert_allclose(dfo["ice_index"]["ice_anomaly"], ice.iloc[:, 1:] @ [0.3, 0.7])


@pytest.mark.parametrize(
    ("name", "kind", "columns"),
    [
        ("NL_climate_index.csv", "climate_index", ["Year", "Climate index"]),
        ("NL_climate_index_v1.xlsx", "climate_index", ["Year", "CI"]),
        ("PupProd_v1_cvadj.xlsx", "pup_surveys", ["Year", "Total_Npup", "Total_se"]),
    ],
)
def test_the_inputs_of_dfos_model(outside_data, name, kind, columns):
    path = outside_data / "dfo-model" / name
    (reading,) = read_path(path)
    raw = pd.read_csv(path) if name.endswith(".csv") else pd.read_excel(path, engine="openpyxl")
    assert (reading.table.kind, reading.account.warnings) == (kind, ())
    np.testing.assert_array_equal(reading.table.frame, raw[columns].dropna())


def test_the_climate_index_inside_an_s4_object(outside_data):
    (reading,) = read_path(outside_data / "dfo-model/nlci.rda")
    (converted,) = read_path(outside_data / "dfo-model/NL_climate_index_2024.csv")
    assert (reading.table.kind, reading.account.warnings) == ("climate_index", ())
    assert reading.table.digest == converted.table.digest


def test_summarising_dfo_stomachs_gives_the_shipped_diet_groups(dfo):
    # 1982 comes from an older extract, and is not in the file.
    shipped = shipped_tables("consumption")["diet_groups"].query("first_year > 1982")
    summary = summarise_stomachs(dfo["stomachs"], shipped).set_index([*GROUP, "prey"]).sort_index()
    expected = shipped.set_index([*GROUP, "prey"]).sort_index()
    pd.testing.assert_frame_equal(summary, expected, rtol=0, atol=0.0501)  # shipped to 0.1 g


@pytest.mark.parametrize("stock", ["harpeast", "harpwest"])
def test_ices_stocks(outside_data, stock):
    folder = outside_data / "ices" / stock
    tables = Tables(reading.table for reading in read_path(folder))

    def raw(name, header_rows=0):
        return np.loadtxt((folder / name).read_text().splitlines()[header_rows:])

    year, pups, cv = raw("pup_production.dat").T
    np.testing.assert_allclose(tables["pup_surveys"], np.c_[year, pups, pups * cv])
    np.testing.assert_array_equal(tables["catches"], raw("catch_data.dat"))
    np.testing.assert_array_equal(tables["fecundity"], raw("fecundity.dat"))
    np.testing.assert_array_equal(tables["priors"][["mean", "sd"]], raw("priors.dat"))
    np.testing.assert_array_equal(tables["initial_values"]["value"], raw("initial_values.dat"))
    np.testing.assert_array_equal(tables["maturity_periods"].iloc[:, 1:], raw("wgharp.ogp", 1))
    maturity = tables["maturity"].pivot(index="age", columns="period", values="mature")
    np.testing.assert_array_equal(maturity.reset_index(), raw("wgharp.ogi", 1))


def test_no_real_file_gets_a_warning(outside_data, dfo_readings, dfo_model_files):
    stocks = [read_path(outside_data / "ices" / stock) for stock in ("harpeast", "harpwest")]
    model = [reading for path in dfo_model_files for reading in read_path(path)]
    for readings in (dfo_readings, model, *stocks):
        tables = Tables(reading.table for reading in readings)
        assert not "".join(map(warnings, readings))
        assert [note for table in tables for note in doubts_beside(table, tables)] == []
