"""What is said of error in the catches: whether the ranges hold it, and how much it adds."""

from harpseal import formatting
from harpseal.analyses.catch_error import Effect
from harpseal.core.blocks import Grid
from harpseal.core.summary import Summary
from harpseal.i18n import N_, _
from harpseal.scenario.catch import AdviceSettings
from harpseal.wording import phrases

CASE_NAMES = {
    "none": N_("Catches as recorded"),
    "yearly": N_("Yearly error"),
    "lasting": N_("Lasting bias"),
    "both": N_("Both errors"),
}


def headline(settings: AdviceSettings, found: dict[str, Effect]) -> str:
    none, both = found["none"], found["both"]
    return _(
        "With a yearly error of {yearly} and a lasting bias of {lasting} in the catches, the SD of "
        "the herd is {herd_after}, against {herd_before} without. That of the replacement harvest "
        "is {harvest_after}, against {harvest_before}."
    ).format(
        yearly=formatting.percent(settings.catch_cv),
        lasting=formatting.percent(settings.catch_bias_cv),
        herd_before=formatting.significant(none.total["sd"]),
        herd_after=formatting.significant(both.total["sd"]),
        harvest_before=formatting.significant(none.replacement_yield["sd"]),
        harvest_after=formatting.significant(both.replacement_yield["sd"]),
    )


def effects_grid(settings: AdviceSettings, found: dict[str, Effect]) -> Grid:
    def spread(summary: Summary) -> list[str]:
        limits = formatting.amounts(summary["p2_5"], summary["p97_5"])
        return [limits, formatting.significant(summary["sd"])]

    def column(effect: Effect) -> list[str]:
        return [
            *spread(effect.total),
            *spread(effect.replacement_yield),
            phrases.limit_text(effect.safe_catch),
            formatting.significant(effect.safe_catch_error, 2),
            formatting.amount(effect.pbr),
            formatting.number(effect.failed),
        ]

    names = [
        _("Herd, 95% range"),
        _("Herd, SD"),
        _("Replacement harvest, 95% range"),
        _("Replacement harvest, SD"),
        _("Largest safe catch"),
        _("Its Monte Carlo error"),
        _("Potential Biological Removal"),
        _("Draws with no fit"),
    ]
    guide = _(
        "All four share the same errors in the other data. A lasting bias goes on into future "
        "catches. The safe catch leaves a chance of {chance} of being above {level} after {years} "
        "years."
    ).format(
        chance=formatting.percent(settings.probability),
        level=phrases.level_name(settings.level),
        years=settings.years,
    )
    return Grid(
        _("The herd and the advice, with and without error in the catches"),
        [_("Quantity"), *(_(CASE_NAMES[name]) for name in found)],
        list(zip(names, *map(column, found.values()), strict=True)),
        guide,
    )
