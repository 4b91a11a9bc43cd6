import logging
import shutil
from dataclasses import replace

import pytest

from harpseal.cli.main import main
from harpseal.errors import InputError
from harpseal.inputs.tables import scenario_tables, upload_store
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.store import Upload
from tests.tables.files import EXAMPLES, SURVEYS, read

TABLE = read(SURVEYS).table


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.setenv("HARPSEAL_DATA_DIR", str(tmp_path / "data"))
    return lambda *arguments: (main(["uploads", *arguments]), "".join(capsys.readouterr()))


def test_tables_are_listed_and_sound_ones_pass(run):
    assert "0.0 of its 500 MB" in run()[1]
    ids = {kind: upload_store().save(Upload(read(text).table)) for kind, text in EXAMPLES.items()}
    listed = {line.split()[0]: line.split()[3] for line in run("list")[1].splitlines()[3:-1]}
    assert listed == {table_id: kind for kind, table_id in ids.items()}
    assert run("verify") == (0, f"Tables checked: {len(ids)}. Faulty: 0.\n")


def test_verify_names_a_table_that_never_met_the_reader(run):
    table_id = upload_store().save(Upload(replace(TABLE, frame=TABLE.frame.assign(pups=-5))))
    status, told = run("verify")
    assert status == 1
    assert f"{table_id} pup_surveys, row 2, column “pups”: -5 is negative" in told


def test_a_backup_restores_a_damaged_table_and_keeps_later_ones(run, tmp_path):
    store = upload_store()
    damaged = store.save(Upload(TABLE))
    shutil.copytree(store.folder, tmp_path / "backup")
    store.save(Upload(replace(TABLE, origin="later.csv")))
    store.path(damaged).write_bytes(b"")
    assert "Cannot be read" in run()[1]
    status, told = run("verify")
    assert (status, f"{damaged} is damaged" in told) == (1, True)
    shutil.copytree(tmp_path / "backup", store.folder, dirs_exist_ok=True)
    assert run("verify") == (0, "Tables checked: 2. Faulty: 0.\n")


def test_a_deleted_table_is_gone_even_for_a_process_that_had_loaded_it(run):
    store = upload_store()
    gone, kept = (store.save(Upload(replace(TABLE, origin=name))) for name in "ab")
    scenario = build_scenario({"uploads": [gone]})
    scenario_tables(scenario)
    assert [run("delete", *ids)[0] for ids in ([], [kept, "0" * 16], [gone])] == [2, 2, 0]
    assert store.ids() == [kept]
    with pytest.raises(InputError, match="not stored here"):
        scenario_tables(scenario)


@pytest.mark.usefixtures("run")
def test_saving_and_a_full_store_are_logged(caplog):
    store = replace(upload_store(), capacity_mb=0.005)
    with caplog.at_level(logging.INFO, "harpseal"):
        table_id = store.save(Upload(TABLE))
        with pytest.raises(InputError):
            store.save(Upload(replace(TABLE, origin="b.csv")))
    saved, refused = caplog.records
    assert f"Saved the table {table_id}: pup_surveys" in saved.message
    assert (refused.levelname, "is full" in refused.message) == ("WARNING", True)
