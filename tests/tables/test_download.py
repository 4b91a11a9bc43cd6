import hashlib
from dataclasses import replace

import pytest

from harpseal.errors import HarpsealError
from harpseal.tables.download import DFO_FILES, PublicFile, download
from tests.tables.server import serving

REPLIES = {"/home/a.xlsx": b"first file", "/home/b.xlsx": b"second file"}
FILES = [
    PublicFile("home", path.removeprefix("/home/"), len(body), hashlib.sha256(body).hexdigest())
    for path, body in REPLIES.items()
]


def test_files_are_saved_and_not_fetched_twice(tmp_path):
    with serving(REPLIES) as host:
        paths = download(FILES, tmp_path / "dfo", host)
    assert [path.read_bytes() for path in paths] == list(REPLIES.values())
    with serving({}) as host:
        assert download(FILES, tmp_path / "dfo", host) == paths


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (None, "404"),
        ((b"second", 11), "cut off after 6 of 11"),
        (b"second fill", "hash differs"),
        (b"second file and more", "hash differs"),
    ],
)
def test_a_missing_cut_or_altered_reply_saves_nothing(tmp_path, reply, cause):
    with (
        serving({**REPLIES, "/home/b.xlsx": reply}) as host,
        pytest.raises(HarpsealError, match=f"b.xlsx.*{cause}"),
    ):
        download(FILES, tmp_path, host)
    assert not list(tmp_path.iterdir())


def test_a_file_that_the_user_changed_is_never_overwritten(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(b"my edits")
    with serving(REPLIES) as host, pytest.raises(HarpsealError, match="your own changes"):
        download(FILES, tmp_path, host)
    assert (tmp_path / "a.xlsx").read_bytes() == b"my edits"


def test_an_outdated_file_is_set_aside_only_if_unchanged_and_once_the_new_one_is_there(tmp_path):
    newer = [replace(FILES[1], replaces=FILES[0])]
    (tmp_path / "a.xlsx").write_bytes(b"my edits")
    with serving(REPLIES) as host, pytest.raises(HarpsealError, match="your own changes"):
        download(newer, tmp_path, host)
    (tmp_path / "a.xlsx").write_bytes(b"first file")
    with serving({}) as host, pytest.raises(HarpsealError, match="404"):
        download(newer, tmp_path, host)
    assert [path.name for path in tmp_path.iterdir()] == ["a.xlsx"]
    with serving(REPLIES) as host:
        download(newer, tmp_path, host)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.xlsx.replaced", "b.xlsx"]


def test_the_pinned_hashes_are_those_of_dfo_files(outside_data, tmp_path):
    real = {path.name: path.read_bytes() for path in (outside_data / "dfo").iterdir()}
    with serving({f"/{file.folder}/{file.name}": real[file.name] for file in DFO_FILES}) as host:
        paths = download(DFO_FILES, tmp_path, host)
    assert {path.name: path.read_bytes() for path in paths} == real
