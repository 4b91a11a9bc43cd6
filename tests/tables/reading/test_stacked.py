"""Several tables on one sheet or in one text file are never joined in silence."""

import pytest

from harpseal.cli.main import main
from harpseal.resources import DATA_FOLDER
from harpseal.tables.reading.choosing import RivalTablesError
from harpseal.tables.reading.reader import read_bytes, read_path
from tests.tables.files import SURVEYS, clean, read, refusal, warnings

TWO_ROWS = "Year,Age 6,,Age 7+,\n,N,Preg,N,Preg\n"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (SURVEYS, "year,pups,se\n1990,80000,4000\n"),
        (SURVEYS, "\nAnnée,Petits,Erreur type\n2012,80000,4000\n"),
        (SURVEYS, "Revised\nyear,se,pups\n2012,4000,80000\n"),
        ("# year pups se\n1990 5000 400\n", "# Others\n# year pups se\n2005 800 40\n"),
        ("Age,1990,1991\n5,10,12\n15,3,4\n", "\nAge,1992,1993\n5,9,8\n15,3,4\n"),
        (",1990,1991\n5,10,12\n15,3,4\n", "Males\n,1992,1993\n5,9,8\n15,3,4\n"),
        (TWO_ROWS + "1990,10,4,30,25\n", "\nGulf\n" + TWO_ROWS + "1991,9,4,20,15\n"),
    ],
)
def test_of_two_tables_of_one_kind_the_user_picks_one(first, second):
    with pytest.raises(RivalTablesError) as caught:
        read(first + second)
    ((_one, other),) = caught.value.rivals.values()
    assert clean(first + second, sheet="#1") == clean(first)
    assert clean(first + second, preferred=(other,)) == clean(second)


@pytest.mark.parametrize("between", ["", "\nTable 1 (continued)\n"])
def test_a_new_page_of_the_same_table_is_joined_with_a_warning(between):
    reading = read(SURVEYS.replace("2008,", f"{between}year,pups,se\n2008,"))
    assert len(reading.table.frame) == 3
    assert "headers are repeated" in warnings(reading)


def test_a_second_table_of_no_known_kind_is_passed_over_aloud():
    reading = read(SURVEYS + "\nJahr,Tiere,Fehler\n2012,80000,4000\n")
    assert len(reading.table.frame) == 3
    assert "no table was recognised in them: upload.csv (#2)" in warnings(reading)


def test_a_line_that_names_another_species():
    assert "row 5: “Hooded seals” begins" in refusal(SURVEYS + "Hooded seals\n2012,80000,4000\n")
    assert "not harp seals" in warnings(read("Pups of grey seals\n" + SURVEYS))
    assert not warnings(read("From a report on harp and hooded seals\n" + SURVEYS))


@pytest.mark.slow
def test_what_the_check_of_a_folder_prints_can_be_read_again(capsys):
    folder = DATA_FOLDER / "northwest-atlantic"
    main(["data", "check", str(folder)])
    again = read_bytes(capsys.readouterr().out.encode(), "all.csv")
    assert [each.table.digest for each in again] == [r.table.digest for r in read_path(folder)]
