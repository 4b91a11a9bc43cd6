"""A check against a figure that was published with its own 95% range."""

from harpseal.analyses.validation.comparison import Check
from harpseal.models.published import Published


def within_range(
    quantity: str, theirs: Published, ours: float, reason: str = "", **values: int
) -> Check:
    limit = theirs.upper_95 if ours > theirs.estimate else theirs.lower_95
    tolerance = abs(limit - theirs.estimate)
    return Check(quantity, theirs.estimate, ours, tolerance, reason, tuple(values.items()))
