"""Charts that compare the ways of drawing a herd."""

from collections.abc import Mapping

import numpy as np

from harpseal.analyses.methods import METHODS, PLOTTED_DRAWS, Drawn
from harpseal.core import theme
from harpseal.core.plot import Axis, Chart, Plot, percent_axis
from harpseal.i18n import N_, _
from harpseal.numerics import Floats

METHOD_NAMES = {
    "refit": N_("Refit surveys and pregnancy"),
    "surveys": N_("Refit surveys"),
    "asymptotic-scaled": N_("Asymptotic, scaled"),
    "asymptotic": N_("Asymptotic"),
    "parametric": N_("Parametric, as printed"),
    "parametric-fitted": N_("Parametric, fitted to refits"),
}


def histogram(title: str, axis: Axis, name: str, methods: Mapping[str, Drawn]) -> Chart:
    samples = {_(METHOD_NAMES[key]): drawn.values[name] for key, drawn in methods.items()}
    # A few wild draws would otherwise squeeze all the rest into one bin.
    ends = np.percentile(np.concatenate(list(samples.values())), [0.3, 99.7])
    plot = Plot(axis, percent_axis(_("Share of draws")))
    plot.histograms({label: np.clip(values, *ends) for label, values in samples.items()})
    return plot.chart(title, _("Wider is less sure. The end bars hold any draws beyond them."))


def _cloud(y: Axis, methods: Mapping[str, Drawn], heights: Mapping[str, Floats]) -> Plot:
    plot = Plot(Axis(_("Natural mortality, m")), y, hovermode="closest")
    for key, drawn in methods.items():
        m, style = drawn.values["m"][:PLOTTED_DRAWS], list(METHODS).index(key)
        plot.points(_(METHOD_NAMES[key]), m, heights[key], style, size=5, opacity=0.7)
    return plot


def ridge_chart(methods: Mapping[str, Drawn], ridge: Floats) -> Chart:
    heights = {key: drawn.values["s"][:PLOTTED_DRAWS] for key, drawn in methods.items()}
    plot = _cloud(Axis(_("Pups born per pup caught, s")), methods, heights)
    plot.line(_("The ridge"), ridge[0], ridge[1], theme.BLACK, width=1.2)
    return plot.chart(
        _("The ridge of m and s"),
        _(
            "Higher mortality needs a larger starting herd, so only pairs on a narrow ridge fit "
            "the surveys. At most {count} draws of each method are shown."
        ).format(count=PLOTTED_DRAWS),
        420,
    )


def off_ridge_chart(methods: Mapping[str, Drawn]) -> Chart:
    heights = {key: drawn.off_ridge for key, drawn in methods.items()}
    plot = _cloud(Axis(_("s less the ridge")), methods, heights)
    plot.level("", 0)
    return plot.chart(
        _("The same draws, with the ridge laid flat"),
        _(
            "Asymptotic draws follow a straight line, so they fall below the curved ridge at "
            "both ends. Draws with their own pregnancy rates each have a ridge of their own."
        ),
        420,
    )
