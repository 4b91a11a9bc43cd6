import gzip
import struct

import numpy as np
import pandas as pd
import pytest
import rdata

from harpseal.tables import limits
from harpseal.tables.reading.reader import read_bytes
from tests.tables.files import SURVEY_ROWS, SURVEYS, clean, read, refusal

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
