"""The published mark-recapture estimates of Northwest Atlantic pups, side by side."""

from harpseal import formatting
from harpseal.core.blocks import Block, Grid, Lead, Text
from harpseal.core.view import Tab, View
from harpseal.errors import NotApplicableError
from harpseal.i18n import N_, _
from harpseal.models.surveys import has_published_tagging, published_tagging
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.tagging.charts import published_chart

_SERIES = {
    ("short", "pooled"): N_("Short term: {source}"),
    ("long", "pooled"): N_("Long term: {source}"),
    ("long", "stratified"): N_("Long term, stratified: {source}"),
}


def render(scenario: Scenario, _tables: Tables) -> list[Block]:
    if not has_published_tagging(scenario):
        raise NotApplicableError(
            _("These estimates are of Northwest Atlantic pups, and do not apply to this stock.")
        )
    published = published_tagging()
    estimates, used = published.estimates, set(published.corrections["pups"])
    series = {
        _(_SERIES[term, method]).format(source=formatting.citation(source)): rows.set_index(
            "year", drop=False
        )
        for (term, method, source), rows in estimates.groupby(
            ["term", "method", "source"], sort=False
        )
    }
    years = sorted(set(estimates["year"]))

    def cell(pups: float, se: float) -> str:
        text = formatting.number(pups / 1000) + "*" * (pups in used)
        return f"{text} ({formatting.number(se / 1000)})" if se > 0 else text

    rows = [
        [name, *(cell(*pair) for pair in table.reindex(years)[["pups", "se"]].to_numpy())]
        for name, table in series.items()
    ]
    lead = _(
        "The published estimates run from {least} to {most} pups. The assessments use four of "
        "them, from {low} to {high}."
    ).format(
        least=formatting.amount(estimates["pups"].min()),
        most=formatting.amount(estimates["pups"].max()),
        low=formatting.amount(min(used)),
        high=formatting.amount(max(used)),
    )
    guide = _(
        "As quoted by Warren 1991, with standard errors in brackets. A star marks those that the "
        "assessments use. They cannot be recomputed, since the catches examined were not printed."
    )
    return [
        Lead(lead),
        published_chart(series),
        _explanation(),
        Grid(_("Pups born, in thousands"), [_("Estimate"), *map(str, years)], rows, guide),
    ]


def _explanation() -> Text:
    return Text(
        _("Why they differ"),
        [
            _(
                "A short-term estimate uses the tags returned in the year of tagging, when the "
                "pups had not yet mixed. A long-term one uses later years. A stratified one treats "
                "the Gulf and the Front apart, and is the highest long-term figure in its year."
            ),
            _(
                "For 1983 the assessments use the short-term figure, because its authors found "
                "the long-term one too low to believe. Warren's own guess for these years was "
                "500,000 to 550,000 pups, with a standard error of 30,000 or more."
            ),
        ],
    )


VIEW = View(
    page="field-data",
    name="published",
    order=4,
    title=N_("Published pup counts"),
    question=N_("How many pups did the tag studies find?"),
    render=render,
    within=Tab("papers", 2, N_("The tag studies of 1991")),
)
