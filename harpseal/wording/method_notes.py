"""What a reader must know about the way in which the herd was drawn."""

from harpseal import formatting
from harpseal.i18n import _
from harpseal.population.constant.draws import died_out
from harpseal.population.stock import Stock
from harpseal.scenario.sampling import SamplingSettings
from harpseal.scenario.stock import DrawSettings, FitSettings
from harpseal.wording.blocks import Note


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
    return [Note(text, "warning") for text in texts]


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
