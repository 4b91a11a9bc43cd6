import os
from pathlib import Path

import pytest
from dash import Dash

from harpseal.numerics import one_blas_thread
from tests.browser.driving import chromium


@pytest.fixture(scope="session")
def outside_data():
    """The folder of DFO's and ICES's own files, which may not be passed on."""
    folder = os.environ.get("HARPSEAL_OUTSIDE_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("HARPSEAL_OUTSIDE_DATA does not name the folder of DFO's and ICES's files")
    return Path(folder)


@pytest.fixture(scope="session")
def dfo_model_files(outside_data):
    """Those that ``harpseal data download dfo-model`` fetches."""
    names = ("Raw-removal-1952_v1", "Reprodat_v1", "Ages_sampled_v2", "IceAnom_v1")
    return [
        *(outside_data / "dfo" / f"{name}.xlsx" for name in names),
        outside_data / "dfo-model" / "PupProd_v1_cvadj.xlsx",
        outside_data / "dfo-model" / "nlci.rda",
    ]


@pytest.fixture(scope="session", autouse=True)
def private_folders(tmp_path_factory):
    """Keep the tests out of the user's own cache and uploads."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HARPSEAL_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("HARPSEAL_DATA_DIR", str(tmp_path_factory.mktemp("data")))
        patch.setenv("HARPSEAL_JOBS_DIR", str(tmp_path_factory.mktemp("jobs")))
        yield


@pytest.fixture(scope="session", autouse=True)
def one_core_each():
    """Tests run side by side, and BLAS's spare threads would spin on the other core."""
    with one_blas_thread():
        yield


@pytest.fixture(scope="session")
def page_addresses():
    """Dash can write the address of a link only once an app exists."""
    Dash(__name__)


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


def pytest_collection_modifyitems(items):
    """A test that starts a browser, a server or an installer is slow without being marked."""
    for item in items:
        if item.path.parent.name in ("browser", "server", "installation"):
            item.add_marker(pytest.mark.slow)
