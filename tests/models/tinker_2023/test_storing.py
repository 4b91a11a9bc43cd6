import json
import subprocess
import sys
from dataclasses import asdict, replace
from io import BytesIO

import numpy as np
import pytest

from benchmarks.tinker_inputs import today
from data.rebuild_stored_fits import probe
from harpseal.errors import FitError, InputError
from harpseal.models.tinker_2023 import stored as stored_fits
from harpseal.models.tinker_2023.science import constants
from harpseal.models.tinker_2023.science.parameters import PRIORS
from harpseal.models.tinker_2023.science.storing import (
    packed,
    posterior_from,
    posterior_parts,
    unpacked,
)
from harpseal.scenario.presets import MEMBERS
from harpseal.scenario.setting import setting
from harpseal.scenario.stock import FitSettings
from tests.models.tinker_2023.inputs import stored

FIRST = stored_fits.FOLDER / "dfo-age-4.npz"


def changed(**arrays):
    buffer = BytesIO()
    np.savez(buffer, **{**np.load(FIRST), **arrays})
    return buffer.getvalue()


def test_the_stored_fits_are_small_and_hold_only_numbers_and_json():
    files = list(stored_fits.FOLDER.iterdir())
    assert {file.stem.removesuffix("-hindcast") for file in files} == set(MEMBERS)
    assert sum(file.stat().st_size for file in files) < 14e6
    for file in files:
        with np.load(file, allow_pickle=False) as archive:
            assert {archive[name].dtype.name for name in archive} == {"float32", "uint8"}


@pytest.mark.parametrize("member", MEMBERS)
def test_a_stored_fit_has_converged_and_is_of_todays_model(member):
    """If not, run data/rebuild_stored_fits.py. Reading it checks its fingerprint."""
    posterior, today = stored_fits.stored_posterior(member), probe(member)
    assert posterior.draws == 1000 and posterior.sampler.converged
    for suffix in ("", "-hindcast"):
        assert stored_fits.read(member, suffix)[0]["probe"] == pytest.approx(today, abs=1e-4)


@pytest.mark.parametrize("member", MEMBERS)
def test_a_stored_fit_was_made_from_todays_tables(outside_data, member):
    seen, fit = today(outside_data), stored_fits.stored_posterior(member)
    assert len(fit.digests) == 6 and fit.spans["climate_index"] == (1951, 2024)
    for name in ("digests", "spans", "cautions"):
        assert getattr(fit, name) == getattr(seen, name)


@pytest.mark.parametrize("change", ["prior", "constant", "setting"])
def test_a_stored_fit_is_not_served_once_the_model_has_changed(monkeypatch, change):
    class Wider(FitSettings):
        survey_bias: float = setting(0.9, "Bias", "Of the surveys.", low=0, high=2)

    if change == "prior":
        monkeypatch.setitem(PRIORS, "tau", replace(PRIORS["tau"], second=60))
    elif change == "constant":
        monkeypatch.setattr(constants, "LANDINGS_CV", 0.2)
    else:
        usual = stored_fits.standard_settings("dfo-age-4")
        monkeypatch.setattr(stored_fits, "FitSettings", Wider)
        monkeypatch.setattr(stored_fits, "standard_settings", lambda _name: Wider(**dict(usual)))
    with pytest.raises(FitError, match=r"dfo-age-4 was made with other.*rebuild_stored_fits"):
        stored_fits.stored_posterior("dfo-age-4")


def test_a_posterior_survives_being_stored():
    few = stored().thinned(7)
    again = posterior_from(*unpacked(packed(*posterior_parts(few))))
    np.testing.assert_equal(asdict(again), asdict(few))


def test_a_damaged_or_pickled_file_is_refused():
    whole = FIRST.read_bytes()
    flipped = whole[:50_000] + bytes([whole[50_000] ^ 1]) + whole[50_001:]
    for content in (b"", whole[:100_000], flipped, changed(ice_hazard=np.array([{}]))):
        with pytest.raises(InputError, match="damaged"):
            unpacked(content)


def test_a_later_format_is_refused():
    about = np.frombuffer(json.dumps({"format": 3}).encode(), np.uint8)
    with pytest.raises(InputError, match="format 3, but this release reads format 2"):
        unpacked(changed(about=about))


@pytest.mark.slow
def test_a_stored_fit_loads_no_sampler():
    script = (
        "import sys; from harpseal import api; api.fit(assessment='ensemble');"
        "print([m for m in sys.modules if m in ('nutpie', 'arviz') or 'science.kernel.' in m])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
