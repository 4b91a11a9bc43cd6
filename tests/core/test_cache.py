import sqlite3
import stat
from dataclasses import dataclass

import diskcache
import numpy as np
import pandas as pd
import pytest

from harpseal.catch.science.limits import Limit
from harpseal.core import cache, disk
from harpseal.core.cache import NotReady, cached, caching, forget_memory
from harpseal.core.disk import DiskStore
from harpseal.scenario.scenario import build_scenario
from harpseal.scenario.stock import DrawSettings
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Table

TABLES = shipped_tables("shelton-1995")
SCENARIO = build_scenario({})


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HARPSEAL_CACHE_DIR", str(tmp_path))
    forget_memory()
    return tmp_path / "results"


@pytest.fixture
def slow(folder):
    runs = []

    @cached(seconds=10)
    def analysis(settings: DrawSettings, tables):
        runs.append(settings)
        return np.full(20_000, float(settings.seed))

    analysis.runs = runs
    return analysis


def again(analysis):
    """As another process would ask."""
    forget_memory()
    return analysis(SCENARIO, TABLES)


def test_only_the_settings_that_matter_the_tables_and_the_code_make_the_key(slow, monkeypatch):
    slow(SCENARIO, TABLES)
    slow(SCENARIO.changed(catch=5), TABLES)
    again(slow)
    assert len(slow.runs) == 1
    assert not hasattr(slow.runs[0], "catch")

    assert slow(SCENARIO.changed(seed=7), TABLES)[0] == 7
    surveys = TABLES["pup_surveys"]
    surveys.loc[0, "pups"] += 1
    slow(SCENARIO, TABLES.replaced([Table("pup_surveys", surveys, "published", "")]))
    monkeypatch.setattr(cache, "code_version", lambda: "edited")
    slow(SCENARIO, TABLES)
    assert len(slow.runs) == 4


def test_a_slow_result_is_deferred_until_someone_has_computed_it(slow):
    with caching(defer_slow=True), pytest.raises(NotReady):
        slow(SCENARIO, TABLES)
    slow(SCENARIO, TABLES)
    with caching(defer_slow=True):
        assert again(slow)[0] == SCENARIO.seed


def test_a_shared_result_cannot_be_changed(slow):
    with pytest.raises(ValueError, match="read-only"):
        slow(SCENARIO, TABLES)[0] = 0


def test_the_folder_is_private_and_untouched_when_caching_is_off(slow, folder):
    with caching(use_disk=False):
        slow(SCENARIO, TABLES)
    assert not folder.exists()
    again(slow)
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700


@pytest.mark.parametrize("pattern", ["*.val", "cache.db"])
def test_damage_costs_only_time_and_then_heals(slow, folder, pattern):
    slow(SCENARIO, TABLES)
    (file,) = folder.rglob(pattern)
    content = bytearray(file.read_bytes())
    start = 0 if pattern == "cache.db" else len(content) // 2
    content[start : start + 64] = b"x" * 64
    file.write_bytes(content)
    assert (again(slow) == SCENARIO.seed).all()
    again(slow)
    assert len(slow.runs) == 2


def test_a_folder_that_cannot_be_made_costs_only_time(slow, folder):
    folder.write_text("a file in the way")
    assert again(slow)[0] == again(slow)[0] == SCENARIO.seed


def test_a_pickled_entry_is_never_loaded(tmp_path):
    marker = tmp_path / "made by the pickle"

    class Payload:
        def __reduce__(self):
            return marker.touch, ()

    with diskcache.Cache(tmp_path / "store") as plain:
        plain.set("key", Payload())
    assert DiskStore(tmp_path / "store", 10**6).get("key") is None
    assert not marker.exists()


def test_the_store_stays_within_its_size(tmp_path):
    store = DiskStore(tmp_path, 1_000_000)
    for number in range(40):
        assert store.set(str(number), bytes(100_000))
    assert store.get("39")
    with sqlite3.connect(tmp_path / "cache.db") as database:
        assert database.execute("SELECT sum(size) FROM Cache").fetchone()[0] <= 1_000_000


def test_results_come_back_from_bytes_as_they_were():
    frame = pd.DataFrame({"a": [1, 2], "b": ["x", "y"], "c": [0.5, np.nan]})
    original = {"limits": (Limit(None, "unreachable"), [Limit(3.0)]), 4: frame, "n": np.arange(3)}
    restored = disk.decode(disk.encode(original))
    assert restored["limits"] == original["limits"]
    pd.testing.assert_frame_equal(restored[4], frame)
    np.testing.assert_array_equal(restored["n"], original["n"], strict=True)


@dataclass
class Foreign:
    value: int


def test_only_the_packages_own_classes_are_rebuilt():
    with pytest.raises((ValueError, KeyError)):
        disk.decode(disk.encode(Foreign(1)))


def test_large_results_push_out_the_oldest_large_ones_and_no_small_one(folder, monkeypatch):
    monkeypatch.setattr(cache, "_MEMORY_BYTES", 250_000)
    made = []

    @cached()
    def analysis(settings: DrawSettings, tables):
        made.append(settings.seed)
        return np.zeros(1 if settings.seed == 0 else 12_500)  # 100,000 bytes

    for seed in (0, 1, 2, 3, 1, 4, 0, 1, 3, 4, 2):
        analysis(SCENARIO.changed(seed=seed), TABLES)
    assert made == [0, 1, 2, 3, 4, 2]  # the largest is free, so three fit
