"""Run nutpie's NUTS on the kernel."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from harpseal import progress
from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.numerics import Floats, stream
from harpseal.population.tinker.kernel.density import Density, entry_points

CHAINS = 2
WARM_UP = 500  # draws of each chain
_SCATTER = 0.05  # of the chains' starts, in every coordinate
_SECONDS_BETWEEN_REPORTS = 0.2
_TUNING: dict[str, Any] = {"low_rank_modified_mass_matrix": True, "target_accept": 0.85}


@dataclass(frozen=True)
class Chains:
    values: Floats  # (chains, draws, parameters + 1) as from Density.parameters
    divergent_share: float
    gradients: int  # warm-up included


def import_nutpie() -> Any:
    """It takes seconds, so it waits until needed."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)  # ArviZ announces its next version
        import nutpie.compile_pymc
    return nutpie


def run_chains(density: Density, start: Floats, length: int, seed: int, cores: int) -> Chains:
    """Each chain has a generator of its own, so the number of cores changes no draw."""
    nutpie = import_nutpie()
    density.data["draws_made"] = 0
    running = nutpie.sample(
        _model(nutpie, density, start),
        draws=length,
        tune=WARM_UP,
        chains=CHAINS,
        cores=cores,
        seed=int(stream(seed, "chains").integers(2**63)),
        progress_bar=False,
        return_raw_trace=True,
        blocking=False,
        **_TUNING,
    )
    try:
        draws, statistics = _wait(running, density, CHAINS * (WARM_UP + length)).get_arrow_trace()
    except BaseException:
        running.cancel()
        raise
    return Chains(
        values=_column(draws, "values").reshape(CHAINS, WARM_UP + length, -1)[:, WARM_UP:],
        divergent_share=float(_column(statistics, "diverging")[:, WARM_UP:].mean()),
        gradients=int(_column(statistics, "n_steps").sum()),
    )


def _column(batches: list[Any], name: str) -> np.ndarray:
    import pyarrow  # nutpie's own format

    columns = [pyarrow.array(batch.column(name)) for batch in batches]
    flat = [column.flatten() if hasattr(column, "flatten") else column for column in columns]
    return np.array([column.to_numpy(zero_copy_only=False) for column in flat])


def _wait(running: Any, density: Density, draws: int) -> Any:
    while True:
        progress.report(min(int(density.data["draws_made"]) / draws, 0.99))
        try:
            return running.wait(timeout=_SECONDS_BETWEEN_REPORTS)
        except TimeoutError:
            continue
        except RuntimeError as error:
            text = _("The sampler could not explore DFO's model on these tables ({reason}).")
            raise FitError(text.format(reason=str(error).splitlines()[0])) from error


def _model(nutpie: Any, density: Density, start: Floats) -> Any:
    """nutpie's holder for PyMC's models takes any pair of C functions, and needs no PyMC."""
    log_density, parameters = entry_points()
    shape = (density.size + 1,)
    return nutpie.compile_pymc.CompiledPyMCModel(
        compiled_logp_func=log_density,
        compiled_expand_func=parameters,
        initial_point_func=lambda seed: np.random.default_rng(seed).normal(start, _SCATTER),
        user_data=density.data,
        n_expanded=shape[0],
        shape_info=(["values"], None, [shape]),
        _n_dim=density.size,
        _shapes={"values": shape},
        _coords={},
        dims={},
        shared_data={},
        logp_func=None,
        expand_func=None,
    )
