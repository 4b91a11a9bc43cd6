"""What a reader must know about a fit made by MCMC: where it came from, and whether it settled."""

from harpseal import formatting
from harpseal.core.blocks import Figure, Figures, Note
from harpseal.i18n import _
from harpseal.population.stock import Fit
from harpseal.population.tinker.posterior import (
    FEWEST_EFFECTIVE_DRAWS,
    MOST_DIVERGENT,
    MOST_R_HAT,
    Sampler,
)
from harpseal.tables.kinds import KINDS


def sampler_notes(fitted: Fit) -> list[Note]:
    notes = []
    if fitted.sampler and not fitted.sampler.converged:
        text = _(
            "The sampler has not converged, so do not rely on these figures. Its chains differ by "
            "an R-hat of {r_hat}, its worst parameter has {effective} effective draws, and "
            "{divergent} of its steps diverged. Try another seed, and check the tables."
        ).format(**_shown(fitted.sampler))
        notes.append(Note(text, "danger"))
    if fitted.stored:
        spans = (
            f"{_(KINDS[kind].title).lower()} {first}–{last}"
            for kind, (first, last) in fitted.spans.items()
        )
        text = _(
            "This is a stored fit. harpseal made it from DFO's public tables: {tables}. Landings "
            "after 2019 and the survey of 2022 are the shipped ones, and ice and climate after "
            "their last year are at their ten-year means. The seed moves only its future."
        )
        notes.append(Note(text.format(tables=", ".join(spans)), aside=True))
    return notes


def _shown(sampler: Sampler) -> dict[str, str]:
    return {
        "r_hat": formatting.number(sampler.max_r_hat, 3),
        "effective": formatting.number(sampler.min_ess),
        "divergent": formatting.percent(sampler.divergent_share, 1),
    }


def sampler_verdict(sampler: Sampler) -> str:
    if sampler.converged:
        text = _(
            "The sampler converged: its chains agree, and its {made} draws are worth {worth} "
            "independent ones for the size of the herd."
        )
    else:
        text = _("The sampler did not converge in its {made} draws.")
    made, worth = map(formatting.number, (sampler.draws_made, sampler.total_ess))
    return text.format(made=made, worth=worth)


def sampler_figures(sampler: Sampler) -> Figures:
    shown = _shown(sampler)
    return Figures(
        [
            Figure(
                "r_hat",
                _("Disagreement between chains (R-hat)"),
                shown["r_hat"],
                _("1 is none. Up to {most} is good.").format(most=formatting.plain(MOST_R_HAT)),
            ),
            Figure(
                "effective",
                _("Effective draws of the worst parameter"),
                shown["effective"],
                _("As many independent draws would tell as much. {fewest} are enough.").format(
                    fewest=FEWEST_EFFECTIVE_DRAWS
                ),
            ),
            Figure(
                "divergent",
                _("Steps that diverged"),
                shown["divergent"],
                _("The sampler lost its way in these. Under {most} is good.").format(
                    most=formatting.percent(MOST_DIVERGENT)
                ),
            ),
        ]
    )
