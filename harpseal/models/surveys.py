"""The pup surveys that an assessment is fitted to."""

from dataclasses import replace
from functools import cache

from harpseal.scenario.presets import PRESETS
from harpseal.scenario.stock import FitSettings
from harpseal.scenario.surveys import SurveySettings
from harpseal.tables.shipped import published_results, shipped_tables
from harpseal.tables.table import Tables
from harpseal.tagging.science.doubts import Published, doubted_surveys, from_tags


@cache
def published_tagging() -> Published:
    return Published(
        published_results("warren_1991_corrections"),
        published_results("warren_1991_pup_estimates"),
        shipped_tables("tagging")["releases"],
    )


def with_doubted_surveys(settings: SurveySettings, tables: Tables) -> Tables:
    if not settings.has_doubts or "pup_surveys" not in tables:
        return tables
    doubted = doubted_surveys(tables["pup_surveys"], settings.doubts, published_tagging())
    return tables.replaced([replace(tables.table("pup_surveys"), frame=doubted)])


def has_published_tagging(settings: FitSettings) -> bool:
    return "tagging" in PRESETS[settings.assessment].folders


def has_tag_surveys(tables: Tables) -> bool:
    return "pup_surveys" in tables and from_tags(tables["pup_surveys"], published_tagging()).any()
