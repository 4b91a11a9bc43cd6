import json

import pytest
from dash import html
from plotly.io.json import to_json_plotly

from harpseal.dashboard.data_page.choices import chosen
from harpseal.dashboard.data_page.editing import edited_upload
from harpseal.dashboard.data_page.parts import cell_texts
from harpseal.dashboard.data_page.uploading import accepted, preview_of
from harpseal.errors import InputError
from harpseal.inputs import tables
from harpseal.inputs.tables import (
    lacking_for_a_live_fit,
    rows_left_out,
    scenario_tables,
    surviving_tables,
)
from harpseal.inputs.tables_tab import VIEW
from harpseal.models.tinker_2023.science.observations import missing_kinds
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.export import csv_text
from harpseal.tables.reading.reader import Choices
from tests.inputs.test_adding import CASES
from tests.tables.files import EXAMPLES, SURVEYS, read

ADD, REPLACE = 0, -1
SCENARIO = build_scenario({"assessment": "current"})


def offered(text, scenario=SCENARIO, name="a.csv"):
    """Give a file's preview, and the radio buttons that ask how to use it."""
    shown = preview_of([(name, text.encode())], Choices(), scenario)
    asked = [part.children[1] for part in shown if isinstance(part, html.Fieldset)]
    return to_json_plotly(shown), asked[0] if asked else None


def answered(text, answer, scenario=SCENARIO, name="a.csv"):
    return accepted([offered(text, scenario, name)[1].options[answer]["value"]], scenario)


def test_a_preview_stores_nothing_until_it_is_accepted(tmp_path, monkeypatch):
    monkeypatch.setenv("HARPSEAL_DATA_DIR", str(tmp_path))
    keys = [offered(SURVEYS)[1].options[REPLACE]["value"]]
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
    for told in ("a stored fit", "Ice index", "Climate index", "data download dfo-model"):
        assert told in shown
    assert shown.count("Link(") == 1
    assert "stored" not in page_text(SCENARIO)


def test_the_tables_called_lacking_are_those_that_the_model_refuses_to_go_without():
    tables = surviving_tables(DFOS_MODEL)
    assert lacking_for_a_live_fit(DFOS_MODEL, tables) == missing_kinds(tables)


def test_a_table_on_diet_leaves_the_stored_fit_in_place():
    shown = preview_of([("a.csv", EXAMPLES["stomachs"].encode())], Choices(), DFOS_MODEL)
    assert "second opinion" not in to_json_plotly(shown)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("path", sorted(CASES.iterdir()), ids=lambda path: path.name)
def test_a_file_of_new_rows_gives_by_default_what_the_command_line_adds(path):
    shown = preview_of([(path.name, path.read_bytes())], Choices(), SCENARIO)
    answers = [part.children[1].value for part in shown if isinstance(part, html.Fieldset)]
    scenario = accepted([*shown[-1].data, *answers], SCENARIO)
    on_the_page, added = scenario_tables(scenario), scenario_tables(SCENARIO, added=[path])
    assert on_the_page == added != scenario_tables(SCENARIO)
    assert tables.cautions(scenario, on_the_page) == tables.cautions(SCENARIO, added)


@pytest.mark.parametrize("path", sorted(CASES.iterdir()), ids=lambda path: path.name)
def test_only_new_samples_make_the_pool_ask_for_a_refit(path):
    shown = offered(path.read_text(), build_scenario({"assessment": "ensemble"}))[0]
    is_sample = path.name.startswith(("new_ages", "new_pregnancy"))
    assert ("data download dfo-model" in shown) == is_sample


def test_rows_in_use_are_dropped_only_by_an_answer():
    shown, question = offered(SURVEYS)
    assert "drop its rows for 1978" in shown
    with pytest.raises(InputError, match="Choose above"):
        accepted([question.value], SCENARIO)
    kept = [surviving_tables(answered(SURVEYS, each))["pup_surveys"] for each in (ADD, REPLACE)]
    assert list(map(len, kept)) == [12, 3]
    assert offered(csv_text(kept[0]))[1] is None


def test_typed_rows_are_not_dropped_by_a_later_file():
    scenario = answered("year,pups,cv\n2024,600000,0.1\n", ADD, name="mine.csv")
    whole = csv_text(scenario_tables(SCENARIO)["pup_surveys"])
    shown, question = offered(whole, scenario)
    assert "drop its rows for 2024" in shown
    assert question.value is None


def test_later_landings_that_skip_a_year_are_refused():
    shown = offered("year,source,pups,older\n2030,arctic,5,50\n")[0]
    assert "The year 2025 is missing" in shown
    assert "data-use" not in shown


def test_a_preview_holds_counts_against_the_tables_in_use():
    shown = preview_of([("a.csv", b"year,pups,se\n1990,577.9,38.8\n")], Choices(), SCENARIO)
    assert "probably in the wrong unit" in to_json_plotly(shown)


def test_later_landings_move_the_first_season():
    rows = "".join(f"{year},commercial,30000,500\n" for year in (2025, 2026, 2027))
    starts = [
        answered("year,source,pups,older\n" + rows, ADD, SCENARIO.changed(start_year=year))
        for year in (None, 2027, 2030)
    ]
    assert [scenario.start_year for scenario in starts] == [None, 2028, 2030]


def test_the_second_opinion_is_held_to_the_same_level_and_catch():
    other = DFOS_MODEL.second_opinion()
    assert (other.assessment, other.reference, other.pup_share) == ("current", "dfo", 0.95)


def test_several_files_say_which_earlier_upload_they_replace():
    files = [("a.csv", SURVEYS.encode()), ("b.csv", EXAMPLES["ice_index"].encode())]
    shown = preview_of(files, Choices(), answered(SURVEYS, REPLACE, name="mine.csv"))
    assert "replaces the one of the same kind from mine.csv" in to_json_plotly(shown)


@pytest.mark.parametrize("scenario", [SCENARIO, DFOS_MODEL])
def test_a_preview_says_that_samples_after_the_landings_are_left_out_and_no_survey_is(scenario):
    last = tables.surviving_tables(scenario)["landings"]["year"].max()

    def shown(text):
        return to_json_plotly(preview_of([("a.csv", text.encode())], Choices(), scenario))

    ages = "year,first_age,last_age,seals\n{},5,36,100\n"
    left_out = json.dumps(f"Rows of “Age samples” for {last + 1} are left out").strip('"')
    assert left_out in shown(ages.format(last + 1))
    assert "left out" not in shown(ages.format(last))
    assert "left out" not in shown(f"year,pups,se\n{last + 1},600000,60000\n")


def test_only_dfos_model_carries_older_landings_on_to_new_samples():
    shipped = scenario_tables(SCENARIO)
    landings = read(csv_text(shipped["landings"].query("year <= 2019"))).table
    ages = read("year,first_age,last_age,seals\n2022,5,36,100\n").table
    tables = shipped.replaced([landings, ages])
    assert rows_left_out(ages, DFOS_MODEL, tables) == []
    assert "for 2022 are left out" in rows_left_out(ages, SCENARIO, tables)[0].text


def test_a_pooled_sample_that_outlasts_the_landings_is_named_by_all_its_years():
    pooled = read("first_year,last_year,age,examined,pregnant\n2021,2030,8,50,30\n").table
    (note,) = tables.rows_left_out(pooled, SCENARIO, tables.scenario_tables(SCENARIO))
    assert "for 2021–2030 are left out" in note.text
