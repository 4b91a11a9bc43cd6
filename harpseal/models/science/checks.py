"""How a fit is judged, whichever model made it: its sampler, its tables and its past."""

from dataclasses import dataclass

from harpseal.numerics import Floats, Ints

MOST_R_HAT = 1.02
MOST_DIVERGENT = 0.01
FEWEST_EFFECTIVE_DRAWS = 200  # of the worst parameter; with fewer, R-hat itself is unreliable


@dataclass(frozen=True)
class Sampler:
    """How the whole run went, before thinning. R-hat and effective sizes are rank-normalised."""

    max_r_hat: float  # over every parameter
    min_ess: float  # the fewest effective draws of any parameter
    total_ess: float  # effective draws of the last year's total
    divergent_share: float
    draws_made: int  # by all chains, after their warm-up

    @property
    def converged(self) -> bool:
        return (
            self.max_r_hat <= MOST_R_HAT
            and self.divergent_share < MOST_DIVERGENT
            and self.min_ess >= FEWEST_EFFECTIVE_DRAWS
        )


@dataclass(frozen=True)
class TableFit:
    observations: int
    rms_residual: float  # in predictive SDs, so about 1 or less for a good fit
    share_inside: float  # the 95% predictive range


@dataclass(frozen=True)
class Forecast:
    """The pups that a fit to the data up to one year expected in a later survey's year."""

    from_year: int
    year: int
    pups: Floats  # (D,)
    unsettled: tuple[str, ...] = ()  # the members whose refit did not converge


@dataclass(frozen=True)
class Refit:
    years: Ints
    abundance: Floats
    abundance_se: Floats


@dataclass(frozen=True)
class Retrospective:
    peels: dict[str, Refit | None]  # by last year, latest first; None where the fit failed
    # Mohn's rho: the mean share by which a peel's last total exceeds today's view of that year.
    rho: float | None
