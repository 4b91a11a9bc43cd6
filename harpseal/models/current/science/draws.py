"""Uncertainty, by refitting to data and priors that are both perturbed."""

from harpseal.errors import FitError
from harpseal.i18n import _
from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.fit import solve
from harpseal.models.current.science.future import CurrentStock
from harpseal.models.current.science.histories import stock_from, supplies_the_hunt, with_catches
from harpseal.models.current.science.search import descend, search
from harpseal.models.science.removals import CatchError, Losses
from harpseal.numerics import Floats, stream
from harpseal.progress import tracked
from harpseal.tables.table import Tables

_TOLERANCE = 0.01  # standard errors
_MOST_FAILED = 0.2  # beyond this share, the draws that are left would mislead


def draw_herds(
    tables: Tables,
    losses: Losses,
    assumptions: Assumptions,
    draws: int,
    seed: int,
    catch_error: CatchError | None = None,
) -> CurrentStock:
    """Draw the herd's histories.

    Each draw has its recent mean ahead. ``future.with_future`` adds good and bad years.
    """
    model, best = solve(tables, losses, assumptions)
    if not best.converged:
        raise FitError(
            _(
                "The fit did not converge, so its uncertainty cannot be worked out. "
                "Check the tables, and any mortality that you have fixed."
            )
        )
    generator = stream(seed, "integrated refits")
    catches = catch_error.factors(draws, len(model.known.removals), seed) if catch_error else None

    def refit(draw: int) -> Floats | None:
        targets, own = model.perturbed(generator), with_catches(model, catches, draw)
        found = descend(own, targets, best.scores, best.scale, _TOLERANCE)
        if not found.converged:
            found = search(own, targets, found.scores, _TOLERANCE)
        return found.scores if found.converged and supplies_the_hunt(own, found.scores) else None

    refits = enumerate(tracked(range(draws), refit))
    kept = {draw: scores for draw, scores in refits if scores is not None}
    failed = draws - len(kept)
    if failed > _MOST_FAILED * draws:
        raise FitError(
            _(
                "{failed} of {draws} refits failed, too many for a range that can be trusted. "
                "Check the tables, and any mortality that you have fixed."
            ).format(failed=failed, draws=draws)
        )
    return stock_from(model, kept.values(), failed, catches and catches.of(list(kept)))
