"""What a reader must know about the way in which the herd was drawn."""

from harpseal import formatting
from harpseal.analyses.catch_error import can_vary_catches, refits
from harpseal.core.blocks import Note
from harpseal.i18n import _
from harpseal.population.constant.draws import died_out
from harpseal.population.stock import Stock
from harpseal.scenario.catch_error import CatchErrorSettings
from harpseal.scenario.sampling import SamplingSettings
from harpseal.scenario.stock import DrawSettings, FitSettings


def method_notes(settings: FitSettings, stock: Stock) -> list[Note]:
    """Nothing for the default, which is to refit with all the data redrawn."""
    texts = []
    if isinstance(settings, DrawSettings):
        applies = settings.declaration("method").applies_to(settings.assessment)
        texts += _method_warnings(settings) if applies else []
    if dead := died_out(stock):
        text = _("In {dead} of {draws} draws the herd died out. They count as having no seals.")
        texts.append(
            text.format(dead=formatting.number(dead), draws=formatting.number(stock.draws))
        )
    notes = [Note(text, "warning") for text in texts]
    return notes + (_catch_error_notes(settings) if isinstance(settings, DrawSettings) else [])


def catches_cannot_vary() -> str:
    return _(
        "Error in the catches cannot be varied in this assessment. DFO's model already allows each "
        "year's landings an error of 10%, but no lasting bias. The ICES model takes its catches "
        "as known, as ICES does."
    )


def _catch_error_notes(settings: DrawSettings) -> list[Note]:
    if not settings.vary_catches:
        if settings.values_of(CatchErrorSettings) == dict(CatchErrorSettings()):
            return []
        text = _("The errors of the catches count only if the catches are varied (vary-catches).")
    elif not can_vary_catches(settings):
        text = catches_cannot_vary()
    elif not refits(settings):
        text = _("The catches are not varied: only the refit method can do that.")
    else:
        text = _(
            "The ranges include error in the catches: a CV of {yearly} in each year, and of "
            "{lasting} for a lasting bias."
        ).format(
            yearly=formatting.percent(settings.catch_cv),
            lasting=formatting.percent(settings.catch_bias_cv),
        )
        return [Note(text)]
    return [Note(text, "warning")]


def _method_warnings(settings: SamplingSettings) -> list[str]:
    all_redrawn = settings.vary_data == SamplingSettings().vary_data
    if settings.method == "refit":
        narrow = _("Not all the data are redrawn, so the ranges leave out part of the doubt.")
        return [] if all_redrawn else [narrow]
    short_cut = _(
        "The method {method} is a short cut, kept for comparison. Its ranges can be far too "
        "narrow or lopsided, so use the refit method for advice."
    ).format(method=settings.method)
    ignored = _("The choice of data to redraw (vary) has no effect: only the refit method uses it.")
    return [short_cut] if all_redrawn else [short_cut, ignored]
