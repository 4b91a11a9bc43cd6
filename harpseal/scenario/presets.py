"""The assessments by name: their shipped tables, and the settings in which they differ."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from harpseal.i18n import N_
from harpseal.scenario.setting import Setting


@dataclass(frozen=True)
class Compared:
    title: str
    settings: Mapping[str, Any]


@dataclass(frozen=True)
class Preset:
    title: str
    caveat: str  # shown with every result
    folders: tuple[str, ...]  # of data/
    most_draws: int  # keeps the draws of numbers at age under about 450 MB
    limits_caveat: str = ""  # shown with every catch limit
    is_todays_herd: bool = False  # so it can be set beside DFO's figures, and the other such models
    defaults: Mapping[str, Any] = field(default_factory=dict)
    members: Mapping[str, Compared] = field(default_factory=dict)  # of a pool, with equal weights
    # In place of those in a setting's own declaration.
    slider_highs: Mapping[str, float] = field(default_factory=dict)
    manual_starts: Mapping[str, float] = field(default_factory=dict)
    wordings: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # help and choices

    def adapted(self, name: str, declared: Setting) -> Setting:
        return replace(
            declared,
            slider_high=self.slider_highs.get(name, declared.slider_high),
            manual_start=self.manual_starts.get(name, declared.manual_start),
            **self.wordings.get(name, {}),
        )


DEFAULT_ASSESSMENT = "current"  # of links, files and commands that name none
ENSEMBLE = "ensemble"  # the dashboard's default, and the one to prefer
TINKER_2023 = "tinker-2023"
SAMPLED = (ENSEMBLE, TINKER_2023)  # by MCMC, and so served from stored fits
TODAYS_HERD = (*SAMPLED, "current")
# With landings by source, so that losses and Greenland's catch can be told apart.
WITH_LANDINGS = (*TODAYS_HERD, "leaper-2006")
FITTED_MORTALITY = ("current", "leaper-2006", "shelton-1995")  # with an m that users may fix
NORTHWEST_ATLANTIC = (*SAMPLED, *FITTED_MORTALITY)
STORED_FIRST_AGES = (4, 5, 8)

_MEMBER_TITLES = {
    ("dfo", 4): N_("DFO's model, from age 4"),
    ("dfo", 5): N_("DFO's model, from age 5"),
    ("dfo", 8): N_("DFO's model, from age 8"),
    ("revised", 4): N_("Our revision, from age 4"),
    ("revised", 5): N_("Our revision, from age 5"),
    ("revised", 8): N_("Our revision, from age 8"),
}
# Each has a stored fit of its name.
MEMBERS = {
    f"{structure}-age-{age}": Compared(
        title, {"assessment": TINKER_2023, "structure": structure, "first_age": age}
    )
    for (structure, age), title in _MEMBER_TITLES.items()
}
# The models that one of today's herd is compared with, unless it is a pool.
COMPARED = {f"{TINKER_2023}-age-{age}": MEMBERS[f"dfo-age-{age}"] for age in STORED_FIRST_AGES} | {
    "current": Compared(N_("harpseal's own model"), {"assessment": "current"})
}

_DFOS_MODEL = Preset(
    title=N_("Today's herd: DFO's model"),
    caveat=N_(
        "This is not DFO's advice: harpseal runs their published model on public "
        "data, whose age and pregnancy samples end in 2019. Run on earlier years' data, it "
        "overstated the herd."
    ),
    folders=("northwest-atlantic", "consumption", "tagging"),
    most_draws=5_000,
    is_todays_herd=True,
    defaults={
        "diet_estimator": "per-stomach",
        "numbers": "mean",
        "draws": 1000,
        "catch": 100_000.0,
        "pup_share": 0.95,
        "reference": "dfo",
        "rule": "objective",
        "with_strategy": True,
    },
    slider_highs={"draws": 5_000, "catch": 400_000},
    manual_starts={"year": 2024},
    wordings={
        "future": {
            "help": N_(
                "Each future year takes the ice and climate of a past one. Pups also have luck "
                "that those do not explain, which was worse in 2000 to 2021 than in the long "
                "run. Only a relived future keeps it that bad."
            ),
            "choices": {
                "recent": N_("Weather of 2000 to 2021, long-run luck"),
                "long-term": N_("Weather of 1969 to 2021, long-run luck"),
                "worse": N_("Worst ice of 2000 to 2021, long-run luck"),
                "2005-14": N_("Weather of 2005 to 2014, long-run luck"),
                "relived": N_("2000 to 2021 relived, luck and all"),
                "both": N_("Half long-run luck, half relived"),
            },
        }
    },
)

PRESETS = {
    ENSEMBLE: replace(
        _DFOS_MODEL,
        title=N_("Today's herd: six models pooled"),
        caveat=N_(
            "This is not DFO's advice. Half of the pool is DFO's model, and half is our own "
            "revision of it, which nobody has reviewed. The public age and pregnancy samples end "
            "in 2019."
        ),
        most_draws=6_000,
        defaults={**_DFOS_MODEL.defaults, "draws": 3000, "future": "both"},
        members=MEMBERS,
        slider_highs={**_DFOS_MODEL.slider_highs, "draws": 6_000},
    ),
    "current": Preset(
        title=N_("Today's herd: a second opinion"),
        caveat=N_(
            "This is not DFO's advice. The shipped landings are approximate, and the shipped age "
            "and pregnancy samples end in 2019."
        ),
        folders=("northwest-atlantic", "consumption", "tagging"),
        most_draws=5_000,
        is_todays_herd=True,
        defaults={
            "diet_estimator": "per-stomach",
            "numbers": "mean",
            "draws": 500,
            "pup_mortality_ratio": 3.0,
            "catch": 100_000.0,
            "rule": "objective",
        },
        slider_highs={"draws": 5_000, "mortality": 0.1, "catch": 600_000},
        manual_starts={"mortality": 0.02, "year": 2024},
    ),
    TINKER_2023: _DFOS_MODEL,
    "leaper-2006": Preset(
        title=N_("The herd in 2004 (Leaper and Matthews 2006)"),
        caveat=N_(
            "This is the herd as it was understood in 2004, not today's herd. It projects growth "
            "that later surveys did not find. The shipped landings are approximate."
        ),
        folders=("northwest-atlantic", "consumption", "tagging"),
        most_draws=50_000,
        limits_caveat=N_(
            "This assessment's catch limits are not for use. Nothing limits growth in it, and "
            "later surveys found fewer pups. Its authors found even 250,000 a year risky."
        ),
        defaults={"pup_mortality_ratio": 3.0, "catch": 250_000.0},
        slider_highs={"year": 2004},
        manual_starts={"mortality": 0.06, "year": 2004},
    ),
    "shelton-1995": Preset(
        title=N_("The herd in 1994 (Shelton et al. 1995)"),
        caveat=N_(
            "This is the herd as it was understood in 1994, not today's herd. The shipped catches "
            "are reconstructed from the paper's results and are not an official record."
        ),
        folders=("shelton-1995", "consumption", "tagging"),
        most_draws=100_000,
        defaults={"rule": "objective"},
        slider_highs={"year": 1994},
    ),
    "ices": Preset(
        title=N_("Another stock, from your ICES files"),
        caveat=N_("This is the ICES model run on your files. It is not ICES's advice."),
        folders=(),
        most_draws=20_000,
        defaults={"catch": 5_000.0, "rule": "objective"},
        slider_highs={"catch": 100_000},
    ),
}
