"""Cod eaten in 1994, with every input fixed and with the CVs of Shelton et al. 1997, Table 1."""

import math

from harpseal.consumption.eaten import consumption
from harpseal.consumption.sources import Scope, source_table
from harpseal.i18n import N_
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.research import ALL_PREY
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.shipped import published_results
from harpseal.validation.comparison import Check, Comparison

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

_DRAWS = 5_000
_PAPER_DRAWS = {"only": 500, "all": 1_000, "all_but": 500}

_POPULATION = N_(
    "We refit every draw, as Part I does, where the herd's CV is about 7% too. The paper's formula "
    "for m and s, as printed, gives a larger CV still. Its figure is nearest to what the scaled "
    "asymptotic method gives, whose errors are too small."
)
_RESIDENCY = N_(
    "Cause unknown. We draw the arrival and departure dates apart, which gives a smaller CV than "
    "the paper's. Drawing the whole stay evenly between its extremes gives a larger one."
)
_ENERGY = N_(
    "The paper's CV is below the 12.4% that its activity factor gives by itself. Ours also rests "
    "on an assumed alternative growth premium, since the paper does not print Olesiuk's."
)
_DIET = N_(
    "The paper's selection of stomachs is not listed, and holds more cod than ours. Offshore seals "
    "taken by trawlers are full of cod, and are left out here."
)
_WITH_DIET = N_("This follows from the paper's larger CV for diet, which outweighs the rest.")
_WITHOUT_DIET = N_("This follows from our larger CVs for energy need and population size.")

# In the order of the published table: what is shown, the run, its diet and why it may differ.
_ROWS: list[tuple[str, Scope, str | None, str, str]] = [
    (N_("CV from population size alone, %"), "only", "population", "B", _POPULATION),
    (N_("CV from residency alone, %"), "only", "residency", "B", _RESIDENCY),
    (N_("CV from energy need alone, %"), "only", "energy", "B", _ENERGY),
    (N_("CV from diet A alone, %"), "only", "diet", "A", _DIET),
    (N_("CV from all sources, %"), "all", None, "A", _WITH_DIET),
    (N_("CV from all but population size, %"), "all_but", "population", "A", _WITH_DIET),
    (N_("CV from all but residency, %"), "all_but", "residency", "A", _WITH_DIET),
    (N_("CV from all but energy need, %"), "all_but", "energy", "A", _WITH_DIET),
    (N_("CV from all but diet, on diet A, %"), "all_but", "diet", "A", _WITHOUT_DIET),
    (N_("CV from all but diet, on diet B, %"), "all_but", "diet", "B", _WITHOUT_DIET),
]


def _fixed_checks(_seed: int) -> list[Check]:
    scenario = build_scenario({"assessment": "shelton-1995", "diet": "B-equal", "vary": ()})
    eaten = consumption(scenario, scenario_tables(scenario))
    tonnes = dict(zip(eaten.prey, eaten.tonnes(1994)[0].tolist(), strict=True))
    tonnes[ALL_PREY] = sum(tonnes.values())
    return [
        Check(quantity, published, tonnes[prey], rounding, _OTHER_STOMACHS)
        for prey, (quantity, published, rounding) in _PUBLISHED.items()
    ]


FIXED = Comparison(
    key="shelton-1997-fixed",
    order=40,
    title=N_("Prey eaten in 1994, all inputs fixed (Stenson et al. 1997; Shelton et al. 1997)"),
    reconstructed=True,
    compute=_fixed_checks,
)


def _table_1_checks(seed: int) -> list[Check]:
    """Check Table 1.

    Two figures agree where they are within two standard errors of the two simulations.
    """
    scenario = build_scenario({"assessment": "shelton-1995", "draws": _DRAWS, "seed": seed})
    table = source_table(scenario, scenario_tables(scenario))
    published = published_results("shelton_1997_table_1").to_dict("records")
    checks = []
    for (quantity, scope, source, diet, reason), paper in zip(_ROWS, published, strict=True):
        ours = table.at(diet, "atlantic_cod", scope, source)
        assert ours.cv is not None and ours.cv_se is not None
        errors = 2 * math.sqrt(1 + table.draws / _PAPER_DRAWS[scope])
        checks.append(
            Check(quantity, paper["cv_percent"], 100 * ours.cv, 100 * errors * ours.cv_se, reason)
        )
        if (scope, source) == ("only", "diet"):
            mean, tolerance = ours.tonnes["mean"], errors * ours.tonnes["sd"] / table.draws**0.5
            checks.append(
                Check(N_("Mean on diet A, tonnes"), paper["mean"], mean, tolerance, _DIET)
            )
    return checks


TABLE_1 = Comparison(
    key="shelton-1997-table-1",
    order=41,
    title=N_("Uncertainty in the cod eaten in 1994 (Shelton et al. 1997, Table 1)"),
    reconstructed=True,
    compute=_table_1_checks,
)
