"""``harpseal tagging``."""

from dataclasses import asdict

import pandas as pd

from harpseal.core.blocks import Block, Lead, Note
from harpseal.core.view import tab
from harpseal.i18n import N_
from harpseal.inputs.command import Command, Json
from harpseal.inputs.ineffective import Ineffective
from harpseal.models.surveys import has_published_tagging, has_tag_surveys, published_tagging
from harpseal.scenario.catch import AdviceSettings
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.surveys import SurveySettings
from harpseal.scenario.tagging import TaggingSettings
from harpseal.tables.table import Tables
from harpseal.tagging import doubts_effect, returns
from harpseal.tagging.doubts_effect import Consequences
from harpseal.tagging.doubts_tab import consequences, headline
from harpseal.tagging.estimators_tab import own_estimates
from harpseal.tagging.science.contingency import Statistic
from harpseal.tagging.science.estimate import Estimate, NoEstimate, Reporting
from harpseal.tagging.science.mixing import MixingTest
from harpseal.tagging.science.pups import CohortEstimate
from harpseal.tagging.science.tag_loss import DoubleTagLoss, RateLoss


def _with_error(found: Estimate | None) -> Json:
    return {"estimate": found and found.value, "se": found and found.se}


def _loss(row: RateLoss | DoubleTagLoss) -> Json:
    counts = {name: value for name, value in vars(row).items() if name != "loss"}
    return counts | _with_error(row.loss)


def _reporting(found: Reporting) -> Json:
    rates = zip(found.years, found.rates, strict=True)
    return {
        "rates": [{"year": year, **_with_error(rate)} for year, rate in rates],
        "differences": [asdict(row) for row in found.differences],
        "pooled": _with_error(found.pooled),
        "p_alike": found.p_alike,
    }


def _test(test: MixingTest) -> Json:
    def statistic(found: Statistic | None) -> Json | None:
        return asdict(found) if found else None

    result = test.result
    return {
        **{name: getattr(test, name) for name in ("question", "cohort", "tagged_in", "tags")},
        "period": test.period,
        "areas": list(test.areas),
        "pooled_from": test.pooled_from,
        "counts": test.counts.tolist(),
        "df": result.df,
        **{name: statistic(getattr(result, name)) for name in ("chi_square", "yates", "g")},
        "exact_p": result.exact_p,
        "exact_is_simulated": result.exact_is_simulated,
        "p": result.p,
    }


def _pups(row: CohortEstimate) -> Json:
    def pups(found: Estimate | NoEstimate) -> Json:
        if isinstance(found, NoEstimate):
            return {**_with_error(None), "interval": None, "why_none": found.reason}
        return {**_with_error(found), "interval": list(found.interval), "why_none": None}

    names = ("cohort", "period", "tagged", "examined", "recaptures")
    return {
        **{name: getattr(row, name) for name in names},
        "reporting_rate": _with_error(row.corrections.reporting_rate),
        "tag_loss": _with_error(row.corrections.tag_loss),
        "pooled": pups(row.pooled),
        "stratified": pups(row.stratified),
    }


def _consequences(found: Consequences) -> Json:
    return {
        "total": found.total,
        "replacement_yield": found.advice.replacement_yield.catch,
        "n70_catch": found.advice.n70_catch.catch,
        "safe_catch": found.advice.safe_catch.catch,
        "pbr": found.advice.pbr,
    }


def _records(table: pd.DataFrame) -> list[Json]:
    return table.astype(object).where(table.notna(), None).to_dict("records")


def _result(scenario: Scenario, tables: Tables) -> Json:
    losses = returns.losses(scenario, tables)
    effect = doubts_effect.effect(scenario, tables) if _shows_effect(scenario, tables) else None
    published = _records(published_tagging().estimates)
    return {
        "tag_loss": {
            "by_recapture_rates": list(map(_loss, losses.by_rates)),
            "by_double_tags": list(map(_loss, losses.by_double_tags)),
        },
        "reporting": losses.reporting and _reporting(losses.reporting),
        "mixing": list(map(_test, returns.mixing(scenario, tables))),
        "estimates": list(map(_pups, returns.estimates(scenario, tables))),
        "published_estimates": published if has_published_tagging(scenario) else [],
        "effect": effect and {name: _consequences(side) for name, side in vars(effect).items()},
    }


def _shows_effect(scenario: Scenario, tables: Tables) -> bool:
    return scenario.has_doubts and has_tag_surveys(tables)


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    blocks = [
        *tab("field-data/tag-loss", scenario, tables),
        *tab("field-data/mixing", scenario, tables),
    ]
    if has_published_tagging(scenario):
        blocks += tab("field-data/published", scenario, tables)
    for block in own_estimates(scenario, tables):
        if not (isinstance(block, Note) and block in blocks):
            blocks.append(block)
    if _shows_effect(scenario, tables):
        effect = doubts_effect.effect(scenario, tables)
        blocks += [Lead(headline(effect))]
        blocks += consequences(scenario, tables, effect)
    return blocks


_IDLE = (
    Ineffective(
        ["cohort", "examined_age", "examined_cv"],
        lambda scenario, _tables: not (scenario.examined_gulf or scenario.examined_front),
        N_("These settings have no effect unless you give the seals examined: {names}."),
    ),
    Ineffective(
        {*AdviceSettings.model_fields}
        - {*SurveySettings.model_fields, "assessment", "draws", "seed"},
        lambda scenario, tables: not _shows_effect(scenario, tables),
        N_("These settings have no effect unless a pup survey from tags is doubted: {names}."),
    ),
)

COMMAND = Command(
    "tagging",
    [TaggingSettings, AdviceSettings],
    _result,
    _describe,
    _IDLE,
)
