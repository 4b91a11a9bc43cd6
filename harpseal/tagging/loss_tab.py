"""How many tags fell off, by both methods, and how many were sent in."""

from collections.abc import Iterable

from harpseal import formatting
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Row, Text
from harpseal.core.plot import Chart
from harpseal.core.view import TAG_RETURNS_TAB, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.tagging import returns
from harpseal.tagging.charts import loss_chart, release_name
from harpseal.tagging.phrases import PERIODS, borrowed_notes, p_value, share_with_error
from harpseal.tagging.returns import Losses
from harpseal.tagging.science.estimate import Estimate, Reporting
from harpseal.tagging.science.mixing import SIGNIFICANCE
from harpseal.tagging.science.tag_loss import DoubleTagLoss, RateLoss


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    losses = returns.losses(scenario, tables)
    lead = f"{_by_rates(losses)} {_by_double_tags(losses)}".strip()
    blocks: list[Block] = [Lead(lead), *borrowed_notes(tables)]
    if figures := _figures(losses):
        blocks.append(Figures(figures))
    if charts := _charts(losses):
        blocks += [Row(charts), _explanation()]
    if losses.by_rates:
        blocks.append(_rates_grid(losses.by_rates))
    if losses.by_double_tags:
        blocks.append(_double_tags_grid(losses.by_double_tags))
    if losses.reporting:
        blocks.append(_reporting_grid(losses.reporting))
    if losses.reporting and losses.reporting.differences:
        blocks.append(_differences_grid(losses.reporting))
    return blocks


def _by_double_tags(losses: Losses) -> str:
    if not losses.by_double_tags or not (first := losses.by_double_tags[0]).loss:
        return ""
    text = _("Double tags, the safer method, give {loss} for {years}.")
    return text.format(loss=formatting.percent(first.loss.value), years=_cohorts(first))


def _by_rates(losses: Losses) -> str:
    if not losses.clearest:
        return _(
            "Recapture rates cannot show tag loss here: no release has returns of both single- "
            "and double-tagged seals."
        )
    every, _first, later = losses.clearest
    text = _("Recapture rates put tag loss at {all} for the pups of {release}.")
    if later.loss:
        text = _(
            "Recapture rates put tag loss at {all} for the pups of {release}, and at {later} once "
            "the year of tagging is left out."
        )
    return text.format(
        release=release_name(every.cohort, every.tagged_in),
        all=formatting.percent(every.loss.value if every.loss else None),
        later=formatting.percent(later.loss.value if later.loss else None),
    )


def _figure(key: str, label: str, share: Estimate | None, about: str) -> list[Figure]:
    value, se = share_with_error(share)
    detail = _("{about}. Standard error {se}").format(about=about, se=se)
    return [Figure(key, label, value, detail)] if share else []


def _figures(losses: Losses) -> list[Figure]:
    figures = []
    if losses.clearest:
        every, _first, later = losses.clearest
        release = release_name(every.cohort, every.tagged_in)
        figures += _figure("rates", _("Lost, by recapture rates"), every.loss, release)
        figures += _figure("later", _("The same, in later years only"), later.loss, release)
    if losses.by_double_tags:
        first = losses.by_double_tags[0]
        figures += _figure("double", _("Lost, by double tags"), first.loss, _cohorts(first))
    if losses.reporting:
        pooled = losses.reporting.pooled
        figures += _figure("reporting", _("Tags reported"), pooled, _("All surveys of sealers"))
    return figures


def _cohorts(row: DoubleTagLoss) -> str:
    first, last = str(row.first_cohort), str(row.last_cohort)
    return first if first == last else formatting.span(first, last)


def _by_period(named: Iterable[tuple[str, RateLoss | DoubleTagLoss]]) -> dict[str, dict]:
    series: dict[str, dict[str, Estimate]] = {}
    for name, row in named:
        estimates = series.setdefault(_(PERIODS[row.period]), {})
        if row.loss:
            estimates[name] = row.loss
    return series


def _charts(losses: Losses) -> list[Chart]:
    by_rates = _by_period((release_name(r.cohort, r.tagged_in), r) for r in losses.by_rates)
    by_tags = _by_period((_cohorts(row), row) for row in losses.by_double_tags)
    methods = [
        (
            _("Tag loss by recapture rates"),
            _("Bars are 95% ranges. Below zero, single-tagged seals came back more often."),
            by_rates,
        ),
        (_("Tag loss by double tags"), _("On the same scale, with 95% ranges."), by_tags),
    ]
    shown = [
        loss.value for part in (*by_rates.values(), *by_tags.values()) for loss in part.values()
    ]
    return [loss_chart(*method, shown) for method in methods if any(method[2].values())]


def _explanation() -> Text:
    return Text(
        _("Why the two methods can disagree"),
        [
            _(
                "The first compares how often seals with one tag and seals with two came back, "
                "and blames the whole gap on lost tags. But pups are tagged in groups, and most "
                "returns come before the groups have mixed. If the hunt happens to pass through "
                "the double-tagged pups, that looks like tag loss."
            ),
            _(
                "The second looks only at double-tagged seals that came back, and counts those "
                "with a tag missing. Where the hunt went does not matter, so it is the safer one."
            ),
        ],
    )


def _rates_grid(rows: Iterable[RateLoss]) -> Grid:
    def back(recaptured: int, tagged: int) -> str:
        text = _("{recaptured} of {tagged}")
        return text.format(
            recaptured=formatting.number(recaptured), tagged=formatting.number(tagged)
        )

    header = [_("Pups tagged"), _("Returns of"), _("One tag"), _("Two tags")]
    return Grid(
        _("Recapture rates"),
        [*header, _("Tags lost"), _("Standard error")],
        [
            [
                release_name(row.cohort, row.tagged_in),
                _(PERIODS[row.period]),
                back(row.single_recaptured, row.single_tagged),
                back(row.double_recaptured, row.double_tagged),
                *share_with_error(row.loss),
            ]
            for row in rows
        ],
        _("Loss is one less the single-tagged seals' rate of return over the double-tagged ones'."),
        word_columns=(0, 1),
        minor_columns=(2, 3),
    )


def _double_tags_grid(rows: Iterable[DoubleTagLoss]) -> Grid:
    header = [_("Pups tagged"), _("Returns of"), _("Kept one"), _("Kept both")]
    return Grid(
        _("Double-tagged seals"),
        [*header, _("Tags lost"), _("Standard error")],
        [
            [
                _cohorts(row),
                _(PERIODS[row.period]),
                *map(formatting.number, (row.kept_one, row.kept_both)),
                *share_with_error(row.loss),
            ]
            for row in rows
        ],
        _("The shipped counts are solved from printed rates and are not an official record."),
        word_columns=(0, 1),
        minor_columns=(2, 3),
    )


def _reporting_grid(reporting: Reporting) -> Grid:
    if reporting.p_alike is None:
        guide = ""
    elif reporting.p_alike < SIGNIFICANCE:
        guide = _("The rates differ by more than chance (p {p}), so the pooled error is widened.")
    else:
        guide = _("The rates differ by no more than chance (p {p}), so they can be pooled.")
    named = [*zip(map(str, reporting.years), reporting.rates, strict=True)]
    return Grid(
        _("Share of recovered tags that were reported"),
        [_("Year"), _("Reported"), _("Standard error")],
        [
            [name, *share_with_error(rate)]
            for name, rate in [*named, (_("Pooled"), reporting.pooled)]
        ],
        guide.format(p=p_value(reporting.p_alike)),
    )


def _differences_grid(reporting: Reporting) -> Grid:
    return Grid(
        _("Reporting rates compared"),
        [_("Years"), "t", "p"],
        [
            [
                _("{second} against {first}").format(first=row.first_year, second=row.second_year),
                formatting.number(row.t, 2),
                p_value(row.p),
            ]
            for row in reporting.differences
        ],
        _("t is the gap in standard errors. A p under 0.05 points to a real difference."),
    )


VIEW = View(
    page="field-data",
    name="tag-loss",
    order=2,
    title=N_("Lost tags"),
    question=N_("How many tags fell off, and how many were sent in?"),
    render=render,
    within=TAG_RETURNS_TAB,
)
