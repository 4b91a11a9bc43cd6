import gzip
import struct

import numpy as np
import pandas as pd
import pytest
import rdata
from rdata.conversion import ConverterFromPythonToR, convert_python_to_r_data
from rdata.unparser import unparse_data

from harpseal.tables import limits
from harpseal.tables.reading.reader import read_bytes
from tests.tables.files import SURVEY_ROWS, SURVEYS, clean, read, refusal, warnings

FRAME = pd.DataFrame(SURVEY_ROWS, columns=["year", "pups", "se"]).astype(float)


@pytest.fixture
def saved(tmp_path):
    def save(value, write=rdata.write_rds, **options):
        write(tmp_path / "file", value, **options)
        return (tmp_path / "file").read_bytes()

    return save


@pytest.mark.parametrize("compression", ["gzip", "bzip2", "xz", None])
@pytest.mark.parametrize("version", [2, 3])
def test_rds(saved, compression, version):
    assert clean(saved(FRAME, compression=compression, format_version=version)) == SURVEYS


def test_rdata_with_several_tables_and_other_objects(saved):
    catches = pd.DataFrame({"year": [2000.0], "pups": [1.0], "older": [2.0]})
    content = saved({"s": FRAME, "x": np.arange(3.0), "stock": {"c": catches}}, rdata.write_rda)
    readings = read_bytes(content, "all.RData")
    assert [each.table.origin for each in readings] == ["all.RData (s)", "all.RData (c)"]


def test_factors_text_and_missing_values(saved):
    frame = FRAME.assign(method=pd.Categorical(["aérien", None, "tagging"]))
    assert read(saved(frame)).table.frame["method"].tolist() == [
        "aerial",
        "unknown",
        "mark-recapture",
    ]
    gap = FRAME.assign(se=pd.array([38800, None, 110400], dtype="Int32"))
    assert "row 2, column “se”: A value is missing" in refusal(saved(gap))


def test_a_matrix_without_names_in_the_order_of_ices(saved):
    content = saved(np.array([[2000.0, 10, 20], [2001, 30, 40]]))
    assert clean(content, kind="catches") == "year,pups,older\n2000,10,20\n2001,30,40\n"


def test_files_that_hold_no_table_or_are_cut(saved):
    assert "no data frame" in refusal(saved(np.arange(3.0)))
    assert "default options" in refusal(saved(FRAME, file_format="ascii"))
    assert "damaged" in refusal(saved(FRAME)[:-20])
    assert "damaged" in refusal(saved(FRAME, compression=None)[:-20])


def test_files_that_unpack_or_expand_to_far_more_than_their_size(saved):
    start = saved(FRAME, compression=None, format_version=2)[:14]
    assert "unpacks to" in refusal(gzip.compress(start + bytes(limits.UNPACKED_ALLOWANCE)))
    assert "cells" in refusal(start + struct.pack(">ii", 19, 2**31 - 1))
    sequence = saved(pd.DataFrame({"year": [1.5] * 77}), compression=None)  # row names are 1:77
    assert struct.pack(">d", 77) in sequence
    assert "cells" in refusal(sequence.replace(struct.pack(">d", 77), struct.pack(">d", 2e9)))


def declaring(frame, column, attribute, values):
    """As haven and ncdf4 keep their codes for "missing": in an attribute of the column."""
    data = convert_python_to_r_data(frame)
    vector = data.object.value[list(frame).index(column)]
    vector.attributes = ConverterFromPythonToR().convert_to_r_attributes(
        {attribute: np.array(values)}
    )
    vector.info.attributes = True
    return unparse_data(data, file_type="rds")


@pytest.mark.parametrize(
    ("attribute", "values"),
    [("na_values", [-2.0, -1.0]), ("na_range", [-3.0, -0.9]), ("missing_value", [-1.0])],
)
def test_values_that_the_file_declares_missing(attribute, values):
    ice = pd.DataFrame({"year": [2000.0, 2001, 2002], "ice": [0.5, -0.8, -1]})
    reading = read(declaring(ice, "ice", attribute, values))
    assert reading.table.frame["ice_anomaly"].tolist() == [0.5, -0.8]
    assert "declares missing were read as empty (row 3, column “ice”)" in warnings(reading)


def test_a_declared_code_never_counts_as_no_seals():
    ages = pd.DataFrame({"year": [2000.0, 2001], "5": [40.0, 77], "13+": [9.0, 12]})
    assert "row 2, column “5”" in refusal(declaring(ages, "5", "na_values", [77.0]))
