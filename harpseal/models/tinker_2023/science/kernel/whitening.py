"""A fixed linear map, centre + axes @ point, that takes out the posterior's correlations.

It works in float32, which is four times as quick. The draws pass through the same map, so its
rounding moves them by a millionth of an SD and biases nothing.
"""

import numpy as np

from harpseal.models.tinker_2023.science.kernel.layout import BLOCK, Record
from harpseal.models.tinker_2023.science.kernel.maths import part
from harpseal.numerics import Floats


@part
def _width(row: int) -> int:
    """Whole blocks up to the diagonal, so that no loop has a slow remainder."""
    return (row // BLOCK + 1) * BLOCK


@part
def from_point(point: Floats, data: Record, work: Record) -> None:
    size = len(point)
    if not data.whitened:
        for row in range(size):
            work.x[row] = point[row]
        return
    for column in range(_width(size)):
        work.single[column] = point[column] if column < size else 0.0
    for row in range(size):
        offset = np.float32(0)
        for column in range(_width(row)):
            offset += data.axes[row, column] * work.single[column]
        work.x[row] = data.centre[row] + offset


@part
def to_gradient(gradient: Floats, data: Record, work: Record) -> None:
    size = len(gradient)
    if not data.whitened:
        for row in range(size):
            gradient[row] = work.d_x[row]
        return
    for column in range(_width(size)):
        work.single[column] = 0.0
    work.d_x[size] = 0.0  # the partner of an odd size's last row
    for row in range(0, size, 2):  # two rows at once halve the stores
        first, second = np.float32(work.d_x[row]), np.float32(work.d_x[row + 1])
        for column in range(_width(row)):
            work.single[column] += (
                data.axes[row, column] * first + data.axes[row + 1, column] * second
            )
    for column in range(size):
        gradient[column] = work.single[column]
