import json

import pytest
from plotly.io.json import to_json_plotly

from harpseal.analyses import inputs
from harpseal.dashboard.data_page.choices import chosen
from harpseal.dashboard.data_page.editing import edited_upload
from harpseal.dashboard.data_page.parts import cell_texts
from harpseal.dashboard.data_page.uploading import accepted, preview_of
from harpseal.errors import InputError
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.export import csv_text
from harpseal.tables.reading.reader import Choices
from tests.tables.files import EXAMPLES, SURVEYS

SCENARIO = build_scenario({"assessment": "current"})


def test_a_preview_stores_nothing_until_it_is_accepted(tmp_path, monkeypatch):
    monkeypatch.setenv("HARPSEAL_DATA_DIR", str(tmp_path))
    keys = preview_of([("a.csv", SURVEYS.encode())], Choices(), SCENARIO)[-1].data
    assert not list(tmp_path.iterdir())
    assert inputs.scenario_tables(accepted(keys, SCENARIO)).table("pup_surveys").origin == "a.csv"
    with pytest.raises(InputError, match="expired"):
        accepted(["0" * 16], SCENARIO)


def test_one_broken_file_leaves_nothing_to_accept():
    files = [("a.csv", SURVEYS.encode()), ("b.csv", b"year,pup_survival\n2000,-1\n")]
    shown = json.dumps(json.loads(to_json_plotly(preview_of(files, Choices(), SCENARIO))))
    assert "b.csv, row 2" in shown
    assert "data-use" not in shown


def test_a_preview_says_when_the_assessment_has_no_use_for_a_table():
    shown = preview_of([("a.csv", EXAMPLES["catches"].encode())], Choices(), SCENARIO)
    assert "so it changes nothing" in to_json_plotly(shown)


def test_saving_cells_unedited_changes_no_number():
    for table in inputs.scenario_tables(SCENARIO):
        frame = table.frame
        upload = edited_upload(table.kind, list(frame), cell_texts(frame), SCENARIO)
        assert csv_text(upload.table.frame) == csv_text(frame)
        assert upload.table.origin == f"Edited: {table.origin}"


def test_a_typed_row_is_never_passed_over_as_a_note():
    rows = [["1990", "5000", "400"], ["", "", ""], ["next year", "", ""]]
    with pytest.raises(InputError, match="Row 4"):
        edited_upload("pup_surveys", ["year", "pups", "se"], rows, SCENARIO)


def test_the_form_becomes_choices():
    request = {
        "choices": [["kind", "prey"], ["decimal_mark", "auto"], ["sheet", None]],
        "columns": [["Å.1".encode().hex(), "prey"], ["61", "none"], ["62", "auto"]],
    }
    assert chosen(request) == Choices("prey", {"Å.1": "prey", "a": ""})
