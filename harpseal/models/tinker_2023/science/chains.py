"""Run nutpie's NUTS on the kernel, and judge its chains with ArviZ."""

import warnings
from contextlib import suppress
from dataclasses import dataclass, fields
from functools import cache
from tempfile import TemporaryDirectory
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


@cache
def import_nutpie() -> Any:
    """Import nutpie, and with it ArviZ. That takes seconds, so it waits until needed.

    ArviZ 0.23 announces its next version, and notes the date of that in the home folder. The note
    goes to a scratch folder instead, since a server's home may be read-only.
    """
    from unittest.mock import patch

    with (
        warnings.catch_warnings(action="ignore", category=FutureWarning),
        TemporaryDirectory() as scratch,
        patch("platformdirs.user_cache_dir", lambda *_names, **_options: scratch),
    ):
        import nutpie.compile_pymc
    return nutpie


def r_hats_and_sizes(values: Floats) -> tuple[Floats, Floats]:
    """Give each quantity's rank-normalised R-hat and bulk effective sample size.

    ``values`` is (chains, length, quantities).
    """
    import_nutpie()
    import arviz

    each = np.moveaxis(values, -1, 0)
    return np.array([*map(arviz.rhat, each)]), np.array([*map(arviz.ess, each)])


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
    holder = nutpie.compile_pymc.CompiledPyMCModel
    # These serve PyMC's shared variables, of which we have none. They differ between versions.
    unused: dict[str, Any] = {f.name: {} for f in fields(holder) if f.name.startswith("shared_")}
    return holder(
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
        logp_func=None,
        expand_func=None,
        **unused,
    )
