"""harpseal estimates harp seal numbers, the fish they eat, and what a hunting quota risks.

The public API is ``harpseal.api``, ``__version__`` and the errors below. All else may change.
"""

from typing import TYPE_CHECKING

from harpseal import api
from harpseal.errors import FitError, HarpsealError, InputError

__all__ = ["FitError", "HarpsealError", "InputError", "api"]

if TYPE_CHECKING:
    __version__: str
else:

    def __getattr__(name: str) -> str:
        """Look the version up only when it is asked for, since that is slow."""
        if name != "__version__":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from harpseal.resources import version

        return version()
