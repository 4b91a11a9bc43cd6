"""Files that load as plausible wrong numbers unless the reader uses some sense."""

import pandas as pd
import pytest

from harpseal.tables.export import csv_text
from harpseal.tables.kinds import doubts_beside
from harpseal.tables.shipped import ORIGINS, shipped_tables
from harpseal.tables.table import Tables
from tests.tables.files import EXAMPLES, SURVEYS, clean, read, refusal, warnings

TODAY = shipped_tables("northwest-atlantic", "consumption", "tagging")
SHELTON = shipped_tables("shelton-1995")


def shipped(kind):
    return (TODAY if kind in TODAY else SHELTON)[kind]


def with_cell(kind, column, value, row=2):
    frame = shipped(kind).astype({column: float})
    frame.loc[row, column] = value
    return csv_text(frame)


def scaled(kind, factor, *columns):
    frame = shipped(kind)
    columns = list(columns) or [name for name in frame.select_dtypes("number") if name != "year"]
    return frame.assign(**(frame[columns] * factor).round(6))


def index(header, values):
    return f"year,{header}\n" + "".join(f"{1990 + at},{each}\n" for at, each in enumerate(values))


@pytest.mark.parametrize("header", ["ice_anomaly", "climate_index"])
@pytest.mark.parametrize("code", [-9, 9, 9.99, -9.9, -99, -999, 99999, -9999.0])
def test_a_code_in_an_index_is_refused_at_its_cell(header, code):
    message = refusal(index(header, [0.5, -1.2, code, 0.3, code]))
    assert f"row 4, column “{header}”" in message
    assert "code for “missing”" in message


@pytest.mark.parametrize(
    ("kind", "column", "code"),
    [
        ("landings", "pups", -9),
        ("landings", "older", 9999999),
        ("age_samples", "seals", 9999),
        ("pregnancy_samples", "examined", 9999),
        ("pregnancy_rates", "age_5", 9.99),
        ("adult_pregnancy_rates", "rate", 99),
        ("poor_ice_years", "year", 9999),
        ("seals", "mass_kg", 999),
        ("prey", "kcal_per_g", 9.99),
        ("diet_samples", "mean_g", 99999),
        ("diet_samples", "sd_share", -9),
        ("recaptures", "recaptures", 9999),
    ],
)
@pytest.mark.slow
def test_a_plain_code_is_refused_in_any_table(kind, column, code):
    message = refusal(with_cell(kind, column, code), f"{kind}.csv")
    assert f"row 4, column “{column}”: {code} looks like a code" in message


@pytest.mark.parametrize(
    ("kind", "column", "code"),
    [
        ("landings", "pups", 99999),
        ("pup_surveys", "se", 99999),
        ("pup_surveys", "pups", 999999),
        ("catch_at_age", "age_0", 999),
        ("catch_at_age", "age_3", 9999),
        ("pregnancy_samples", "examined", 999),
        ("seals", "growth_premium_olesiuk", 9.99),
        ("seals", "mass_sd_kg", 99),
    ],
)
def test_a_code_that_could_be_real_gets_a_warning_with_its_cell(kind, column, code):
    reading = read(with_cell(kind, column, code), f"{kind}.csv")
    assert f"{code} (row 4, column “{column}”) may be a code" in warnings(reading)


@pytest.mark.parametrize(
    "text",
    [
        index("ice", [0.2, -8, 0.1, -0.6]),
        index("ice", [0.2, -9, 0.1, -4.6]),
        index("pregnancy rate (%)", [50, 99.9, 60, 61]),
    ],
)
def test_other_values_that_stand_out_like_codes(text):
    assert "(row 3, column" in warnings(read(text))


@pytest.mark.parametrize("remark", ["# missing values: -1", "Données manquantes = −1.0"])
def test_a_code_that_a_remark_declares(remark):
    reading = read(f"{remark}\n" + index("ice", [0.2, -1, 0.1]))
    assert reading.table.frame["year"].tolist() == [1990, 1992]
    assert "declares missing" in warnings(reading)
    assert len(read("# 1985-1 missing\n" + index("ice", [0.2, -1, 0.1])).table.frame) == 3


def test_one_code_across_a_row_gets_a_warning():
    assert "row 3" in warnings(read("year,age,n,preg\n1990,6,120,40\n1990,7,99,99\n"))


@pytest.mark.parametrize(
    "text",
    [
        index("ice_anomaly", [-6, 7.5, -9, 11]),
        index("ice_anomaly", [0.99, -0.9, 0.999]),
        "year,age,n,preg\n1990,6,9,9\n1990,7,99,80\n1991,6,2,1\n1991,7,70,9\n1992,7,4,3\n",
        with_cell("catch_at_age", "age_6", 999),
    ],
)
def test_nines_among_their_like_are_values(text):
    assert not warnings(read(text))


def mixed(kind, header, ours, other):
    """The shipped table with a column more, and then some rows that do not belong."""
    frame = shipped(kind)
    return csv_text(
        pd.concat([frame.assign(**{header: ours}), frame[:2].assign(**{header: other})])
    )


@pytest.mark.parametrize(
    ("kind", "header", "ours", "other"),
    [
        ("pup_surveys", "Species", "Harp", "Hooded"),
        ("landings", "Espèce", "Phoque du Groenland", "Phoque gris"),
        ("age_samples", "taxon", "Pagophilus groenlandicus", "Halichoerus grypus"),
        ("pregnancy_samples", "animal", "Harp seal / Phoque du Groenland", "Grey seal"),
        ("diet_samples", "predator", "harp_seal", "Atlantic puffin"),
        ("diet_groups", "species", "HARP SEAL", "ringed seal"),
        ("seals", "Species_Espèce", "harp", "walrus"),
        ("releases", "sp", "SEH", "SEZ"),
        ("pregnancy_samples", "sex", "F", "M"),
    ],
)
def test_rows_that_do_not_belong_are_left_out_and_counted(kind, header, ours, other):
    reading = read(mixed(kind, header, ours, other))
    pd.testing.assert_frame_equal(reading.table.frame, shipped(kind))
    assert f"“{header}” is {other}: 2" in warnings(reading)
    assert not warnings(read(csv_text(shipped(kind).assign(**{header: ours}))))


@pytest.mark.parametrize(
    ("kind", "header", "ours", "other"),
    [
        ("pup_surveys", "Stock", "NWA", "Greenland Sea"),
        ("pup_surveys", "herd", "A", "B"),
        ("pup_surveys", "Breeding stock", "East", "West"),
        ("pup_surveys", "species", "harp seal", "harp seal pup"),
        ("pup_surveys", "scenario", "base", "high"),
        ("landings", "sea", "Northwest Atlantic", "White Sea"),
        ("landings", "species code", "1", "4"),
        ("diet_groups", "predator", "PG", "HG"),
        ("age_samples", "species", "grey seal", "hooded seal"),
        ("age_samples", "species", "grey seal", "grey seal"),
        ("landings", "species", "", "grey seal"),
        ("landings", "units", "thousands", "thousands"),
        ("age_samples", "sex", "F", "M"),
        ("catch_at_age", "fleet", "ships", "landsmen"),
    ],
)
def test_where_the_reader_cannot_pick_the_rows_it_names_the_column(kind, header, ours, other):
    assert f"“{header}”" in refusal(mixed(kind, header, ours, other))


def test_species_beside_a_column_of_prey_is_the_predator():
    text = "id,species,year,season,area,prey name,g\nA,Harp,1990,W,inshore,cod,50\n"
    text += "B,Grey,1990,W,inshore,capelin,500\n"
    assert read(text).table.frame["stomach"].tolist() == ["A"]
    assert "“species”" in refusal(text.replace("Harp", "PG").replace("Grey", "HG"))


def test_a_column_left_out_by_hand_is_not_looked_at():
    text = "year,pups,se,herd\n1990,5000,400,A\n1994,6000,500,B\n"
    assert len(read(text, columns={"herd": ""}).table.frame) == 2


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("year,pups,se,use\n1990,5000,400,yes\n1994,6000,500,no\n", "whatever “use” says"),
        ("year,pups,se,area\n1990,5000,400,Gulf\n1994,6000,500,Front\n", "Gulf, Front"),
        ("year,pups,se,from\n1990,5000,400,survey\n1994,6000,500,model\n", "survey, model"),
        ("year,pup_survival,stock\n1990,0.5,White Sea\n", "for the Northwest Atlantic"),
        ("year,pups,se,area\n1990,5000,400,Southern Gulf\n", "whole herd"),
        ("year,pups,older,species\n1990,5000,400,hooded seal\n", "not harp seals: hooded seal"),
    ],
)
def test_columns_that_cast_doubt(text, warning):
    assert warning in warnings(read(text))


@pytest.mark.parametrize(
    "text",
    [
        "year,population,pups,se\n1990,3100000,5000,400\n1994,4800000,6000,500\n",
        "year,pups,se,note\n1990,5000,400,grey\n1994,6000,500,as in the White Sea\n",
        "year,pups,se,note\n1990,5000,400,harp seal\n1994,6000,500,fog\n1999,6000,500,late\n",
        "year,pups,se,stock,unit\n1990,5000,400,NWA,seals\n1994,6000,500,Northwest Atlantic,\n",
        "stomach,year,season,area,prey,species,grams\nA,1990,W,inshore,cod,G. morhua,50\n"
        "B,1990,W,inshore,other fish,Sebastes,70\nB,1990,W,inshore,shrimp,Pandalus,70\n",
    ],
)
def test_harmless_columns_stay_harmless(text):
    assert not warnings(read(text))


def shares(frame, columns, whole):
    return frame.assign(
        **frame[columns].div(frame[columns].sum(axis=1), axis=0).mul(whole).round(3)
    )


@pytest.mark.parametrize("whole", [1, 100])
def test_shares_are_not_seals(whole):
    by_age = shipped("catch_at_age")
    for frame in (
        shares(by_age, list(by_age)[1:], whole),
        shares(shipped("landings").query("source == 'greenland'"), ["pups", "older"], whole),
        shares(read(EXAMPLES["catches"]).table.frame, ["pups", "older"], whole),
    ):
        assert f"add up to {whole}, so they are shares" in refusal(csv_text(frame))


def test_a_share_of_pups_beside_counts_of_older_seals():
    assert "column “pups”: No number" in refusal(csv_text(shipped("landings").assign(pups=0.8)))


def test_one_year_of_shares_among_counts_is_named():
    frame = shipped("catch_at_age").astype(float)
    frame.loc[3] = shares(frame, list(frame)[1:], 1).loc[3]
    assert "row 5: The numbers add up to 1" in refusal(csv_text(frame))


@pytest.mark.parametrize(("whole", "cause"), [(1, "counts here, not shares"), (100, "are shares")])
def test_samples_given_as_shares(whole, cause):
    ages = "year,5,6,13+\n" + "".join(f"{year},0.5,0.3,0.2\n" for year in (1990, 1991, 1992))
    diets = shipped("diet_samples")
    diets = diets.assign(mean_g=diets["mean_share"] * 100)
    assert cause in refusal(ages if whole == 1 else csv_text(diets))
    assert "may be percentages" in warnings(read(ages.replace("0.5,0.3,0.2", "50,30,21")))


@pytest.mark.parametrize(
    ("frame", "warning"),
    [
        (scaled("landings", 0.001), "in thousands"),
        (scaled("landings", 0.001, "pups"), "seals (pups). If they are in thousands"),
        (pd.DataFrame({"year": [2000, 2001], "pups": 91.5, "older": 20.2}), "in thousands"),
        (scaled("catch_at_age", 0.001).round(), "in thousands"),
        (pd.concat([shipped("landings")[:-4], scaled("landings", 0.001)[-4:]]), "2024 has"),
        (pd.concat([shipped("pup_surveys")[:-1], scaled("pup_surveys", 0.001)[-1:]]), "2022 has"),
        (scaled("diet_groups", 0.001, "mean_g", "sd_g"), "in kg"),
        (scaled("diet_samples", 0.001, "mean_g", "sd_g"), "in kg"),
        (pd.DataFrame({"year": range(1990, 2015), "ice": 0.4}), "never negative"),
        (pd.DataFrame({"year": range(1990, 2015), "nlci": 2.5}), "never negative"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_unit_gets_a_warning(frame, warning):
    assert warning in warnings(read(csv_text(frame)))


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (csv_text(scaled("landings", 0.001)), "wrong unit"),
        (csv_text(scaled("landings", 100)), "wrong unit"),
        (csv_text(scaled("landings", 10)), "More pups were caught in 1978"),
        (csv_text(scaled("pup_surveys", 0.001)), "wrong unit"),
        ("year,pups,older\n2000,91.5,20.2\n2001,214,12\n", "wrong unit"),
        (EXAMPLES["priors"].replace("00000.0", "00"), "K is 800 seals"),
        (EXAMPLES["initial_values"].replace("700000", "700"), "K is 700 seals"),
    ],
    ids=range(7),
)
def test_counts_are_held_against_the_tables_beside_them(text, doubt):
    table = read(text).table
    (note,) = doubts_beside(table, TODAY.replaced([table]))
    assert doubt in note.text


@pytest.mark.parametrize("folder", ORIGINS)
def test_shipped_tables_go_together(folder):
    tables = shipped_tables(folder)
    assert [note for table in tables for note in doubts_beside(table, tables)] == []


def test_a_table_alone_has_nothing_to_be_held_against():
    table = read(SURVEYS).table
    assert doubts_beside(table, Tables([table])) == []


FALLING = [120, 106, 93, 82, 72, 63, 56, 49, 43, 38]


def ages(*years, oldest="15"):
    header = ",".join(["year", *map(str, range(5, 4 + len(years[0]))), oldest])
    return (
        header + "".join(f"\n{1990 + at},{str(row)[1:-1]}" for at, row in enumerate(years)) + "\n"
    )


@pytest.mark.parametrize("header", ["15", "X15.", "age_15", ">14", "15 and above", "15+ / 15+"])
def test_an_oldest_age_that_is_plainly_a_plus_group(header):
    rows = [[*FALLING, 279]] * 2
    assert clean(ages(*rows, oldest=header)) == clean(ages(*rows, oldest="15+"))


def test_a_plus_group_in_a_long_file_after_bands():
    reading = read("year,age,seals aged\n1990,5-9,400\n1990,10-19,300\n1990,20,110\n")
    assert reading.table.frame["last_age"].tolist() == [9, 19, 60]
    assert "read as 20+" in warnings(reading)


def test_years_that_were_pooled_at_a_younger_age():
    frame = read(ages([*FALLING, 279, 0, 0], [*FALLING, 33, 30, 25], oldest="17")).table.frame
    oldest = frame.groupby("first_year").last()
    assert oldest[["first_age", "last_age"]].to_numpy().tolist() == [[15, 60], [17, 17]]


def test_an_oldest_age_that_may_be_a_plus_group_is_kept_with_a_warning():
    reading = read(ages([*FALLING, 55]))
    assert reading.table.frame["last_age"].max() == 15
    assert "write 15+" in warnings(reading)


@pytest.mark.parametrize("tail", [[33], [20, 9, 4, 1, 0, 2]])
def test_ages_that_tail_off_are_exact(tail):
    reading = read(ages([*FALLING, *tail], oldest=str(14 + len(tail))))
    assert reading.table.frame["last_age"].max() == 14 + len(tail)
    assert not warnings(reading)
