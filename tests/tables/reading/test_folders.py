import pytest

from harpseal.errors import InputError
from harpseal.tables import limits
from harpseal.tables.export import csv_text
from harpseal.tables.reading.choosing import RivalTablesError
from harpseal.tables.reading.reader import Choices, read_path
from tests.tables.files import (
    EXAMPLES,
    STOCK,
    SURVEY_ROWS,
    SURVEYS,
    clean,
    read,
    refusal,
    warnings,
    workbook,
)


@pytest.fixture
def stock(tmp_path):
    for name, text in STOCK.items():
        (tmp_path / name).write_bytes(text.encode())
    return tmp_path


def test_an_ices_folder(stock):
    readings = read_path(stock)
    tables = {each.table.kind: csv_text(each.table.frame) for each in readings}
    assert tables.pop("pup_surveys") == "year,pups,se\n1997,20000,4000\n1997,24000,3000\n"
    assert len(tables) == 6
    assert tables == {kind: EXAMPLES[kind] for kind in tables}
    every_warning = " ".join(map(warnings, readings))
    assert "README.txt, wgharp.dat" in every_warning
    assert "only K, M and M0: 1" in every_warning


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        (
            "catch_data.dat",
            "# year adults pups\n2000  300  1500\n2001  25  0\n2002  4100  12000\n",
            "catches",
        ),
        ("hooded.ogi", "age early late\n1 0 0\n2 .5 .25\n3 1 .9\n", "maturity"),
        ("hooded.ogi", "1 0 0\n2 .5 .25\n3 1 .9\n", "maturity"),
        ("initial_values.dat", "7e5 .1 .3", "initial_values"),
        ("initial_values.dat", "700000 # K\n.1 # M\n.3 # M0\n.7 # f\n", "initial_values"),
        ("priors.dat", "800000 400000 #K\n0.1 0.05 #M\n0.3 0.2 #M0\n", "priors"),
    ],
)
def test_other_habits_of_ices_files(name, text, kind):
    assert clean(text, name) == EXAMPLES[kind]


def test_a_single_period_and_a_single_rate():
    assert read("Age P1\n1 0\n2 1\n", "a.ogi").table.frame["period"].tolist() == [1, 1]
    assert (
        clean("Pstart Pstop\n1990 1994\n", "a.ogp") == "period,first_year,last_year\n1,1990,1994\n"
    )
    assert clean("1990 0.7\n", "fecundity.dat") == "year,rate\n1990,0.7\n"


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("priors.dat", "1e6 1e5\n0.1 0.05\n", "priors.dat: There is no row for M0"),
        ("catch_data.dat", "2000 1 2 3\n", "catch_data.dat"),
        ("catch_data.dat", "2000 1\n2001 1 2\n2002 1 2\n", "catch_data.dat"),
        ("catch_data.dat", "# to come\n", "catch_data.dat"),
        ("fecundity.dat", "PK\x03\x04", "fecundity.dat: The file is damaged"),
        ("fecundity.dat", "", "fecundity.dat: The file is empty"),
    ],
)
@pytest.mark.slow
def test_one_bad_file_that_the_model_needs_stops_the_whole_folder(stock, name, text, message):
    (stock / name).write_text(text)
    with pytest.raises(InputError, match=message):
        read_path(stock)


def origins(folder, *arguments, **options):
    readings = read_path(folder, *arguments, **options)
    listed = " ".join(note.text for note in readings[0].account.about_other_files)
    return {each.table.kind: each.table.origin for each in readings}, listed


def filled(folder, files):
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


SPARES = {
    "surveys 2024.csv": SURVEYS,
    "catch_data_old.dat": "2000 1 2\n",
    "old_catch_data.dat": "2000 1 2\n",
    "Copy of priors.dat": "1e6 1e5\n",
    "constant_fecundity.dat": "1990 0.5 0.1\n",
    "collapsed.ogi": "Age p1\n0 0\n1 1\n",
    "wgharp_old.ogi": "Age P1\n1 0\n2 1\n",
    "wgharp_old.ogp": "1950 1960\n",
    "ice.csv": "year,gulf\n2000,0.5\n",
    "other.xlsx": "PK\x03\x04",
    "empty.txt": "",
    "report.pdf": "%PDF-1.4",
}


def test_standard_names_decide_and_every_other_file_is_listed(stock):
    expected, _ = origins(stock)
    (filled(stock, SPARES) / "2019").mkdir()
    read_now, listed = origins(stock)
    assert read_now == expected
    assert [name for name in [*SPARES, "2019/"] if name not in listed] == []


def test_an_ogive_is_known_by_its_periods_of_the_same_name(stock):
    for ending in (".ogi", ".ogp"):
        (stock / f"wgharp{ending}").rename(stock / f"east{ending}")
    assert origins(filled(stock, {"a.ogi": "Age P1\n1 0\n2 1\n"}))[0]["maturity"] == "east.ogi"


OLDER_SURVEYS = SURVEYS.rpartition("2008")[0]


@pytest.mark.parametrize(
    "files",
    [
        {"a.csv": SURVEYS, "b.csv": OLDER_SURVEYS},
        {"surveys.csv": SURVEYS, "surveys_old.csv": OLDER_SURVEYS},
        {"pup_surveys.csv": SURVEYS, "pup_surveys.txt": OLDER_SURVEYS},
        {"pup_surveys_2023.csv": OLDER_SURVEYS, "pup_surveys_2024.csv": SURVEYS},
        {"a.csv": SURVEYS, "b.csv": SURVEYS + "2012,-5,1\n"},
    ],
    ids=" ".join,
)
def test_where_no_standard_name_decides_the_user_is_asked(tmp_path, files):
    first, second = files
    with pytest.raises(RivalTablesError, match=f"{first} and {second} both hold"):
        read_path(filled(tmp_path, files))
    assert origins(tmp_path, Choices(preferred=(first,)))[0] == {"pup_surveys": first}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("surveys - Copy.csv", SURVEYS),
        ("surveys_draft.csv", SURVEYS + "2012,-5,1\n"),
        ("workings.csv", "year,age,ratio\n1990,5,2.5\n"),
        ("by patch.csv", "year,pups,patch\n1990,5000,north\n"),
        ("backup.xlsx", "PK\x03\x04"),
        ("fecundity.dat", "1990 8 8 8 8\n"),
    ],
)
def test_copies_workings_and_unneeded_faults_stop_nothing(tmp_path, name, content):
    filled(tmp_path, {"surveys.csv": SURVEYS, name: content})
    used, listed = origins(tmp_path, needed=["pup_surveys", "age_samples", "pregnancy_rates"])
    assert used == {"pup_surveys": "surveys.csv"}
    assert name in listed


@pytest.mark.parametrize(
    ("name", "content"), [("ice.csv", "year,gulf\n2000,0.5\n"), ("hunt.xlsx", "PK\x03\x04")]
)
def test_what_may_be_the_only_table_of_its_kind_is_never_passed_over(tmp_path, name, content):
    with pytest.raises(InputError, match=name):
        read_path(filled(tmp_path, {"surveys.csv": SURVEYS, name: content}))


def test_columns_that_fit_two_kinds_are_spare_only_beside_a_standard_name(tmp_path):
    filled(tmp_path, {"pup_surveys.csv": SURVEYS, "summary.csv": "year,rate\n1990,0.5\n"})
    for needed in ("fecundity", "adult_pregnancy_rates"):
        with pytest.raises(InputError, match="fit several kinds"):
            read_path(tmp_path, needed=["pup_surveys", needed])
    filled(tmp_path, {"adult_pregnancy_rates.csv": "year,rate\n1990,0.7\n"})
    assert "summary.csv" in origins(tmp_path)[1]


def test_a_sheets_standard_name_decides_within_its_workbook():
    rows = [["year", "pups", "se"], *SURVEY_ROWS]
    reading = read(workbook(rows[:2], pup_surveys=rows), "a.xlsx")
    assert reading.table.origin == "a.xlsx (pup_surveys)"
    assert "a.xlsx (Sheet)" in warnings(reading)


def test_paths_with_nothing_to_read(tmp_path):
    with pytest.raises(InputError, match="No data file"):
        read_path(tmp_path)
    with pytest.raises(InputError, match="no such file"):
        read_path(tmp_path / "absent.csv")


def test_limits_on_size_rows_and_columns(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(InputError, match="larger than 50 MB"):
        read_path(tmp_path / "big.csv")
    assert "500,000 rows" in refusal("year,pups,se\n" + "1,1,1\n" * (limits.ROWS + 1))
    assert "A line is over" in refusal("1 " * limits.LINE_LENGTH)
    assert "1,000 columns" in refusal("year,pups,se" + ",x" * limits.COLUMNS + "\n")
