"""Where the tags came back, and tests of whether the tagged seals had mixed."""

from collections.abc import Sequence

from harpseal import formatting
from harpseal.core.blocks import Block, Grid, Lead, Note, Row
from harpseal.core.view import TAG_RETURNS_TAB, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.tagging import returns
from harpseal.tagging.charts import area_name, release_name, returns_chart
from harpseal.tagging.phrases import PERIODS, p_value
from harpseal.tagging.science.contingency import Statistic
from harpseal.tagging.science.mixing import MixingTest, Question

_MOST_CHARTS = 8
_TAGS = {1: N_("{release}, one tag"), 2: N_("{release}, two tags")}
_QUESTIONS: dict[Question, tuple[str, str]] = {
    "origins": (
        N_("Did seals tagged in different areas come back from the same places?"),
        N_(
            "Only the areas and years recorded for both are compared. A p under 0.05 means no. "
            "Where counts are small the exact test decides; a star marks one found by simulation."
        ),
    ),
    "catches": (
        N_("Was the same share of every catch tagged?"),
        N_("If not, a pooled estimate is biased. Errors in the catches are not allowed for."),
    ),
    "years": (
        N_("Did the tags come back from the same places every year?"),
        N_(
            "Minor areas are left out, and late years with few returns are pooled. A change in "
            "the hunt, such as Canada's after 1983, can also make the answer no."
        ),
    ),
    "tags": (
        N_("Did seals with one tag and with two come back from the same places?"),
        N_("If not, comparing their recapture rates says little about tag loss."),
    ),
}


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    tests = returns.mixing(scenario, tables)
    by_question = {name: [t for t in tests if t.question == name] for name in _QUESTIONS}
    grids = [_grid(*_QUESTIONS[name], asked) for name, asked in by_question.items() if asked]
    return [Lead(_headline(tests)), *preview(scenario, tables), *grids]


def preview(_scenario: Scenario, tables: Tables) -> list[Block]:
    recaptures = returns.study(tables).recaptures
    areas = sorted(set(recaptures["recaptured_in"]))
    releases = [rows for _key, rows in recaptures.groupby(["tagged_in", "cohort"])]
    releases = [rows for rows in releases if rows["recaptures"].any()]
    charts = [returns_chart(rows, areas) for rows in releases[:_MOST_CHARTS]]
    blocks: list[Block] = [Row(charts[at : at + 2]) for at in range(0, len(charts), 2)]
    if len(releases) > _MOST_CHARTS:
        text = _("The charts show {shown} of {releases} releases. The tests cover them all.")
        blocks.append(Note(text.format(shown=_MOST_CHARTS, releases=len(releases))))
    return blocks


def _headline(tests: Sequence[MixingTest]) -> str:
    early = [test.rejected for test in tests if test.period in ("all", "first")]
    late = [test.rejected for test in tests if test.period == "later"]
    if not early and not late:
        return _("Mixing cannot be tested: that needs returns from at least two areas.")
    if not late:
        text = _("In the year of tagging, {early} of {early_tests} tests find poor mixing.")
    elif not early:
        text = _("After the year of tagging, {late} of {late_tests} tests find poor mixing.")
    else:
        text = _(
            "{early} of the {early_tests} tests that include the year of tagging find poor mixing, "
            "and so do {late} of the {late_tests} on later years."
        )
    return text.format(
        early=sum(early), early_tests=len(early), late=sum(late), late_tests=len(late)
    )


def _statistic(statistic: Statistic | None) -> str:
    if statistic is None:
        return formatting.MISSING
    return f"{formatting.number(statistic.value, 2)}\u00a0({p_value(statistic.p)})"


def _row(test: MixingTest) -> list[str]:
    result, release = test.result, release_name(test.cohort, test.tagged_in)
    period = _(PERIODS[test.period])
    if test.pooled_from:
        period = _("{period}, pooled from {year}").format(period=period, year=test.pooled_from)
    return [
        _(_TAGS[test.tags]).format(release=release) if test.tags else release,
        period,
        ", ".join(map(area_name, test.areas)),
        _("No") if test.rejected else _("Possibly"),
        str(result.df),
        *map(_statistic, (result.chi_square, result.yates, result.g)),
        p_value(result.exact_p) + "*" * result.exact_is_simulated,
    ]


def _grid(question: str, guide: str, tests: Sequence[MixingTest]) -> Grid:
    header = [_("Pups tagged"), _("Returns of"), _("Areas"), _("Answer"), _("d.f.")]
    header += [_("Chi-square (p)"), _("Yates (p)"), _("G (p)"), _("Exact p")]
    return Grid(
        _(question),
        header,
        list(map(_row, tests)),
        _(guide),
        word_columns=(0, 1, 2, 3),
        minor_columns=(2, 4, 5, 6, 7, 8),
    )


VIEW = View(
    page="field-data",
    name="mixing",
    order=3,
    title=N_("Mixing"),
    question=N_("Had the tagged seals mixed with the rest?"),
    render=render,
    preview=preview,
    within=TAG_RETURNS_TAB,
)
