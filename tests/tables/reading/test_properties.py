"""Seeded searches for a silent misread or a crash."""

import csv
from contextlib import suppress
from io import StringIO

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from harpseal.errors import InputError
from harpseal.tables.export import csv_text, xlsx_bytes
from harpseal.tables.kinds import KINDS
from harpseal.tables.kinds.sense.codes import code_digits
from harpseal.tables.reading.reader import read_bytes
from tests.tables.files import EXAMPLES, SURVEYS, read, workbook

pytestmark = pytest.mark.slow

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)
SAMPLES = [*EXAMPLES.values(), SURVEYS, "year,age,n,preg\n1990,6,10,4\n1990,7+,30,25\n"]
SAMPLES += ["Age,1990,1991\n5-7,10,12\n23+,3,1\n", "Year,1990,1994\nPups,5000,7000\nCV,0.1,0.2\n"]


def make_sense(pairs):
    """Shares and codes for "missing" are refused on purpose."""
    totals, columns = [sum(pair) for pair in pairs], list(zip(*pairs, strict=True))
    return not (
        any(0 < total < 2 or 97 <= total <= 103 for total in totals)
        or any(0 < max(column) <= 1 for column in columns)
        or any(code_digits(value) > 3 for column in columns for value in column)
    )


def catches(amounts):
    pairs = st.lists(st.tuples(amounts, amounts), min_size=1, max_size=8).filter(make_sense)
    return pairs.map(lambda rows: [[1990 + index, *row] for index, row in enumerate(rows)])


@seeded
@given(
    rows=catches(st.integers(0, 2_000_000) | st.integers(0, 10**7).map(lambda n: n / 100)),
    separator=st.sampled_from(",;\t|"),
    marks=st.sampled_from(
        [(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", "\xa0")]
    ),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac-roman"]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    header=st.sampled_from([["YEAR", "Pups", "1+"], ["Année", "Petits", "Adultes"]]),
    titled=st.booleans(),
    order=st.permutations(range(3)),
)
def test_a_table_in_any_dialect_is_read_exactly_or_called_ambiguous(
    rows, separator, marks, encoding, line_end, header, titled, order
):
    spelling = str.maketrans({".": marks[0], ",": marks[1]})
    cells = [[year, *(f"{n:,}".translate(spelling) for n in amounts)] for year, *amounts in rows]
    table = [[row[at] for at in order] for row in [header, *cells]]
    text = StringIO()
    csv.writer(text, delimiter=separator, lineterminator=line_end).writerows(
        [["Catches, 1990 on"], [], *table, [], ["Source: ICES"]] if titled else table
    )
    try:
        frame = read(text.getvalue().encode(encoding)).table.frame
    except InputError as error:
        assert "could have decimals" in str(error)
        assert marks[1] in (",", ".")
    else:
        assert frame.to_numpy().tolist() == rows


@seeded
@given(catches(st.floats(0, 1e7) | st.integers(0, 999_999).map(lambda n: n / 1000)))
def test_exported_numbers_read_back_exactly(rows):
    frame = pd.DataFrame(rows, columns=["year", "pups", "older"])
    assert read(csv_text(frame)).table.frame.to_numpy().tolist() == rows


@settings(seeded, max_examples=60)
@given(st.text("=+-@#'\",;|é<b>&_x0 1", min_size=1, max_size=8))
def test_exported_text_reads_back_unchanged(text):
    frame = read(EXAMPLES["diet_weights"]).table.frame
    frame.loc[1, "group"] = " ".join(f"{text}z".split())
    for content in (csv_text(frame), xlsx_bytes({"weights": frame})):
        pd.testing.assert_frame_equal(read(content).table.frame, frame)


def assert_checked_or_refused(content, name):
    readings = []
    with suppress(InputError):
        readings = read_bytes(content, name)
    for reading in readings:
        again = read(csv_text(reading.table.frame), kind=reading.table.kind)
        pd.testing.assert_frame_equal(again.table.frame, reading.table.frame)


@settings(seeded, max_examples=400)
@given(
    st.sampled_from(SAMPLES),
    st.lists(
        st.tuples(
            st.integers(0, 150),
            st.integers(0, 12),
            st.sampled_from([*',;\n\t "#%+-.0e9é\x00', "", "NA", "Total", "1e99", ",,", "\n\n"]),
        ),
        min_size=1,
        max_size=3,
    ),
    st.sampled_from(["a.csv", "a.ogi", "priors.dat", *(f"{kind}.csv" for kind in KINDS)]),
)
def test_a_mangled_text_never_crashes(text, edits, name):
    for start, length, insertion in edits:
        start %= len(text) + 1
        text = text[:start] + insertion + text[start + length :]
    assert_checked_or_refused(text.encode(), name)


@settings(seeded, max_examples=60)
@given(st.integers(0, 10**6), st.binary(max_size=4))
def test_a_mangled_workbook_never_crashes(start, insertion):
    content = workbook([["year", "pups", "older"], [2000, 1, 2]])
    start %= len(content)
    assert_checked_or_refused(content[:start] + insertion + content[start + 2 :], "a.xlsx")
