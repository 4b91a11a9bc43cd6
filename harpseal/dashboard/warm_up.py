"""Work out the first page and compile the kernels, so that every fork has both."""

import logging
import os

from harpseal.core.cache import caching, forget_memory
from harpseal.core.view import all_views
from harpseal.discovery import declared_at
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.presets import NORTHWEST_ATLANTIC
from harpseal.scenario.scenario import build_scenario, dashboard_default

log = logging.getLogger(__name__)


def warm_up() -> None:
    """Compute the home page and compile every kernel, so that no request waits for either."""
    compute_home_page()
    compile_all()


def compute_home_page() -> None:
    """Work out all that the home page needs, so that it opens at once and with no job."""
    scenario = dashboard_default()
    tables = scenario_tables(scenario)
    # The first supposed survey works out the paths to its year, which all later ones share.
    supposed = scenario.changed(next_survey=scenario.declaration("next_survey").manual_start)
    all_views()[0].render(supposed, tables)
    forget_memory()
    all_views()[0].render(scenario, tables)


def compile_all() -> None:
    """Compile every kernel, or load it from the disk.

    A few draws of the home page reach the shared kernels; an analysis with kernels of its
    own, which that does not reach, has a ``compile_kernels`` function.
    """
    with caching(use_disk=False):
        for assessment in NORTHWEST_ATLANTIC:
            scenario = build_scenario({"assessment": assessment, "draws": 4})
            all_views()[0].render(scenario, scenario_tables(scenario))
        for compile_kernels in declared_at("**/*", "compile_kernels"):
            compile_kernels()


def compile_behind() -> None:
    """Leave the kernels on the disk, where workers and jobs find them when they need them."""
    os.nice(10)
    compile_all()
    log.info("All the models are compiled")
