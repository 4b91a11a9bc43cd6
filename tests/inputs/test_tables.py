import warnings

import pytest

from harpseal.errors import InputError
from harpseal.inputs import tables
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.store import Upload
from tests.tables.files import EXAMPLES, STOCK, SURVEYS, read

SHELTON = build_scenario({"assessment": "shelton-1995"})


def uploaded(scenario, *texts):
    readings = map(read, texts)
    return tables.with_uploads(scenario, [Upload(r.table, r.account.warnings) for r in readings])


def told(scenario, paths=()):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        tables.scenario_tables(scenario, paths)
    return " ".join(str(warning.message) for warning in caught)


def test_an_upload_replaces_its_kind_alone_and_is_loaded_once():
    scenario = uploaded(SHELTON, SURVEYS)
    tables, shipped = scenario_tables(scenario), scenario_tables(SHELTON)
    assert [table.kind for table in tables if table not in list(shipped)] == ["pup_surveys"]
    assert tables.is_users("pup_surveys")
    assert scenario_tables(scenario.changed(catch=5.0)) is tables
    assert told(scenario) == ""


def test_a_later_upload_takes_the_place_of_one_of_its_kind():
    first = uploaded(SHELTON, SURVEYS, EXAMPLES["catches_examined"])
    second = uploaded(first, SURVEYS.replace("2008", "1993"))
    assert len(second.uploads) == 2
    assert tables.scenario_tables(second)["pup_surveys"]["year"].max() == 1994
    assert tables.scenario_tables(first)["pup_surveys"]["year"].max() == 2008


def test_a_file_outranks_an_upload_and_says_so(tmp_path):
    (tmp_path / "new.csv").write_text("year,pups,se\n1990,500,50\n")
    message = told(uploaded(SHELTON, SURVEYS), [tmp_path / "new.csv"])
    assert "new.csv: This table replaces the one of the same kind from upload.csv" in message
    assert "new.csv: No survey exceeds 500 pups" in message


def test_the_readers_warnings_stay_with_an_upload():
    assert "in thousands" in told(uploaded(SHELTON, "year,pups,se\n1990,500,50\n"))


def test_tables_without_effect_are_reported():
    assert "uses no table of the kind catches" in told(uploaded(SHELTON, EXAMPLES["catches"]))
    weights = uploaded(SHELTON, EXAMPLES["diet_weights"])
    assert "only when the diet is set" in told(weights)
    assert told(weights.changed(diet="own")) == ""


def test_an_unknown_prey_is_reported_without_stopping_other_results():
    scenario = uploaded(SHELTON, EXAMPLES["stomachs"].replace("shrimp", "squid"))
    assert "squid, which has no row in the prey table" in told(scenario)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_an_ices_folder_is_never_mixed_into_another_assessment(tmp_path):
    for name, text in STOCK.items():
        (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match="Choose the assessment ices"):
        tables.scenario_tables(SHELTON, [tmp_path])


def test_a_lost_upload_stops_results_but_not_the_list_of_tables():
    scenario = uploaded(SHELTON.changed(uploads=["0" * 16]), SURVEYS)
    with pytest.raises(InputError, match="not stored here"):
        tables.scenario_tables(scenario)
    assert tables.surviving_uploads(scenario)[1] == ["0" * 16]
    assert tables.surviving_tables(scenario).is_users("pup_surveys")
