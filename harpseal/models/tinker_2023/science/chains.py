"""Run nutpie's NUTS on the kernel."""

import warnings
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.tinker_2023.science.kernel.density import Density, entry_points
from harpseal.numerics import Floats
from harpseal.progress import Listener

_SCATTER = 0.3  # of the chains' starts; a whitened coordinate has an SD near 1
_SECONDS_BETWEEN_REPORTS = 0.2
_DEEPEST_TREE = 8  # 255 steps, where a sound run takes 31. It bounds the time of a hopeless one


@dataclass(frozen=True)
class Plan:
    chains: int
    warm_up: int  # draws of each chain
    length: int  # draws of each chain after those
    acceptance: float  # the higher, the smaller the steps and the fewer the divergences

    @property
    def draws(self) -> int:
        return self.chains * (self.warm_up + self.length)


@dataclass(frozen=True)
class Chains:
    values: Floats  # (chains, length, parameters + 1) as from Density.parameters
    points: Floats  # (chains, length, parameters) the same draws in the density's coordinates
    divergent_share: float
    gradients: int  # warm-up included


def import_nutpie() -> Any:
    """It takes seconds, so it waits until needed."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)  # ArviZ announces its next version
        import nutpie.compile_pymc
    return nutpie


def run_chains(density: Density, plan: Plan, seed: int, cores: int, report: Listener) -> Chains:
    """Each chain has a generator of its own, so the number of cores changes no draw."""
    nutpie = import_nutpie()
    density.data["draws_made"] = 0
    running = nutpie.sample(
        _model(nutpie, density),
        draws=plan.length,
        tune=plan.warm_up,
        chains=plan.chains,
        target_accept=plan.acceptance,
        maxdepth=_DEEPEST_TREE,
        cores=min(cores, plan.chains),
        seed=seed,
        store_unconstrained=True,
        progress_bar=False,
        return_raw_trace=True,
        blocking=False,
    )
    try:
        draws, statistics = _wait(running, density, plan.draws, report).get_arrow_trace()
    except BaseException:
        with suppress(RuntimeError, ValueError):  # it has already stopped
            running.cancel()
        raise
    shape, kept = (plan.chains, plan.warm_up + plan.length, -1), np.s_[:, plan.warm_up :]
    return Chains(
        values=_column(draws, "values").reshape(shape)[kept],
        points=_column(statistics, "unconstrained_draw").reshape(shape)[kept],
        divergent_share=float(_column(statistics, "diverging")[kept].mean()),
        gradients=int(_column(statistics, "n_steps").sum()),
    )


def _column(batches: list[Any], name: str) -> np.ndarray:
    import pyarrow  # nutpie's own format

    columns = [pyarrow.array(batch.column(name)) for batch in batches]
    flat = [column.flatten() if hasattr(column, "flatten") else column for column in columns]
    return np.array([column.to_numpy(zero_copy_only=False) for column in flat])


def _wait(running: Any, density: Density, draws: int, report: Listener) -> Any:
    while True:
        report(min(int(density.data["draws_made"]) / draws, 1))
        try:
            return running.wait(timeout=_SECONDS_BETWEEN_REPORTS)
        except TimeoutError:
            continue
        except RuntimeError as error:
            text = _("The sampler could not explore DFO's model on these tables ({reason}).")
            raise FitError(text.format(reason=str(error).splitlines()[0])) from error


def _model(nutpie: Any, density: Density) -> Any:
    """nutpie's holder for PyMC's models takes any pair of C functions, and needs no PyMC."""
    log_density, parameters = entry_points()
    shape = (density.size + 1,)
    return nutpie.compile_pymc.CompiledPyMCModel(
        compiled_logp_func=log_density,
        compiled_expand_func=parameters,
        initial_point_func=lambda seed: np.random.default_rng(seed).normal(
            0, _SCATTER, density.size
        ),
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
