"""Some rows of a large array, copied only as they are read.

Whole copies come to 80 MB for the pool, and each move of the survey slider would make them again.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from harpseal.numerics import Floats, Ints


@dataclass(frozen=True)
class Picked:
    """It can be indexed and converted as an array can, but has no arithmetic."""

    whole: np.ndarray
    places: Ints  # (D,) on the first axis

    @property
    def shape(self) -> tuple[int, ...]:
        return len(self), *self.whole.shape[1:]

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, index: Any) -> Floats:
        """The draws are indexed apart from the other axes, even where both take arrays."""
        draws, *rest = index if isinstance(index, tuple) else (index,)
        return self.whole[:, *rest][self.places[draws]].astype(float)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return self[:]


def picked(values: np.ndarray | Picked, draws: Ints) -> Floats:
    if isinstance(values, Picked):
        return picked(values.whole, values.places[draws])
    return cast(Floats, Picked(values, draws))


def in_own_columns(arrays: Sequence[Floats | Picked], columns: Ints) -> list[Floats]:
    """Give each draw's values at its own ``columns`` (D, N), in arrays (D, Y) picked alike."""
    first = arrays[0]
    rows = first.places if isinstance(first, Picked) else np.arange(len(first))
    places = columns + first.shape[1] * rows[:, None]
    return [(each.whole if isinstance(each, Picked) else each).take(places) for each in arrays]
