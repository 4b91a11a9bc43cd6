import pandas as pd
import pytest

from harpseal.i18n import using_language
from harpseal.resources import DATA_FOLDER
from harpseal.tables.export import csv_text, xlsx_bytes
from harpseal.tables.kinds import KINDS, with_titles
from harpseal.tables.reading import words
from harpseal.tables.reading.headers import columns_of
from harpseal.tables.reading.reader import read_bytes, read_path
from harpseal.tables.shipped import ORIGINS, shipped_tables
from tests.tables.files import EXAMPLES, clean, read, warnings


def as_read(table):
    """The 1995 pregnancy samples have one column of years, which fills both ends of a period."""
    frame = table.frame
    if table.kind == "pregnancy_samples" and "year" in frame:
        frame = frame.rename(columns={"year": "first_year"})
        frame.insert(1, "last_year", frame["first_year"])
    return frame


@pytest.mark.parametrize("folder", ORIGINS)
@pytest.mark.slow
def test_shipped_tables_pass_the_checks_and_read_back_the_same(folder):
    shipped = shipped_tables(folder)
    sheets = xlsx_bytes({table.kind: table.frame for table in shipped})
    for readings in (read_path(DATA_FOLDER / folder), read_bytes(sheets, "all.xlsx")):
        assert {reading.table.kind for reading in readings} == set(ORIGINS[folder])
        for reading in readings:
            expected = as_read(shipped.table(reading.table.kind))
            pd.testing.assert_frame_equal(reading.table.frame, expected)
            assert not warnings(reading)


@pytest.mark.parametrize("folder", ORIGINS)
def test_the_order_of_rows_and_columns_does_not_matter(folder):
    for table in shipped_tables(folder):
        shuffled = table.frame.sample(frac=1, random_state=1).iloc[:, ::-1]
        assert clean(csv_text(shuffled), f"{table.kind}.csv") == csv_text(as_read(table))


@pytest.mark.parametrize("kind", EXAMPLES)
def test_other_kinds_are_recognised_from_their_columns(kind):
    assert read(EXAMPLES[kind]).table.kind == kind
    assert clean(EXAMPLES[kind]) == EXAMPLES[kind]


def test_every_kind_is_shipped_or_has_an_example():
    assert set(KINDS) == set(EXAMPLES).union(*ORIGINS.values())


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_no_header_names_two_columns_of_a_layout(kind):
    for layout in kind.layouts:
        keys = [key for column in columns_of(layout) for key in words.header_keys(column)]
        assert len(keys) == len(set(keys))


@pytest.mark.parametrize(
    ("language", "message", "shown"),
    [
        ("en", "Load: ice_index, age_samples.", "Load: “Ice index”, “Age samples”."),
        ("en", "pup_surveys ends before the landings", "“Pup surveys” ends before the landings"),
        ("fr", "Il manque landings.", "Il manque «\xa0Débarquements\xa0»."),
        ("en", "pup_surveys.csv (my ice_index here), column “old age_samples too”", None),
    ],
)
def test_a_page_calls_tables_by_their_titles_but_leaves_the_users_names(language, message, shown):
    with using_language(language):
        assert with_titles(message) == (shown or message)
