import json
import subprocess
import sys
from dataclasses import asdict
from io import BytesIO

import numpy as np
import pytest

from benchmarks.tinker_inputs import today
from harpseal.errors import InputError
from harpseal.models.tinker_2023.science.storing import from_bytes, stored_path, to_bytes
from harpseal.scenario.presets import STORED_FIRST_AGES
from tests.models.tinker_2023.inputs import stored

FILES = [stored_path(first_age) for first_age in STORED_FIRST_AGES]


def changed(**arrays):
    buffer = BytesIO()
    np.savez(buffer, **{**np.load(FILES[0]), **arrays})
    return buffer.getvalue()


def test_the_stored_fits_are_small_and_hold_only_numbers_and_json():
    assert sorted(FILES[0].parent.iterdir()) == FILES
    assert sum(file.stat().st_size for file in FILES) < 8e6
    for file in FILES:
        with np.load(file, allow_pickle=False) as archive:
            assert {archive[name].dtype.name for name in archive} == {"float32", "uint8"}
        assert from_bytes(file.read_bytes()).draws == 1000


@pytest.mark.parametrize("first_age", STORED_FIRST_AGES)
def test_a_stored_fit_was_made_from_todays_tables(outside_data, first_age):
    """If not, run data/rebuild_stored_fits.py."""
    seen, fit = today(outside_data, first_age), stored(first_age)
    assert len(fit.digests) == 6
    for name in ("digests", "spans", "cautions", "young_sampled"):
        assert getattr(fit, name) == getattr(seen, name)


def test_a_posterior_survives_being_stored():
    few = stored().thinned(7)
    np.testing.assert_equal(asdict(from_bytes(to_bytes(few))), asdict(few))


def test_a_damaged_or_pickled_file_is_refused():
    whole = FILES[0].read_bytes()
    flipped = whole[:50_000] + bytes([whole[50_000] ^ 1]) + whole[50_001:]
    for content in (b"", whole[:100_000], flipped, changed(ice_hazard=np.array([{}]))):
        with pytest.raises(InputError, match="damaged"):
            from_bytes(content)


def test_a_later_format_is_refused():
    about = np.frombuffer(json.dumps({"format": 2}).encode(), np.uint8)
    with pytest.raises(InputError, match="format 2, but this release reads format 1"):
        from_bytes(changed(about=about))


@pytest.mark.slow
def test_a_stored_fit_loads_no_sampler():
    script = (
        "import sys; from harpseal import api; api.fit(assessment='tinker-2023');"
        "print([m for m in sys.modules if m in ('nutpie', 'arviz') or 'science.kernel.' in m])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
