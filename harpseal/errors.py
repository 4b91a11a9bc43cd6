"""The errors that users see. Each message names the cause, the place and what to do."""


class HarpsealError(Exception):
    """An error that is shown to the user as it is, without a traceback."""


class InputError(HarpsealError, ValueError):
    """A setting, file or table cannot be used."""


class FitError(HarpsealError):
    """The inputs are well formed, but no trustworthy estimate follows from them."""


class NotApplicableError(InputError):
    """The analysis has no meaning for the chosen assessment."""
