"""The kernel's entry point, and the observations packed for it."""

import ctypes
import hashlib
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba import types
from numba.core.ccallback import CFunc

from harpseal.models.tinker_2023.science import constants
from harpseal.models.tinker_2023.science.constants import EFFECTS, LANDINGS_CV, MILLION
from harpseal.models.tinker_2023.science.kernel import (
    dynamics,
    effects,
    likelihood,
    transforms,
    whitening,
)
from harpseal.models.tinker_2023.science.kernel.layout import (
    DATA,
    FAMILIES,
    TRANSFORMS,
    WORK,
    Record,
)
from harpseal.models.tinker_2023.science.kernel.maths import OPTIONS, UNWRAPPED, part
from harpseal.models.tinker_2023.science.observations import Observations
from harpseal.models.tinker_2023.science.parameters import PARAMETERS, PLACE, PRIORS, STRUCTURES
from harpseal.numerics import Floats, dense

_OFFSET_YEARS, _OFFSET_RAMP = 25, 10  # the last years that are offset, and those that lead up to it
LEAST_BEND = 0.01  # as good as none
_EFFECTS = len(EFFECTS)
_DOUBLES = types.CPointer(types.double)
# Both signatures, and the codes returned, are those that nutpie asks of a compiled model.
_DENSITY = types.int64(types.uint64, _DOUBLES, _DOUBLES, _DOUBLES, types.voidptr)
_PARAMETERS = types.int64(types.uint64, types.uint64, _DOUBLES, _DOUBLES, types.voidptr)
_FINE, _NOT_FINITE = 0, 4


@numba.njit(**UNWRAPPED)  # not inlined, so that both entry points share one copy
def _live(point: Floats, data: Record, work: Record) -> float:
    whitening.from_point(point, data, work)
    for each in range(data.estimated):
        work.coordinates[data.place[each]] = work.x[each]
    for effect in range(_EFFECTS):
        for t in range(data.years):
            work.point[effect, t] = work.x[data.estimated + effect * data.years + t]
    total = transforms.set_parameters(work.coordinates, data, work) + effects.set_steps(data, work)
    dynamics.prepare(data, work)
    dynamics.forward(data, work)
    return total


@part
def _log_density(point: Floats, gradient: Floats, data: Record, works: Record) -> float:
    work = works[0]
    total = _live(point, data, work)
    total += likelihood.yearly_effects(data, work) + likelihood.hunt_hazards(data, work)
    total += likelihood.landings(data, work)
    total += likelihood.surveys(data, work) + likelihood.pregnancy(data, work)
    total += likelihood.ages(data, work)
    dynamics.backward(data, work)
    dynamics.prepare_backward(data, work)
    effects.steps_backward(data, work)
    transforms.parameters_gradient(work.coordinates, work.d_coordinates, data, work)
    for each in range(data.estimated):
        work.d_x[each] = work.d_coordinates[data.place[each]]
    for effect in range(_EFFECTS):
        for t in range(data.years):
            work.d_x[data.estimated + effect * data.years + t] = work.d_point[effect, t]
    whitening.to_gradient(gradient, data, work)
    return total


@part
def _parameters(x: Floats, values: Floats, data: Record, works: Record) -> None:
    work = works[0]
    _live(x, data, work)
    for each in range(data.estimated):
        values[each] = work.parameters[data.place[each]]
    for effect in range(_EFFECTS):
        for t in range(data.years):
            values[data.estimated + effect * data.years + t] = work.effects[effect, t]
    values[-1] = MILLION * (work.abundance[data.years - 1] + work.pups[data.years - 1])


def _source_digest() -> str:
    """The parameters' places are compiled in. Their priors are data, and need no compiling."""
    files = [*sorted(Path(__file__).parent.glob("*.py")), Path(constants.__file__)]
    return hashlib.sha256(repr([PLACE, *map(Path.read_bytes, files)]).encode()).hexdigest()


@cache
def entry_points() -> tuple[CFunc, CFunc]:
    """C functions, so that the sampler's threads need neither Python nor its lock."""
    # numba's cache key holds what a function closes over, so an edit to any part compiles anew.
    source = _source_digest()

    def density(size: int, x: Any, gradient: Any, result: Any, address: Any) -> int:
        _key = source
        slopes, data = numba.carray(gradient, size), numba.carray(address, 1, DATA)[0]
        result[0] = _log_density(numba.carray(x, size), slopes, data, np.empty(1, WORK))
        return _FINE if np.isfinite(result[0] + slopes.sum()) else _NOT_FINITE

    def parameters(size: int, count: int, x: Any, values: Any, address: Any) -> int:
        _key = source
        data = numba.carray(address, 1, DATA)[0]
        _parameters(numba.carray(x, size), numba.carray(values, count), data, np.empty(1, WORK))
        data.draws_made += 1
        return _FINE

    return _compiled(density, _DENSITY), _compiled(parameters, _PARAMETERS)


def _compiled(function: Any, signature: Any) -> CFunc:
    with suppress(RuntimeError):  # no folder is writable, so each process compiles for itself
        return numba.cfunc(signature, cache=True, **OPTIONS)(function)
    return numba.cfunc(signature, **OPTIONS)(function)


@dataclass(frozen=True)
class Density:
    """The posterior of one set of observations, in the sampler's coordinates."""

    data: np.ndarray  # of DATA, without dimensions

    @property
    def size(self) -> int:
        return int(self.data["estimated"]) + _EFFECTS * int(self.data["years"])

    def __call__(self, point: Floats) -> tuple[float, Floats]:
        """The log density, less a constant, and its gradient."""
        result, gradient = np.empty(1), np.empty(self.size)
        self._call(entry_points()[0], [self.size], [dense(point), gradient, result])
        return float(result[0]), gradient

    def parameters(self, point: Floats) -> Floats:
        """The model's own parameters in the order of a point, and after them the last total."""
        values = np.empty(self.size + 1)
        self._call(entry_points()[1], [self.size, len(values)], [dense(point), values])
        return values

    def whitened(self, centre: Floats, axes: Floats) -> "Density":
        """Give the same posterior in points that stand for centre + axes @ point."""
        data = self.data.copy()
        data["whitened"], data["centre"][: self.size] = True, centre
        data["axes"][: self.size, : self.size] = np.tril(axes)
        return Density(data)

    def _call(self, function: CFunc, sizes: list[int], arrays: list[Floats]) -> None:
        if arrays[0].shape != (self.size,):
            raise ValueError(f"a point has {self.size} coordinates")
        pointers = [array.ctypes.data_as(ctypes.POINTER(ctypes.c_double)) for array in arrays]
        function.ctypes(*sizes, *pointers, self.data.ctypes.data)


def offsets(seen: Observations) -> Floats:
    """Give the power (Y,) of the herd's size that each year's hunts are counted against."""
    return np.clip((seen.years - seen.years[-1] + _OFFSET_YEARS) / _OFFSET_RAMP, 0, 1)


def density_of(seen: Observations) -> Density:
    data, structure = np.zeros((), DATA), STRUCTURES[seen.structure]
    estimated = [PLACE[name] for name in structure.estimated]
    data["estimated"], data["place"][: len(estimated)] = len(estimated), estimated
    data["fixed"] = [structure.fixed.get(name, np.nan) for name in PARAMETERS]
    data["overhang"] = [declared.overhang for declared in PARAMETERS.values()]
    data["transform"] = [
        TRANSFORMS.index("fixed" if name in structure.fixed else declared.transform)
        for name, declared in PARAMETERS.items()
    ]
    years, sampled = len(seen.years), np.flatnonzero(seen.aged.sum(axis=1))
    data["years"], data["samples"], data["landings_cv"] = years, len(sampled), LANDINGS_CV
    data["family"] = [FAMILIES.index(prior.family) for prior in PRIORS.values()]
    data["prior"] = [(p.first, p.second, p.low, p.high) for p in PRIORS.values()]
    data["first_ages"] = seen.first_ages
    places, weights = seen.survey_years - seen.years[0], (MILLION / seen.survey_errors) ** 2
    precision = np.bincount(places, weights, years)
    adults = (seen.pregnant[:, -1] + 0.5) / (seen.examined[:, -1] + 1)
    by_year = {
        "removals": seen.removals.T / MILLION,
        "survey": np.bincount(places, weights / precision[places] * seen.survey_pups) / MILLION,
        "survey_precision": precision,
        "examined": seen.examined.T,
        "pregnant": seen.pregnant.T,
        "ice": seen.ice.T,
        "area_share": np.array([seen.gulf_shares, 1 - seen.gulf_shares]),
        "climate": seen.climate,
        "sample_year": sampled,
        "sample_size": seen.aged[sampled].sum(axis=1),
    }
    for name, values in by_year.items():
        data[name][..., : values.shape[-1]] = values
    data["aged"][: len(sampled)] = seen.aged[sampled]
    data["selectivity"][: len(sampled)] = seen.selectivity[sampled]
    data["hint"][0, :years] = np.log(adults / (1 - adults))
    data["hint_precision"][0, :years] = seen.examined[:, -1] * adults * (1 - adults)
    data["bend"], data["offset"][:years] = LEAST_BEND, offsets(seen)
    return Density(data)
