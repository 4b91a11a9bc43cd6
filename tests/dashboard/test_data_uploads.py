import json

import pytest
from plotly.io.json import to_json_plotly

from harpseal.dashboard.data_page.choices import chosen
from harpseal.dashboard.data_page.editing import edited_upload
from harpseal.dashboard.data_page.extending import extended, with_own_later_rows
from harpseal.dashboard.data_page.parts import cell_texts
from harpseal.dashboard.data_page.uploading import accepted, preview_of
from harpseal.errors import InputError
from harpseal.inputs import tables
from harpseal.inputs.tables import (
    lacking_for_a_live_fit,
    rows_left_out,
    scenario_tables,
    surviving_tables,
    with_uploads,
)
from harpseal.inputs.tables_tab import VIEW
from harpseal.models.tinker_2023.science.observations import missing_kinds
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.export import csv_text
from harpseal.tables.reading.reader import Choices
from tests.tables.files import EXAMPLES, SURVEYS, read

SCENARIO = build_scenario({"assessment": "current"})


def test_a_preview_stores_nothing_until_it_is_accepted(tmp_path, monkeypatch):
    monkeypatch.setenv("HARPSEAL_DATA_DIR", str(tmp_path))
    keys = preview_of([("a.csv", SURVEYS.encode())], Choices(), SCENARIO)[-1].data
    assert not list(tmp_path.iterdir())
    assert tables.scenario_tables(accepted(keys, SCENARIO)).table("pup_surveys").origin == "a.csv"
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
    for table in tables.scenario_tables(SCENARIO):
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


DFOS_MODEL = build_scenario({"assessment": "tinker-2023"})


def page_text(scenario):
    return str(VIEW.render(scenario, tables.surviving_tables(scenario)))


def test_the_page_of_a_stored_fit_says_what_a_live_one_needs():
    shown = page_text(DFOS_MODEL)
    for told in ("a stored fit", "(ice_index)", "(climate_index)", "data download dfo-model"):
        assert told in shown
    assert shown.count("Link(") == 1
    assert "stored" not in page_text(SCENARIO)


def test_the_tables_called_lacking_are_those_that_the_model_refuses_to_go_without():
    tables = surviving_tables(DFOS_MODEL)
    assert lacking_for_a_live_fit(DFOS_MODEL, tables) == missing_kinds(tables)


def test_a_table_on_diet_leaves_the_stored_fit_in_place():
    shown = preview_of([("a.csv", EXAMPLES["stomachs"].encode())], Choices(), DFOS_MODEL)
    assert "second opinion" not in to_json_plotly(shown)


def test_only_later_years_can_extend_the_table_in_use():
    tables = scenario_tables(SCENARIO)
    longer = extended(read("year,pups,cv\n2024,600000,0.1\n"), tables, tables).table.frame
    assert longer[:-1].equals(tables["pup_surveys"])
    assert longer.iloc[-1].tolist() == [2024, "unknown", 600000, 60000]
    assert extended(read(SURVEYS), tables, tables) is None
    assert extended(read("year,source,pups,older\n2030,arctic,5,50\n"), tables, tables) is None


def test_a_preview_holds_counts_against_the_tables_in_use():
    shown = preview_of([("a.csv", b"year,pups,se\n1990,577.9,38.8\n")], Choices(), SCENARIO)
    assert "probably in the wrong unit" in to_json_plotly(shown)


def test_extending_an_older_table_keeps_the_shipped_surveys_between():
    shipped = scenario_tables(SCENARIO)
    tables = shipped.replaced([read(SURVEYS).table])
    longer = extended(read("year,pups,cv\n2020,600000,0.1\n"), tables, shipped)
    assert longer.table.frame["year"].tolist()[-4:] == [2008, 2012, 2017, 2020]
    assert [note.text for note in longer.warnings] == [
        "The shipped rows for 2012, 2017 were put between the two files."
    ]


def test_later_landings_extend_an_older_table_and_move_the_first_season(tmp_path, monkeypatch):
    monkeypatch.setenv("HARPSEAL_DATA_DIR", str(tmp_path))
    shipped = scenario_tables(SCENARIO)
    landings = shipped["landings"]
    tables = shipped.replaced([read(csv_text(landings.query("year <= 2019"))).table])
    new = landings.query("year >= 2022").assign(year=lambda rows: rows["year"] + 3)
    longer = extended(read(csv_text(new)), tables, shipped)
    assert set(longer.table.frame["year"]) == set(range(1952, 2028))
    starts = [
        with_uploads(SCENARIO.changed(start_year=year), [longer]).start_year
        for year in (None, 2027, 2030)
    ]
    assert starts == [None, 2028, 2030]


def test_the_second_opinion_is_held_to_the_same_level_and_catch():
    other = DFOS_MODEL.second_opinion()
    assert (other.assessment, other.reference, other.pup_share) == ("current", "dfo", 0.95)


def test_several_files_say_which_earlier_upload_they_replace(tmp_path, monkeypatch):
    monkeypatch.setenv("HARPSEAL_DATA_DIR", str(tmp_path))
    keys = preview_of([("mine.csv", SURVEYS.encode())], Choices(), SCENARIO)[-1].data
    files = [("a.csv", SURVEYS.encode()), ("b.csv", EXAMPLES["ice_index"].encode())]
    shown = preview_of(files, Choices(), accepted(keys, SCENARIO))
    assert "replace tables of your own: mine.csv" in to_json_plotly(shown)


def test_samples_that_skip_shipped_years_say_which():
    shipped = scenario_tables(SCENARIO)
    sample = "year,age,examined,pregnant\n{},8,50,30\n".format
    tables = shipped.replaced([read(sample(2004)).table])
    shipped = shipped.replaced([read(sample(2010)).table])
    longer = extended(read(sample(2020)), tables, shipped)
    assert longer.table.frame["first_year"].tolist() == [2004, 2020]
    assert [note.text for note in longer.warnings] == [
        "The shipped table has rows for 2010, which this one lacks. Add them to use them."
    ]


@pytest.mark.parametrize("scenario", [SCENARIO, DFOS_MODEL])
def test_a_preview_says_that_a_survey_after_the_last_landings_is_left_out(scenario):
    last = tables.surviving_tables(scenario)["landings"]["year"].max()

    def shown(year):
        survey = f"year,pups,se\n{year},600000,60000\n".encode()
        return to_json_plotly(preview_of([("a.csv", survey)], Choices(), scenario))

    assert f"Rows of pup_surveys for {last + 1} are left out" in shown(last + 1)
    assert "left out" not in shown(last)


def test_only_dfos_model_carries_older_landings_on_to_a_new_survey():
    shipped = scenario_tables(SCENARIO)
    landings = read(csv_text(shipped["landings"].query("year <= 2019"))).table
    survey = read("year,pups,se\n2022,600000,60000\n").table
    tables = shipped.replaced([landings, survey])
    assert rows_left_out(survey, DFOS_MODEL, tables) == []
    assert "for 2022 are left out" in rows_left_out(survey, SCENARIO, tables)[0].text


def test_a_pooled_sample_that_outlasts_the_landings_is_named_by_all_its_years():
    pooled = read("first_year,last_year,age,examined,pregnant\n2021,2030,8,50,30\n").table
    (note,) = tables.rows_left_out(pooled, SCENARIO, tables.scenario_tables(SCENARIO))
    assert "for 2021–2030 are left out" in note.text


def test_a_file_can_keep_only_those_rows_of_an_upload_that_are_later():
    shipped = tables.scenario_tables(SCENARIO)
    older = read("year,pups,se\n2012,800000,70000\n2017,750000,90000\n")
    own = read("year,pups,se\n2017,700000,70000\n2022,600000,60000\n2024,500000,50000\n").table
    longer = with_own_later_rows(older, shipped.replaced([own]), shipped)
    assert longer.table.frame["pups"].tolist() == [800000, 750000, 600000, 500000]
    assert with_own_later_rows(older, shipped, shipped) is None
    assert with_own_later_rows(older, shipped.replaced([older.table]), shipped) is None
