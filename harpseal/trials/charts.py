"""Charts of the management trials."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from harpseal.catch.phrases import level_name
from harpseal.catch.science.reference_points import reference_levels
from harpseal.core import theme
from harpseal.core.plot import Axis, Chart, Plot, amount_axis, level_label, percent_axis, year_axis
from harpseal.i18n import N_, _
from harpseal.scenario.trials import RULE_NAMES
from harpseal.trials.closed_loop import RuleTrial
from harpseal.trials.comparison import Verdict
from harpseal.trials.experiment import Tabled
from harpseal.trials.science.experiment import Experiment

_FIRST_YEAR_SHOWN = 1985
_SHORT_NAMES = {
    "constant": N_("Constant"),
    "replacement": N_("Replacement"),
    "objective": N_("Objective-based"),
    "pbr": N_("PBR"),
    "closed": N_("No hunt"),
    "strategy": N_("Strategy"),
}


def short_rule_name(rule: str) -> str:
    return _(_SHORT_NAMES.get(rule, RULE_NAMES[rule]))


def herd_chart(trial: RuleTrial) -> Chart:
    true, estimated = trial.true, trial.estimated
    plot = Plot(year_axis(), amount_axis(_("Seals"), max(true.p80.max(), estimated.median.max())))
    for name, size in trial.levels.items():
        plot.level(level_label(name, size), size)
    plot.band(_("True herd, 60% of runs"), trial.years, true.p20, true.p80, opacity=0.2)
    plot.line(_("True herd"), trial.years, true.median, style=0)
    plot.line(_("Manager's estimate"), trial.years, estimated.median, style=1)
    return plot.chart(
        _("The true herd, and what the manager thinks"),
        _(
            "Lines are the middle run; one run in five is below the shading. Where the dashed "
            "line is higher, the manager thinks there are more seals than there are."
        ),
        height=420,
    )


def quota_chart(trial: RuleTrial) -> Chart:
    years, quota, removals = trial.years[:-1], trial.quota, trial.removals
    plot = Plot(year_axis(), amount_axis(_("Seals a year"), max(quota.p80.max(), *removals.median)))
    plot.band(_("Quota, 60% of runs"), years, quota.p20, quota.p80, opacity=0.2)
    plot.line(_("Quota"), years, quota.median, style=0)
    plot.line(_("All seals killed"), years, removals.median, style=2)
    return plot.chart(
        _("The quota, and all the seals killed"),
        _(
            "Lines are the middle run. The quota limits reported commercial landings. All seals "
            "killed adds losses, unreported seals, other hunts and bycatch."
        ),
    )


def trade_off_chart(verdicts: Sequence[Verdict], level: str, risk_limit: float) -> Chart:
    most = max(1.0, *(verdict.mean_landings for verdict in verdicts))
    catch = amount_axis(_("Mean landings a year"), most)
    room_for_labels = (-0.08 * most / catch.scale, 1.12 * most / catch.scale)
    risk = percent_axis(_("Worst chance"))
    plot = Plot(replace(catch, limits=room_for_labels), risk)
    kinds = [
        (_("Within the risk accepted"), 0, True, False),
        (_("Within it, but another is better"), 0, True, True),
        (_("Too risky"), 1, False, False),
        (_("Too risky, and another is better"), 1, False, True),
    ]
    for name, style, passes, dominated in kinds:
        if found := [v for v in verdicts if (v.passes, v.dominated) == (passes, dominated)]:
            plot.points(
                name,
                [verdict.mean_landings for verdict in found],
                [verdict.risk for verdict in found],
                style,
                labels=[short_rule_name(verdict.rule) for verdict in found],
                size=13,
                symbol=theme.SYMBOLS[style] + ("-open" if dominated else ""),
            )
    plot.level(_("Risk accepted"), risk_limit)
    return plot.chart(
        _("Catch against the risk of falling below {level}").format(level=level_name(level)),
        _(
            "Lower and further right is better. A hollow mark is a rule that another beats: as "
            "much catch or more, at no more risk in any scenario."
        ),
        height=420,
    )


def assessment_chart(result: Experiment, year: str) -> Chart:
    estimate, years = result.estimated[year], result.years
    first, now = np.searchsorted(years, [_FIRST_YEAR_SHOWN, int(year)])
    past, ahead = slice(first, now + 1), slice(now, len(estimate.mean))
    highest = 1.05 * max(line.mean.max() for line in (result.true, *result.estimated.values()))
    seals = amount_axis(_("Seals"), highest)
    # The same axes for every year of assessment, so that the charts can be read side by side.
    plot = Plot(
        replace(year_axis(), limits=(int(years[first]), int(years[-1]))),
        replace(seals, limits=(0, highest / seals.scale)),
    )
    for name, size in reference_levels(result.true.maximum).items():
        plot.level(name.upper(), size)
    plot.line(_("True herd"), years[past], result.true.mean[past], 0)
    plot.line(_("Estimate"), years[past], estimate.mean[past], 1)
    plot.line(_("Prediction"), years[ahead], estimate.mean[ahead], 4, dash="dashdot")
    low = slice(first, ahead.stop)
    thin = {"dash": "dot", "width": 1.5}
    plot.line(_("True, 20th percentile"), years[past], result.true.p20[past], 0, **thin)
    plot.line(_("Estimate, 20th percentile"), years[low], estimate.p20[low], 1, **thin)
    return plot.chart(
        _("As assessed in {year}").format(year=year),
        _("Thick lines are means over the runs. One run in five is below a dotted line."),
    )


def scenarios_chart(ours: dict[str, Tabled], papers: dict[str, Tabled], year: str) -> Chart:
    plot = Plot(Axis(_("Scenario"), categories=True), percent_axis(_("Share of the largest size")))
    names = list(ours)
    plot.bars(_("True herd"), names, [ours[name].true_mean[year] for name in names], 0)
    plot.bars(_("Estimate"), names, [ours[name].estimated_mean[year] for name in names], 1)
    outline = {"color": theme.INK, "width": 1.5}
    for label, quantity, symbol, fill in (
        (_("True herd in the paper"), "true_mean", "circle", theme.INK),
        (_("Estimate in the paper"), "estimated_mean", "diamond", "#fff"),
    ):
        shares = [getattr(papers[name], quantity)[year] for name in names]
        plot.points(label, names, shares, symbol=symbol, color=fill, size=10, line=outline)
    return plot.chart(
        _("The herd in {year}, true and estimated").format(year=year),
        _("Bars are computed here; the marks are the paper's. All are means over the runs."),
    )
