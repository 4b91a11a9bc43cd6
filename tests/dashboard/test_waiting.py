"""What becomes of a file between its upload and its use."""

import os
from dataclasses import replace

import pytest
from dash import Dash, html

from harpseal.dashboard.data_page import waiting
from harpseal.dashboard.data_page.uploading import accepted
from harpseal.errors import InputError
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.store import Upload, id_of
from tests.tables.files import SURVEYS, read

SCENARIO = build_scenario({"assessment": "current"})
UPLOAD = Upload(read(SURVEYS).table)


@pytest.fixture
def post(tmp_path, monkeypatch):
    monkeypatch.setenv("HARPSEAL_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("HARPSEAL_DATA_DIR", str(tmp_path / "data"))
    app = Dash(__name__)
    app.layout = html.Div()
    waiting.add_callbacks(app)
    client = app.server.test_client()
    return lambda content, route="/_upload": client.post(
        route, data=content, content_type="application/octet-stream"
    )


def test_a_posted_file_never_passes_for_a_checked_table(post, tmp_path):
    table = replace(UPLOAD.table, frame=UPLOAD.table.frame.assign(pups=-5))
    unchecked = Upload(table).encoded()
    key = post(unchecked).text
    for tried in (key, f"{key}/file", id_of(unchecked), f"{key}/{id_of(unchecked)}"):
        with pytest.raises(InputError, match="expired"):
            accepted([tried], SCENARIO)
    assert not (tmp_path / "data").exists()


def test_discarding_deletes_a_file_and_its_tables_but_not_anothers_copy(post, tmp_path):
    mine, theirs = (post(SURVEYS.encode()).text for _visitor in range(2))
    table_keys = [waiting.keep_table(UPLOAD, key) for key in (mine, theirs)]
    assert post(f"{mine} .. {theirs[:8]}", "/_discard").status_code == 204
    assert [path.name for path in (tmp_path / "cache" / "previews").iterdir()] == [theirs]
    assert accepted(table_keys[1:], SCENARIO).uploads
    with pytest.raises(InputError, match="expired"):
        accepted(table_keys[:1], SCENARIO)


def test_large_uploads_are_refused_before_they_crowd_out_a_preview(post, monkeypatch, caplog):
    monkeypatch.setattr(waiting, "_ROOM_BYTES", 4_000_000)
    table_key = waiting.keep_table(UPLOAD, post(SURVEYS.encode()).text)
    assert {post(bytes(500_000)).status_code for _upload in range(12)} == {200, 507}
    assert "is full" in caplog.text
    assert accepted([table_key], SCENARIO).uploads
    assert post(SURVEYS.encode()).status_code == 200


def test_a_file_left_for_an_hour_is_deleted(post, tmp_path):
    left, recent = (tmp_path / "cache" / "previews" / post(b"1").text for _visitor in range(2))
    os.utime(left, (0, left.stat().st_mtime - waiting.KEPT_SECONDS))
    waiting.sweep()
    assert (left.exists(), recent.exists()) == (False, True)


def test_a_cache_that_cannot_be_written_refuses_the_file(post, tmp_path):
    (tmp_path / "cache").touch()
    assert post(b"1").status_code == 507
