"""Consumption in 1994 with every input fixed, beside the figures of Stenson et al. 1997."""

from harpseal.analyses.validation.comparison import Check, Comparison
from harpseal.consumption.eaten import consumption
from harpseal.i18n import N_
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.research import ALL_PREY
from harpseal.scenario.scenario import build_scenario

_OTHER_STOMACHS = N_(
    "The authors list neither their stomachs nor their prey energies. Ours come from a later "
    "extract of DFO's database, without the seals that DFO leaves out of diet studies. We also "
    "allow for energy lost in urine, without which our figure would be 7% lower."
)
# Published tonnes, and half the last digit printed.
_PUBLISHED = {
    "atlantic_cod": (N_("Atlantic cod, tonnes"), 88_000, 500),
    "capelin": (N_("Capelin, tonnes"), 620_000, 5_000),
    "arctic_cod": (N_("Arctic cod, tonnes (Part II quotes the upper limit)"), 1_200_000, 50_000),
    ALL_PREY: (N_("All prey, tonnes"), 2_800_000, 50_000),
}


def _compute(_seed: int) -> list[Check]:
    scenario = build_scenario({"assessment": "shelton-1995", "diet": "B-equal", "vary": ()})
    eaten = consumption(scenario, scenario_tables(scenario))
    tonnes = dict(zip(eaten.prey, eaten.tonnes(1994)[0].tolist(), strict=True))
    tonnes[ALL_PREY] = sum(tonnes.values())
    return [
        Check(quantity, published, tonnes[prey], rounding, _OTHER_STOMACHS)
        for prey, (quantity, published, rounding) in _PUBLISHED.items()
    ]


COMPARISON = Comparison(
    key="shelton-1997-fixed",
    order=40,
    title=N_("Prey eaten in 1994, all inputs fixed (Stenson et al. 1997; Shelton et al. 1997)"),
    reconstructed=True,
    compute=_compute,
)
